import { diffDeep, HashMap, patchDeep, setIn } from 'perennial-collections';
import { decode, encode } from 'perennial-collections/json';

const before = { todos: HashMap.from([[7, { title: 'Sweep', done: false }]]) };
const replica = decode(encode(before));

const changes = diffDeep(before, setIn(before, ['todos', 7, 'done'], true));
changes; // => [ { type: 'set', path: [ 'todos', 7, 'done' ], value: true } ]

const message = structuredClone(encode(changes)); // as postMessage would
patchDeep(replica, decode(message) as typeof changes); // => { todos: HashMap {7 => { title: 'Sweep', done: true }} }
patchDeep({}, changes); // throws RangeError: Cannot patch $.todos[7].done
