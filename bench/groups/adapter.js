import { randomInts, times } from '../support/data.js';

const SIZE = 100_000;
const BULK_SIZE = 20_000;

const byRank = (a, b) => a.rank - b.rank;

function itemsOf(size, seed) {
  const random = randomInts(seed);
  return times(size, (i) => ({ id: `item-${i}`, rank: random(size), done: false }));
}

/** The argument of step `i` of each function. An update moves its entity in a sorted adapter. */
const ARGUMENTS = {
  updateOne: (i, id, rank) => ({ id, changes: { rank } }),
  addOne: (i, id, rank) => ({ id: `new-${i}`, rank, done: false }),
  removeOne: (i, id) => id,
};

const label = (sortComparer) => (sortComparer ? 'sorted' : 'unsorted');

/** Each library's state is made once, since Redux Toolkit takes a while to. */
const starts = new Map();

function startOf({ createEntityAdapter }, sortComparer, size) {
  const key = `${label(sortComparer)} ${size}`;
  if (!starts.has(key)) {
    const adapter = createEntityAdapter({ sortComparer });
    starts.set(key, { adapter, start: adapter.getInitialState({}, itemsOf(size, 1)) });
  }
  return starts.get(key);
}

/** @returns {import('../support/types.js').Row} */
function oneRow(name, sortComparer) {
  return {
    name: `${name} in 100,000, selectIds and selectAll, ${label(sortComparer)}`,
    target: 1000,
    prepare(lib, { size }) {
      const { adapter, start } = startOf(lib, sortComparer, size);
      const { selectAll, selectIds } = adapter.getSelectors();
      const random = randomInts(2);
      const steps = times(2, (i) => ARGUMENTS[name](i, `item-${random(size)}`, random(size)));
      return {
        count: steps.length,
        run() {
          let [state, lists] = [start];
          for (const step of steps) {
            state = adapter[name](state, step);
            lists = [selectIds(state), selectAll(state)];
          }
          return lists;
        },
      };
    },
  };
}

/** @returns {import('../support/types.js').Row} */
function bulkRow(name, sortComparer) {
  return {
    name: `${name} of 20,000, ${label(sortComparer)}`,
    prepare(lib, data) {
      const size = Math.min(data.size, BULK_SIZE);
      const { adapter, start } = startOf(lib, sortComparer, size);
      const before = name === 'addMany' ? adapter.getInitialState() : start;
      const items = itemsOf(size, 3);
      return { run: () => adapter[name](before, items), read: adapter.getSelectors().selectAll };
    },
  };
}

const bothOrders = (names, row) =>
  [false, byRank].flatMap((sortComparer) => names.map((name) => row(name, sortComparer)));

/** @type {import('../support/types.js').Group} */
export default {
  title: 'The entity adapter',
  libraries: {
    perennial: () => import('../../dist/node/redux.js'),
    async 'redux-toolkit'() {
      // Its own copy of Immer, which is not the benchmark's.
      const immer = await import('../../node_modules/immer/dist/immer.mjs');
      immer.setAutoFreeze(false);
      return import('@reduxjs/toolkit');
    },
  },
  rows: [
    ...bothOrders(Object.keys(ARGUMENTS), oneRow),
    ...bothOrders(['setAll', 'addMany', 'upsertMany'], bulkRow),
  ],
  warmUpData: () => [{ size: 20 }, { size: 500 }],
  data: () => ({ size: SIZE }),
};
