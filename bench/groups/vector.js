import { vectors } from '../libraries/vectors.js';
import { KINDS, randomInts, shuffled, SIZE, times, warmUpKinds } from '../support/data.js';
import { generateTrace, readTrace } from '../support/trace.js';

/**
 * A row that starts from a list of all the values. Its result is a list, or else a number.
 * @param {string} name
 * @param {string[]} needs
 * @param {(library: any, list: any, data: any) => import('../support/types.js').Work} prepare
 * @returns {import('../support/types.js').Row}
 */
export function listRow(name, needs, prepare) {
  return {
    name,
    needs,
    prepare: (lib, data) => ({
      count: data.values.length,
      read: (result) => (typeof result === 'number' ? result : lib.toArray(result)),
      ...prepare(lib, lib.from(data.values), data),
    }),
  };
}

/** @type {Parameters<typeof listRow>[2]} */
function readAtRandom(lib, list, { values, sum }) {
  const indices = shuffled(times(values.length, (i) => i));
  return {
    run() {
      let total = 0;
      for (let i = 0; i < indices.length; i++) total = sum(total, lib.get(list, indices[i]));
      return total;
    },
  };
}

/** Times `operation` on pairs of places in a list, the lower first. */
function atPlaces(size, operation, count = 200) {
  const random = randomInts(5);
  const places = times(count, () => [random(size), random(size)].sort((a, b) => a - b));
  return {
    count,
    run() {
      let result;
      for (let i = 0; i < count; i++) result = operation(places[i][0], places[i][1]);
      return result;
    },
  };
}

const rows = [
  listRow('push', ['push'], (lib, _, { values }) => ({
    run() {
      let list = lib.empty();
      for (let i = 0; i < values.length; i++) list = lib.push(list, values[i]);
      return list;
    },
  })),
  listRow('push, branching', ['push'], (lib, list, { values }) => {
    // The cost depends on how full the last node is, so the versions have 32 consecutive sizes.
    const versions = times(32, (i) => (list = lib.push(list, values[i])));
    return {
      run() {
        let result;
        for (let i = 0; i < values.length; i++) result = lib.push(versions[i & 31], values[i]);
        return result;
      },
    };
  }),
  listRow('unshift', ['unshift'], (lib, _, { values }) => ({
    run() {
      let list = lib.empty();
      for (let i = 0; i < values.length; i++) list = lib.unshift(list, values[i]);
      return list;
    },
  })),
  listRow('pop', ['pop'], (lib, start, { values }) => ({
    run() {
      let list = start;
      for (let i = 1; i < values.length; i++) list = lib.pop(list);
      return list;
    },
  })),
  listRow('queue', ['shift'], (lib, _, { values }) => {
    const start = lib.from(values.slice(0, 1000));
    return {
      run() {
        let list = start;
        for (let i = 0; i < values.length; i++) list = lib.shift(lib.push(list, values[i]));
        return list;
      },
    };
  }),
  listRow('get', [], readAtRandom),
  listRow('get after concats', ['concat'], (lib, _, data) => {
    const { values } = data;
    const random = randomInts(4);
    const cuts = [0, ...times(Math.min(199, values.length >> 7), () => random(values.length))].sort(
      (a, b) => a - b,
    );
    const pieces = cuts.map((cut, i) => lib.from(values.slice(cut, cuts[i + 1])));
    return readAtRandom(
      lib,
      pieces.reduce((a, b) => lib.concat(a, b)),
      data,
    );
  }),
  listRow('set', ['set'], (lib, start, { values }) => {
    const indices = shuffled(times(values.length, (i) => i));
    return {
      run() {
        let list = start;
        for (let i = 0; i < indices.length; i++) list = lib.set(list, indices[i], values[i]);
        return list;
      },
    };
  }),
  listRow('for-of', ['iterable'], (lib, list) => ({
    run() {
      let count = 0;
      for (const value of lib.iterable(list)) if (value !== 0) count++;
      return count;
    },
  })),
  listRow('reduce', [], (lib, list, { sum }) => ({ run: () => lib.reduce(list, sum, 0) })),
  listRow('map', ['map'], (lib, list, { change }) => ({ run: () => lib.map(list, change) })),
  listRow('filter', ['filter'], (lib, list, { test }) => ({ run: () => lib.filter(list, test) })),
  listRow('from', [], (lib, _, { values }) => ({ run: () => lib.from(values) })),
  listRow('toArray', [], (lib, list) => ({ run: () => lib.toArray(list), read: (array) => array })),
  listRow('concat', ['concat'], (lib, _, { values }) => {
    const random = randomInts(6);
    const cuts = times(20, () => Math.floor(values.length * 0.45) + random(values.length / 10));
    const halves = cuts.map((cut) => [lib.from(values.slice(0, cut)), lib.from(values.slice(cut))]);
    return { count: halves.length, run: () => halves.map(([a, b]) => lib.concat(a, b)).pop() };
  }),
  listRow('slice', ['slice'], (lib, list, { values }) =>
    atPlaces(values.length, (from, to) => lib.slice(list, from, to)),
  ),
  listRow('insert', ['insert'], (lib, list, { values }) =>
    atPlaces(values.length, (index) => lib.insert(list, index, values[0]), 20),
  ),
  listRow('small: build 10, edit, read', ['push'], (lib, _, { values, sum }) => ({
    count: 1000,
    run() {
      let total = 0;
      for (let round = 0; round < 1000; round++) {
        let list = lib.empty();
        for (let i = 0; i < 10; i++) list = lib.push(list, values[round + i]);
        list = lib.set(list, 5, values[round]);
        for (let i = 0; i < 10; i++) total = sum(total, lib.get(list, i));
      }
      return total;
    },
  })),
  listRow('editing trace', ['splice'], (lib, _, { trace: { patches, endContent } }) => ({
    count: patches.length,
    run: () =>
      patches.reduce((text, patch) => lib.splice(text, patch[0], patch[1], patch[2]), lib.empty()),
    read(text) {
      if (lib.toArray(text).join('') !== endContent) throw new Error('The final text is wrong');
      return endContent;
    },
  })),
];

/** @type {import('../support/types.js').Group} */
export default {
  title: 'Vector',
  libraries: vectors,
  floor: 'native',
  rows,
  targets: { mean: 1.5, bytes: 10.5 },
  warmUpData: () =>
    warmUpKinds().map((kind) => ({ ...kind, trace: generateTrace(300, randomInts(8)) })),
  data: ({ trace }) => ({
    ...KINDS[0],
    values: shuffled(
      times(SIZE, (i) => i),
      9,
    ),
    trace: trace ? readTrace(trace) : generateTrace(20_000, randomInts(7)),
  }),
  memory(lib, heapHeldBy) {
    const values = times(1_000_000, (i) => i);
    const routes = [lib.from];
    if (lib.push)
      routes.push((some) => some.reduce((list, value) => lib.push(list, value), lib.empty()));
    return Math.max(...routes.map((route) => heapHeldBy(route, values))) / values.length;
  },
};
