import { loadPerennial } from '../libraries/perennial.js';
import { KINDS, randomInts, times } from '../support/data.js';

const toggled = (todo) => ({ ...todo, done: !todo.done });

/** A state whose entities are in a plain object, changed through a draft. */
const withDrafts = (produce) => ({
  from: (entries) => ({ todos: Object.fromEntries(entries) }),
  toggle: (state, id) =>
    produce(state, (draft) => void (draft.todos[id].done = !draft.todos[id].done)),
  get: (state, id) => state.todos[id],
});

const withMap = (from) => ({
  from: (entries) => ({ todos: from(entries) }),
  toggle: (state, id) => ({ ...state, todos: state.todos.update(id, toggled) }),
  get: (state, id) => state.todos.get(id),
});

/**
 * @param {number} size
 * @returns {import('../support/types.js').Row}
 */
function storeRow(size) {
  return {
    name: `one of ${size.toLocaleString('en-US')} entities`,
    prepare(lib, { most, title }) {
      const entries = times(Math.min(size, most), (i) => [
        `todo-${i}`,
        { id: i, title: title(i), done: false },
      ]);
      const random = randomInts(1);
      const ids = times(
        Math.max(2, Math.min(200, 1e5 / size)),
        () => entries[random(entries.length)][0],
      );
      // One change comes first, so that the freezing of a new state is not counted.
      const start = lib.toggle(lib.from(entries), ids[0]);
      return {
        count: ids.length,
        run: () => ids.reduce((state, id) => lib.toggle(state, id), start),
        read: (state) => entries.map(([id]) => lib.get(state, id).done),
      };
    },
  };
}

/** @type {import('../support/types.js').Group} */
export default {
  title: 'One change to a store',
  libraries: {
    perennial: () =>
      loadPerennial().then(({ HashMap }) => withMap((entries) => HashMap.from(entries))),
    'object spread': async () => ({
      ...withDrafts(),
      toggle: (state, id) => ({
        ...state,
        todos: { ...state.todos, [id]: toggled(state.todos[id]) },
      }),
    }),
    immer: async () => withDrafts((await import('immer')).produce),
    mutative: async () => withDrafts((await import('mutative')).create),
    immutable: async () => withMap((await import('immutable')).Map),
  },
  rows: [100, 10_000, 100_000].map(storeRow),
  targets: { worst: 1 },
  warmUpData: () => KINDS.map(({ make }) => ({ most: 200, title: make })),
  data: () => ({ most: Infinity, title: (i) => `Task ${i}` }),
};
