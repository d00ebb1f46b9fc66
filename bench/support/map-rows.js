// The rows and data that all the groups of maps share.
import { integers, shuffled, SIZE, uuids, warmUpKinds, words } from './data.js';

/** @param {unknown[]} keys */
export const entriesOf = (keys) => keys.map((key, i) => [key, i]);

/**
 * @param {string} text
 * @returns {number} Its FNV-1a hash.
 */
function checksum(text) {
  let hash = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return hash >>> 0;
}

/**
 * A row that starts from a map of one list of keys. Its result is a map, or else a number.
 * @param {string} name
 * @param {string} input The field of the data that holds the keys.
 * @param {string[]} needs
 * @param {import('./types.js').MapWork} prepare
 * @returns {import('./types.js').Row}
 */
export function mapRow(name, input, needs, prepare) {
  return {
    name,
    needs,
    prepare: (lib, data) => ({
      count: data[input].length,
      read(result) {
        if (typeof result === 'number') return result;
        // A sum, since each library has its own order.
        let [size, sum] = [0, 0];
        lib.forEach(result, (value, key) => {
          size++;
          sum += checksum(`${key} ${value}`);
        });
        return [size, sum];
      },
      ...prepare(lib, data[input], () => lib.from(entriesOf(data[input]))),
    }),
  };
}

/** @type {import('./types.js').MapWork} */
function setAll(lib, keys) {
  return {
    run() {
      let map = lib.empty();
      for (let i = 0; i < keys.length; i++) map = lib.set(map, keys[i], i);
      return map;
    },
  };
}

/** @type {import('./types.js').MapWork} */
export function getAll(lib, keys, makeMap) {
  const [map, wanted] = [makeMap(), shuffled(keys)];
  return {
    run() {
      let total = 0;
      for (let i = 0; i < wanted.length; i++) total = (total + lib.get(map, wanted[i])) | 0;
      return total;
    },
  };
}

export const mapRows = [
  mapRow('set ints', 'ints', ['set'], setAll),
  mapRow('set words', 'words', ['set'], setAll),
  mapRow('get ints', 'ints', [], getAll),
  mapRow('get words', 'words', [], getAll),
  mapRow('delete words', 'words', ['delete'], (lib, keys, makeMap) => {
    const [start, doomed] = [makeMap(), shuffled(keys)];
    return {
      run() {
        let map = start;
        for (let i = 1; i < doomed.length; i++) map = lib.delete(map, doomed[i]);
        return map;
      },
    };
  }),
  mapRow('forEach', 'words', [], (lib, _, makeMap) => {
    const map = makeMap();
    return {
      run() {
        let total = 0;
        lib.forEach(map, (value) => void (total = (total + value) | 0));
        return total;
      },
    };
  }),
  mapRow('for-of', 'words', ['iterable'], (lib, _, makeMap) => {
    const map = makeMap();
    return {
      run() {
        let total = 0;
        for (const entry of lib.iterable(map)) total = (total + entry[1]) | 0;
        return total;
      },
    };
  }),
  mapRow('from', 'words', [], (lib, keys) => {
    const entries = entriesOf(keys);
    return { run: () => lib.from(entries) };
  }),
  mapRow('merge two versions', 'words', ['merge'], (lib, keys) => {
    const base = lib.from(entriesOf(keys.slice(100)));
    const [a, b] = [0, 50].map((start) =>
      keys.slice(start, start + 50).reduce((map, key) => lib.set(map, key, -1), base),
    );
    return { count: 1, run: () => lib.merge(a, b) };
  }),
  mapRow('merge unrelated', 'words', ['merge'], (lib, keys) => {
    const [a, b] = [keys.slice(0, keys.length * 0.6), keys.slice(keys.length * 0.4)].map((part) =>
      lib.from(entriesOf(part)),
    );
    return { run: () => lib.merge(a, b) };
  }),
  mapRow('small: build 8, read', 'words', ['set'], (lib, keys) => ({
    count: 1000,
    run() {
      let total = 0;
      for (let round = 0; round < 1000; round++) {
        let map = lib.empty();
        for (let i = 0; i < 8; i++) map = lib.set(map, keys[round + i], i);
        for (let i = 0; i < 8; i++) total += lib.get(map, keys[round + i]);
      }
      return total;
    },
  })),
];

export const uuidRow = mapRow('get uuids', 'uuids', [], getAll);

export const mapData = {
  warmUpData: () =>
    warmUpKinds().map(({ values }) => ({ ints: values, words: values, uuids: values })),
  data: async () => ({ ints: integers(SIZE), words: await words(SIZE), uuids: uuids(SIZE) }),
};

/** @type {import('./types.js').Group['memory']} The worse of a map loaded in bulk and one set key by key. */
export function mapMemory(lib, heapHeldBy) {
  const keys = integers(SIZE);
  const routes = [(some) => lib.from(entriesOf(some))];
  if (lib.set) routes.push((some) => setAll(lib, some).run());
  return Math.max(...routes.map((route) => heapHeldBy(route, keys))) / SIZE;
}
