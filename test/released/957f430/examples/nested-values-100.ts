import { HashSet, OrderedMap, toJS, toPlain } from 'perennial-collections';

JSON.stringify(toJS({ tags: HashSet.of('a') })); // => '{"tags":{}}'
JSON.stringify(toPlain({ tags: HashSet.of('a') })); // => '{"tags":["a"]}'
Object.keys(toPlain(OrderedMap.empty<number, string>().set(2, 'b').set(1, 'a'))); // => [ '1', '2' ]
