import { getIn, HashMap, setIn, updateIn, Vector } from 'perennial-collections';

const state = { lists: HashMap.fromObject({ home: Vector.of({ title: 'Sweep', done: false }) }) };

const next = updateIn(state, ['lists', 'home', 0, 'done'], (done) => !done);
getIn(next, ['lists', 'home', 0]); // => { title: 'Sweep', done: true }
getIn(next, ['lists', 'work', 0]); // => undefined
setIn(state, ['lists', 'home', 0, 'done'], false) === state; // => true
