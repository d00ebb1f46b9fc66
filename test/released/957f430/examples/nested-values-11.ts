import { getIn, HashMap, hasIn, setIn, updateIn, Vector } from 'perennial-collections';

const state = { lists: HashMap.fromObject({ home: Vector.of({ title: 'Sweep', done: false }) }) };

const next = updateIn(state, ['lists', 'home', 0, 'done'], (done) => !done);
getIn(next, ['lists', 'home', 0]); // => { title: 'Sweep', done: true }
getIn(next, ['lists', 'work', 0, 'title'], 'Nothing'); // => 'Nothing'
hasIn(next, ['lists', 'work']); // => false
setIn(state, ['lists', 'home', 0, 'done'], false) === state; // => true

const task = { title: 'Call', done: false };
setIn(state, ['lists', 'work', 0], task); // throws TypeError
setIn(state, ['lists', 'work', 0], task, () => Vector.empty()).lists.size; // => 2
