import { vectors } from '../libraries/vectors.js';
import { cities, randomInts, SIZE, times, warmUpKinds, words } from '../support/data.js';

/**
 * @param {string} name
 * @param {string} input The field of the data to sort.
 * @param {(library: any, list: any, data: any) => unknown} sort
 * @returns {import('../support/types.js').Row}
 */
function sortRow(name, input, sort) {
  return {
    name,
    prepare(lib, data) {
      const list = lib.from(data[input]);
      return {
        count: data[input].length,
        run: () => sort(lib, list, data),
        read: (sorted) => lib.toArray(sorted).map((value) => value.cityId ?? value),
      };
    },
  };
}

const { perennial, immutable, list, rimbu, native } = vectors;

/** @type {import('../support/types.js').Group} */
export default {
  title: 'Sorting a vector',
  libraries: { perennial, immutable, list, rimbu, native },
  targets: { mean: 1.8, worst: 0.8 },
  rows: [
    sortRow('sort int32', 'ints', (lib, list) => lib.sortNumbers(list)),
    sortRow('sort doubles', 'doubles', (lib, list) => lib.sortNumbers(list)),
    sortRow('sort words', 'words', (lib, list) => lib.sortStrings(list)),
    sortRow('sort cities, comparator', 'cities', (lib, list, data) =>
      lib.sortWith(list, data.compareCities),
    ),
    sortRow('sortBy population', 'cities', (lib, list, data) => lib.sortBy(list, data.key)),
    sortRow('sort nearly sorted, comparator', 'nearly', (lib, list, data) =>
      lib.sortWith(list, data.compare),
    ),
  ],
  warmUpData() {
    const kinds = warmUpKinds();
    const [ints, doubles, words] = kinds.map((kind) => kind.values);
    return kinds.map(({ values, compare, sum }) => ({
      ...{ ints, doubles, words, compare },
      cities: values,
      compareCities: compare,
      key: (value) => sum(0, value),
      nearly: values.toSorted(compare).with(9, values[0]),
    }));
  },
  async data() {
    const random = randomInts(1);
    return {
      ints: times(SIZE, () => random(2 ** 32) | 0),
      doubles: times(SIZE, () => (random(2 ** 30) - 2 ** 29) / 997),
      words: await words(SIZE),
      cities: await cities(SIZE),
      compareCities: (a, b) =>
        a.country < b.country ? -1 : a.country > b.country ? 1 : b.population - a.population,
      key: (city) => city.population,
      nearly: times(SIZE, (i) => (random(100) === 0 ? random(SIZE) : i)),
      compare: (a, b) => a - b,
    };
  },
};
