// The rows that the groups of sets, and of SortedList, share.
import { shuffled } from './data.js';
import { mapData } from './map-rows.js';

/**
 * A row on one list of values. Its result is a set, or else a number.
 * @param {string} name
 * @param {string} input The field of the data that holds the values.
 * @param {string[]} needs
 * @param {(library: any, values: any[]) => () => unknown} prepare Returns what is timed.
 * @returns {import('./types.js').Row}
 */
export function setRow(name, input, needs, prepare) {
  return {
    name,
    needs,
    prepare: (lib, data) => ({
      count: data[input].length,
      run: prepare(lib, data[input]),
      read(result) {
        if (typeof result === 'number') return result;
        const values = [];
        lib.forEach(result, (value) => void values.push(value));
        return values.sort();
      },
    }),
  };
}

const addAll = (lib, values) => () =>
  values.reduce((set, value) => lib.add(set, value), lib.empty());

const rows = [
  setRow('add ints', 'ints', [], addAll),
  setRow('add words', 'words', [], addAll),
  setRow('has words', 'words', [], (lib, values) => {
    const [set, wanted] = [lib.from(values.filter((_, i) => i % 4 > 0)), shuffled(values)];
    return () => wanted.reduce((found, value) => found + +lib.has(set, value), 0);
  }),
  setRow('delete words', 'words', [], (lib, values) => {
    const [start, doomed] = [lib.from(values), shuffled(values).slice(1)];
    return () => doomed.reduce((set, value) => lib.delete(set, value), start);
  }),
  setRow('forEach', 'words', [], (lib, values) => {
    const set = lib.from(values);
    return () => {
      let count = 0;
      lib.forEach(set, () => void count++);
      return count;
    };
  }),
  setRow('from', 'words', [], (lib, values) => () => lib.from(values)),
  setRow('union', 'words', ['union'], (lib, values) => {
    const a = lib.from(values.slice(0, values.length * 0.6));
    const b = lib.from(values.slice(values.length * 0.4));
    return () => lib.union(a, b);
  }),
];

/**
 * @param {string} title
 * @param {import('./types.js').Group['libraries']} libraries
 * @param {string[]} [without] The rows that this kind of collection does not have.
 * @returns {import('./types.js').Group}
 */
export function setGroup(title, libraries, without = []) {
  const chosen = rows.filter((row) => !without.includes(row.name));
  return { title, libraries, rows: chosen, ...mapData };
}
