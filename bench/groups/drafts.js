import { loadPerennial } from '../libraries/perennial.js';
import { KINDS, randomInts, times } from '../support/data.js';

const SIZE = 100_000;
const valuesOf = (entries) => entries.map((entry) => entry[1]);
const byBrackets = (state, id) => state.todos[id];
const byGet = (state, id) => state.todos.get(id);

/** The ways to hold entities, and the key that each gives to the entity of a number. */
const FORMS = { object: (i) => `todo-${i}`, Map: (i) => `todo-${i}`, array: (i) => i };

function drafting(produce, from, get) {
  const rename = (state, id, title) => produce(state, (d) => void (get(d, id).title = title));
  return { from, get, rename };
}

function withNatives(produce) {
  return {
    produce,
    object: drafting(produce, Object.fromEntries, byBrackets),
    Map: drafting(produce, (entries) => new Map(entries), byGet),
    array: drafting(produce, valuesOf, byBrackets),
  };
}

/** The collections that stand in for an object, a Map and an array. */
function withCollections({ HashMap, OrderedMap, Vector }, form) {
  return {
    object: form((entries) => HashMap.from(entries)),
    Map: form((entries) => OrderedMap.from(entries)),
    array: form((entries) => Vector.from(valuesOf(entries))),
  };
}

/** @returns {import('../support/types.js').Row} */
function entityRow(form) {
  return {
    name: `${form}, one field of one of ${SIZE.toLocaleString('en-US')}`,
    target: 200,
    timesFloor: 5,
    prepare(lib, { most, title }) {
      const { from, get, rename } = lib[form];
      const entries = times(Math.min(SIZE, most), (i) => [
        FORMS[form](i),
        { id: i, title: title(i), done: false },
      ]);
      const random = randomInts(1);
      const ids = times(4, () => entries[random(entries.length)][0]);
      const start = { todos: from(entries) };
      return {
        count: ids.length,
        run: () => ids.reduce((state, id, i) => rename(state, id, i), start),
        read: (state) => ids.map((id) => get(state, id)),
      };
    },
  };
}

/** Recipes on a small state of plain objects. */
const RECIPES = {
  'one field': (d) => void d.count++,
  'a nested field': (d) => void (d.user.settings.theme = 'dark'),
  'no change': (d) => void (d.user.settings.theme = 'light'),
  'push an object': (d) => void d.todos.push({ id: 10, title: 'New', done: false }),
  'find and toggle': (d) => void (d.todos.find((todo) => todo.id === 5).done = true),
  'edit all': (d) => d.todos.forEach((todo) => void (todo.done = true)),
  filter: (d) => void (d.todos = d.todos.filter((todo) => todo.id !== 5)),
  splice: (d) => void d.todos.splice(5, 1),
  'assign a payload': (d) => void (d.user = { name: 'Bo', settings: { theme: 'dark', tabs: [1] } }),
};

/** @returns {import('../support/types.js').Row} */
function smallRow([name, recipe]) {
  return {
    name: `small plain state: ${name}`,
    needs: ['produce'],
    prepare({ produce }, { title }) {
      const state = {
        count: 0,
        user: { name: 'Ada', settings: { theme: 'light', tabs: [] } },
        todos: times(10, (id) => ({ id, title: title(id), done: false })),
      };
      return { run: () => produce(state, recipe), read: (next) => next };
    },
  };
}

/** @type {import('../support/types.js').Group} */
export default {
  title: 'Drafts',
  libraries: {
    async perennial() {
      const lib = await loadPerennial();
      const { produce } = lib;
      return { produce, ...withCollections(lib, (from) => drafting(produce, from, byGet)) };
    },
    async immer() {
      const { enableMapSet, Immer } = await import('immer');
      enableMapSet();
      return withNatives(new Immer({ autoFreeze: false }).produce);
    },
    mutative: async () => withNatives((await import('mutative')).create),
    async setIn() {
      const lib = await loadPerennial();
      const rename = (state, id, title) => lib.setIn(state, ['todos', id, 'title'], title);
      return withCollections(lib, (from) => ({ from, get: byGet, rename }));
    },
  },
  floor: 'setIn',
  everyPeer: true,
  targets: { small: 0.8 },
  rows: [...Object.keys(FORMS).map(entityRow), ...Object.entries(RECIPES).map(smallRow)],
  warmUpData: () => KINDS.map(({ make }) => ({ most: 200, title: make })),
  data: () => ({ most: Infinity, title: (i) => `Task ${i}` }),
};
