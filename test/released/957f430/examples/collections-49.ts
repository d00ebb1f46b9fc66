import { HashMap, HashSet } from 'perennial-collections';

const stock = HashMap.fromObject({ apples: 3 });
stock.get('pears', 0); // => 0
stock.update('apples', (count = 0) => count + 1).toObject(); // => { apples: 4 }
stock.merge([['apples', 5]], (mine, theirs) => mine + theirs); // => HashMap {'apples' => 8}

HashSet.of(1, 2, 3).intersection([2, 3, 4]); // => HashSet {2, 3}
