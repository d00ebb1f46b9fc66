import { loadPerennial } from '../libraries/perennial.js';
import { cities, randomInts, SIZE, times, warmUpKinds } from '../support/data.js';

const isTown = (city) => city.population >= 1000;
const largestFirst = (a, b) => b.population - a.population;

/** @type {import('../support/types.js').Group} */
export default {
  title: 'Filter, sort and sum after one change',
  libraries: {
    async perennial() {
      const { filterSelector, HashMap, reduceSelector, sortSelector } = await loadPerennial();
      return {
        from: (cities) => HashMap.from(cities.map((city, id) => [id, city])),
        set: (map, id, city) => map.set(id, city),
        selector() {
          const [towns, ranked] = [filterSelector(isTown), sortSelector(largestFirst)];
          const total = reduceSelector(
            (city) => city.population,
            (a, b) => a + b,
            0,
          );
          return (map) => total(ranked(towns(map)));
        },
      };
    },
    'native arrays': async () => ({
      from: (cities) => cities,
      set: (array, id, city) => array.with(id, city),
      selector: () => (array) =>
        array
          .filter(isTown)
          .sort(largestFirst)
          .reduce((sum, city) => sum + city.population, 0),
    }),
  },
  rows: [
    {
      name: 'one of 100,000 cities',
      prepare(lib, cities) {
        const select = lib.selector();
        const random = randomInts(1);
        let state = lib.from(cities);
        select(state);
        // Each run makes changes that no run has made before, so none finds its results remembered.
        const change = () =>
          select((state = lib.set(state, random(cities.length), { population: random(100_000) })));
        return { count: 3, run: () => times(3, change) };
      },
    },
  ],
  targets: { worst: 100 },
  warmUpData: () =>
    warmUpKinds().map(({ values, sum }) =>
      values.map((value) => ({ value, population: sum(0, value) })),
    ),
  data: () => cities(SIZE),
};
