import { loadPerennial } from '../libraries/perennial.js';
import { KINDS, shuffled, SIZE, times, warmUpKinds } from '../support/data.js';

/**
 * @param {string} name
 * @param {(start: any, data: any, library: any) => unknown} pipeline
 * @returns {import('../support/types.js').Row}
 */
function seqRow(name, pipeline) {
  return {
    name,
    needs: ['seq'],
    prepare: (lib, data) => ({
      count: data.values.length,
      run: () => pipeline(lib.seq(data.values), data, lib),
    }),
  };
}

const firstOf = (pipeline, count) => pipeline.take(count).toArray();
const itself = (array) => array;

/** @type {import('../support/types.js').Group} */
export default {
  title: 'Lazy pipelines',
  libraries: {
    async perennial() {
      const { seq, Vector } = await loadPerennial();
      return { seq, list: (values) => Vector.from(values), over: seq, firstOf };
    },
    async immutable() {
      const { List, Seq } = await import('immutable');
      return {
        seq: (values) => Seq.Indexed(values),
        list: List,
        over: (list) => list.toSeq(),
        firstOf,
      };
    },
    'array chains': async () => ({
      ...{ seq: itself, list: itself, over: itself },
      firstOf: (array, count) => array.slice(0, count),
    }),
    async 'iterator helpers'() {
      const iterate = (array) => array.values();
      return [].values().take ? { seq: iterate, list: itself, over: iterate, firstOf } : {};
    },
  },
  rows: [
    seqRow('filter, map, reduce', (start, { test, change, sum }) =>
      start.filter(test).map(change).reduce(sum, 0),
    ),
    seqRow('map, filter, take, toArray', (start, { change, test, values }, lib) =>
      lib.firstOf(start.map(change).filter(test), values.length >> 1),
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
      needs: ['over'],
      prepare(lib, { values, test, change, sum }) {
        const list = lib.list(values);
        return {
          count: values.length,
          run: () => lib.over(list).filter(test).map(change).reduce(sum, 0),
        };
      },
    },
  ],
  targets: { mean: 1.6, worst: 1 },
  warmUpData: () =>
    warmUpKinds().map((kind, i) => ({
      ...kind,
      change: [(n) => n + 2, (x) => -x, (s) => s.trim(), (box) => box][i],
    })),
  data: () => ({ ...KINDS[0], change: (n) => n + 2, values: shuffled(times(SIZE, (i) => i)) }),
};
