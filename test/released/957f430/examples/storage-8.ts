import { SortedSet } from 'perennial-collections';
import { parse, stringify } from 'perennial-collections/json';

const text = stringify({ ids: SortedSet.of(2, 1) });
text; // => '{"ids":{"$perennial":1,"type":"SortedSet","data":[1,2]}}'
parse(text); // => { ids: SortedSet {1, 2} }

stringify({ tasks: [() => {}] }); // throws TypeError: Cannot encode $.tasks[0]
