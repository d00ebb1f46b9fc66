import { loadPerennial } from '../libraries/perennial.js';
import { KINDS, shuffled, SIZE, times, warmUpKinds } from '../support/data.js';

/**
 * @param {string} name
 * @param {(start: any, data: any) => unknown} pipeline
 * @returns {import('../support/types.js').Row}
 */
function seqRow(name, pipeline) {
  return {
    name,
    prepare: (lib, data) => ({
      count: data.values.length,
      run: () => pipeline(lib.seq(data.values), data),
    }),
  };
}

/** @type {import('../support/types.js').Group} */
export default {
  title: 'Lazy pipelines',
  libraries: {
    async perennial() {
      const { seq, Vector } = await loadPerennial();
      return { seq, list: (values) => Vector.from(values), over: seq };
    },
    async immutable() {
      const { List, Seq } = await import('immutable');
      return { seq: (values) => Seq.Indexed(values), list: List, over: (list) => list.toSeq() };
    },
  },
  rows: [
    seqRow('filter, map, reduce', (start, { test, change, sum }) =>
      start.filter(test).map(change).reduce(sum, 0),
    ),
    seqRow('map, filter, take, toArray', (start, { change, test, values }) =>
      start
        .map(change)
        .filter(test)
        .take(values.length >> 1)
        .toArray(),
    ),
    seqRow('flatMap, reduce', (start, { sum }) =>
      start.flatMap((value) => [value, value]).reduce(sum, 0),
    ),
    seqRow('filter, map, for-of', (start, { test, change }) => {
      let count = 0;
      for (const value of start.filter(test).map(change)) if (value !== 0) count++;
      return count;
    }),
    {
      name: 'filter, map, reduce of a list',
      prepare(lib, { values, test, change, sum }) {
        const list = lib.list(values);
        return {
          count: values.length,
          run: () => lib.over(list).filter(test).map(change).reduce(sum, 0),
        };
      },
    },
  ],
  targets: { mean: 2 },
  warmUpData: () =>
    warmUpKinds().map((kind, i) => ({
      ...kind,
      change: [(n) => n + 2, (x) => -x, (s) => s.trim(), (box) => box][i],
    })),
  data: () => ({ ...KINDS[0], change: (n) => n + 2, values: shuffled(times(SIZE, (i) => i)) }),
};
