import { loadPerennial } from '../libraries/perennial.js';
import { KINDS, randomInts, times } from '../support/data.js';

const toggled = (todo) => ({ ...todo, done: !todo.done });

/** The ways to hold entities, and the key that each gives to the entity of a number. */
const FORMS = {
  'string keys': (i) => `todo-${i}`,
  'number keys': (i) => i,
  array: (i) => i,
  Map: (i) => `todo-${i}`,
};

const valuesOf = (entries) => entries.map((entry) => entry[1]);
const byBrackets = (state, id) => state.todos[id];
const byGet = (state, id) => state.todos.get(id);

/** The forms as native types, given a way to toggle an entity in each. */
function natives({ byString, byNumber, inArray, inMap }) {
  const object = { from: Object.fromEntries, get: byBrackets };
  return {
    'string keys': { ...object, toggle: byString },
    'number keys': { ...object, toggle: byNumber },
    array: { from: valuesOf, get: byBrackets, toggle: inArray },
    Map: { from: (entries) => new Map(entries), get: byGet, toggle: inMap },
  };
}

function withDrafts(produce) {
  const toggleBy = (get) => (state, id) =>
    produce(state, (draft) => {
      const todo = get(draft, id);
      todo.done = !todo.done;
    });
  const toggle = toggleBy(byBrackets);
  return natives({ byString: toggle, byNumber: toggle, inArray: toggle, inMap: toggleBy(byGet) });
}

/** The collections that stand in for an object, an array and a Map. */
function withCollections(hashMap, list, orderedMap) {
  const toggle = (state, id) => ({ ...state, todos: state.todos.update(id, toggled) });
  const form = (from) => ({ from, get: byGet, toggle });
  return {
    'string keys': form(hashMap),
    'number keys': form(hashMap),
    array: form((entries) => list(valuesOf(entries))),
    Map: form(orderedMap),
  };
}

/**
 * @param {keyof typeof FORMS} form
 * @param {number} size
 * @returns {import('../support/types.js').Row}
 */
function storeRow(form, size) {
  return {
    name: `${form}, one of ${size.toLocaleString('en-US')}`,
    prepare(lib, { most, title }) {
      const { from, get, toggle } = lib[form];
      const entries = times(Math.min(size, most), (i) => [
        FORMS[form](i),
        { id: i, title: title(i), done: false },
      ]);
      const random = randomInts(1);
      const ids = times(
        Math.max(2, Math.min(200, 1e5 / size)),
        () => entries[random(entries.length)][0],
      );
      // One change comes first, so that the freezing of a new state is not counted.
      const start = toggle({ todos: from(entries) }, ids[0]);
      return {
        count: ids.length,
        run: () => ids.reduce((state, id) => toggle(state, id), start),
        read: (state) => entries.map(([id]) => get(state, id).done),
      };
    },
  };
}

/** @type {import('../support/types.js').Group} */
export default {
  title: 'One change to a store',
  libraries: {
    async perennial() {
      const { HashMap, OrderedMap, Vector } = await loadPerennial();
      return withCollections(
        ...[HashMap, Vector, OrderedMap].map((Class) => (items) => Class.from(items)),
      );
    },
    spread: async () =>
      natives({
        // Written twice, since a spread that has met string keys stays slow for number keys.
        byString: (state, id) => ({
          ...state,
          todos: { ...state.todos, [id]: toggled(state.todos[id]) },
        }),
        byNumber: (state, id) => ({
          ...state,
          todos: { ...state.todos, [id]: toggled(state.todos[id]) },
        }),
        inArray(state, id) {
          const todos = state.todos.slice();
          todos[id] = toggled(todos[id]);
          return { ...state, todos };
        },
        inMap: (state, id) => ({
          ...state,
          todos: new Map(state.todos).set(id, toggled(state.todos.get(id))),
        }),
      }),
    async immer() {
      const { enableMapSet, produce } = await import('immer');
      enableMapSet();
      return withDrafts(produce);
    },
    mutative: async () => withDrafts((await import('mutative')).create),
    async immutable() {
      const { List, Map, OrderedMap } = await import('immutable');
      return withCollections(Map, List, OrderedMap);
    },
  },
  // What it costs to copy an object or an array differs many times over between engines.
  everyPeer: true,
  rows: Object.keys(FORMS).flatMap((form) =>
    [100, 10_000, 100_000].map((size) => storeRow(form, size)),
  ),
  warmUpData: () => KINDS.map(({ make }) => ({ most: 200, title: make })),
  data: () => ({ most: Infinity, title: (i) => `Task ${i}` }),
};
