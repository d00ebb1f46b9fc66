import { assign, HashMap, mergeDeep } from 'perennial-collections';

const kim = { name: 'Kim', tags: ['new'] };
assign(kim, { name: 'Kim' }) === kim; // => true

const state = { users: HashMap.fromObject({ kim }) };
mergeDeep(state, { users: { kim: { tags: ['admin'] } } }).users.get('kim'); // => { name: 'Kim', tags: [ 'admin' ] }
