// How Perennial's costs grow with size, and the heap that each kept version takes. Prints Markdown.
import { parse, stringify } from '../dist/node/json.js';
import { loadPerennial } from './libraries/perennial.js';
import { kept, medianTime } from './support/clock.js';
import { randomInts, shuffled, times, warmUpKinds } from './support/data.js';
import { heapHeldBy } from './support/heap.js';
import { figure, table } from './support/report.js';

const SIZES = [1e3, 1e4, 1e5, 1e6, 1e7];
const LARGEST_MAP = 1e6;
const [WARM_UP_MS, TIMED_MS] = [30, 70];
const library = await loadPerennial();

/** @typedef {[name: string, cost: string, run: (collection: any, place: number, value: unknown) => unknown]} Operation */

/** @type {Operation[]} */
const MAP_OPERATIONS = [
  ['get', 'log n', (map, key) => map.get(key)],
  ['set', 'log n', (map, key, value) => map.set(key, value)],
  ['delete', 'log n', (map, key) => map.delete(key)],
  ['set, then diff', 'log n', (map, key, value) => library.diff(map, map.set(key, value))],
];

/** @type {Record<string, Operation[]>} Those that cost n are timed per element. */
const OPERATIONS = {
  Vector: [
    ['push', '1', (list, _, value) => list.push(value)],
    ['get', 'log n', (list, index) => list.get(index)],
    ['set', 'log n', (list, index, value) => list.set(index, value)],
    ['insert', 'log n', (list, index, value) => list.insert(index, value)],
    ['slice', 'log n', (list, index) => list.slice(index >> 1, index)],
    ['rotate (2 slices, concat)', 'log n', (list, index) => library.rotate(list, index)],
    ['fill', 'log n', (list, index, value) => list.fill(value, index >> 1, index)],
    [
      'toBuilder, set, build',
      'log n',
      (list, index, value) => list.toBuilder().set(index, value).build(),
    ],
    [
      'insert, then diff',
      'log n',
      (list, index, value) => library.diff(list, list.insert(index, value)),
    ],
    ['map', 'n', (list, _, value) => list.map(() => value)],
    ['sort', 'n', (list) => list.sort()],
  ],
  HashMap: [
    ...MAP_OPERATIONS,
    ['set, then merge', 'log n', (map, key, value) => map.merge(map.set(key, value))],
    ['stringify and parse', 'n', (map) => parse(stringify(map))],
  ],
  OrderedMap: [...MAP_OPERATIONS, ['at', 'log n', (map, index) => map.at(index)]],
  SortedMap: [
    ...MAP_OPERATIONS,
    ['rank', 'log n', (map, key) => map.rank(key)],
    ['range', 'log n', (map, key) => map.range({ gte: key >> 1, lt: key })],
  ],
};

/**
 * @param {string} name
 * @param {unknown[]} values
 * @returns {any} A list of the values, or a map of them from 0 up.
 */
function collectionOf(name, values) {
  return library[name].from(name === 'Vector' ? values : values.entries());
}

for (const { values } of warmUpKinds()) {
  for (const [name, operations] of Object.entries(OPERATIONS)) {
    const collection = collectionOf(name, values);
    for (const [, , run] of operations.filter(([, cost]) => cost !== 'n'))
      times(500, (i) => run(collection, i, values[i + 1]));
  }
}

const timeLines = [];
const heapLines = [];
for (const [name, operations] of Object.entries(OPERATIONS)) {
  const lines = operations.map(([operation, cost]) => [`${name} ${operation}`, `O(${cost})`]);
  const heapLine = [name];
  for (const size of SIZES) {
    if (name !== 'Vector' && size > LARGEST_MAP) {
      for (const line of [...lines, heapLine]) line.push('-');
      continue;
    }
    console.error(`scaling: ${name} of ${size}`);
    const collection = collectionOf(name, shuffled(times(size, (i) => i)));
    const random = randomInts(1);
    const edits = times(5000, () => random(size));
    const versions = (places) =>
      places.reduce(
        (all, place, i) => (all.push(all.at(-1).set(place, -1 - i)), all),
        [collection],
      );
    heapLine.push(figure(heapHeldBy(versions, edits) / edits.length));
    for (const [i, [, cost, run]] of operations.entries()) {
      const count = cost === 'n' ? 1 : 500;
      const batch = () => {
        for (let done = 0; done < count; done++) kept.result = run(collection, random(size), -1);
      };
      // A run that outlasts the warm-up several times over needs none.
      const first = medianTime(batch, WARM_UP_MS);
      const time = first > 10 * WARM_UP_MS * 1e6 ? first : medianTime(batch, TIMED_MS);
      lines[i].push(figure(time / (cost === 'n' ? size : count)));
    }
  }
  timeLines.push(...lines);
  heapLines.push(heapLine);
}

const columns = SIZES.map((size) => size.toLocaleString('en-US'));
console.log(
  `### Scaling\n\n${table(['ns an operation; for O(n), an element', 'cost', ...columns], timeLines)}\n`,
);
console.log(`${table(['bytes for each kept version, after one `set`', ...columns], heapLines)}\n`);
