import { createEntityAdapter } from 'perennial-collections/redux';

const books = createEntityAdapter<{ id: number }>();
const saved = { ids: [2, 1], entities: { 1: { id: 1 }, 2: { id: 2 } }, page: 3 };

const state = books.getInitialState(saved);
[...state.entities.keys()]; // => [ 2, 1 ]
Object.keys(state); // => [ 'entities', 'page' ]
