// Sorting records with the comparators that applications write, at three sizes.
import { vectors } from '../libraries/vectors.js';
import { cities, randomInts, SIZE, times, WARM_UP_SIZE } from '../support/data.js';

const byPopulation = (a, b) => a.population - b.population;
const byName = (a, b) => (a.name < b.name ? -1 : a.name > b.name ? 1 : 0);
const byBoth = (a, b) => b.population - a.population || byName(a, b);
const collator = new Intl.Collator('en');

/** One row in a hundred is moved to a random place. */
function nearlySorted(rows) {
  const random = randomInts(rows.length);
  const sorted = rows.toSorted(byPopulation);
  for (let moved = 0; moved < rows.length / 100; moved++)
    sorted.splice(random(rows.length), 0, ...sorted.splice(random(rows.length), 1));
  return sorted;
}

/** `target` holds at the largest size. `comparator` is given the library, for its combinators. */
const CASES = [
  { name: 'an integer field', target: 2.5, comparator: () => byPopulation },
  { name: 'a double, descending', target: 2.5, comparator: () => (a, b) => b.lat - a.lat },
  { name: 'Dates', target: 2.5, comparator: () => (a, b) => a.updated - b.updated },
  { name: 'two fields, by hand', target: 1.5, comparator: () => byBoth },
  {
    name: 'two fields, chained',
    target: 2.5,
    // A peer has no `chained`, and its fastest route is the hand-written comparator.
    comparator: ({ chained, comparing, reverseOrder }) =>
      chained?.(
        comparing((row) => row.population, reverseOrder()),
        comparing((row) => row.name),
      ) ?? byBoth,
  },
  { name: 'names by <', comparator: () => byName },
  { name: 'names by localeCompare', comparator: () => (a, b) => a.name.localeCompare(b.name) },
  { name: 'names by a Collator', comparator: () => (a, b) => collator.compare(a.name, b.name) },
  { name: 'nearly sorted', comparator: () => byPopulation, arrange: nearlySorted },
  {
    name: 'reversed',
    comparator: () => (a, b) => a.cityId - b.cityId,
    arrange: (rows) => rows.toSorted((a, b) => b.cityId - a.cityId),
  },
  { name: 'few distinct keys', comparator: () => (a, b) => a.priority - b.priority },
];

/** A short list is one of many, since a processor learns the branches of a list that it repeats. */
const ROWS_IN_SHORT_LISTS = 10_000;

/**
 * @param {(typeof CASES)[number]} sortCase
 * @param {number} size
 * @returns {import('../support/types.js').Row}
 */
function sortRow({ name, target, comparator, arrange = (rows) => rows }, size) {
  return {
    name: `${name}, ${size.toLocaleString('en')}`,
    target: size === SIZE ? target : undefined,
    prepare(lib, { rows }) {
      const count = Math.min(rows.length, Math.max(size, ROWS_IN_SHORT_LISTS));
      const lists = times(Math.ceil(count / size), (i) =>
        lib.from(arrange(rows.slice(i * size, (i + 1) * size))),
      );
      const compare = comparator(lib);
      return {
        count,
        run: () => lists.map((list) => lib.sortWith(list, compare)),
        read: (sorted) => sorted.map((list) => lib.toArray(list).map((row) => row.cityId)),
      };
    },
  };
}

/** Real cities, each with a made-up time within a year and one of five priorities. */
async function cityRows(count) {
  const random = randomInts(7);
  const rows = (await cities(count)).map(({ cityId, name, population, loc }) => ({
    cityId,
    name,
    population,
    lat: loc.coordinates[1],
    updated: new Date(Date.UTC(2025, 0, 1) + 1000 * random(365 * 86_400)),
    priority: random(5),
  }));
  return { rows };
}

const { perennial, immutable, list, rimbu, native } = vectors;

/** @type {import('../support/types.js').Group} */
export default {
  title: 'Sorting records with a comparator',
  libraries: { perennial, immutable, list, rimbu, native },
  targets: { worst: 0.9 },
  rows: [SIZE, 1000, 100].flatMap((size) => CASES.map((sortCase) => sortRow(sortCase, size))),
  warmUpData: async () => [await cityRows(WARM_UP_SIZE)],
  data: () => cityRows(SIZE),
};
