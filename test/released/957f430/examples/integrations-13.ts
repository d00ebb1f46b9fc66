import { createMigrate, createTransform } from 'redux-persist';
import { Vector } from 'perennial-collections';
import { decode, encode } from 'perennial-collections/json';

const config = {
  key: 'app',
  transforms: [createTransform(encode, decode)],
  version: 1,
  migrate: createMigrate({ 1: (state: any) => ({ ...state, todos: Vector.from(state.todos) }) }),
};

const saved = { todos: ['Sweep'], _persist: { version: -1, rehydrated: true } };
await config.migrate(saved, 1).then((state: any) => state.todos); // => Vector ['Sweep']
