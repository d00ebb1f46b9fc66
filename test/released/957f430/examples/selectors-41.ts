import { diff, HashMap, patch, Vector } from 'perennial-collections';

const stock = HashMap.fromObject({ figs: 3 });
diff(stock, stock.set('figs', 2)); // => [ { type: 'update', key: 'figs', value: 2, previous: 3 } ]

const million = Vector.range(0, 1_000_000);
const changes = diff(million, million.insert(5, -1));
changes; // => [ { index: 5, deleteCount: 0, values: [ -1 ] } ]
patch(million, changes).get(5); // => -1
