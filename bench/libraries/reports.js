/*
 * Each library's fastest public route through the nine steps of the report. A step gets the
 * callbacks and its input as an array, and may give a Map, an object, a list or an iterable of pairs.
 */
import { loadPerennial } from './perennial.js';

const TOP = 20;
const WINDOW = 3;

export const CALLBACKS = {
  parse(line) {
    const [id, name, country, region, population] = line.split('\t');
    return { id: Number(id), name, country, region, population: Number(population) };
  },

  isInhabited: (city) => city.population > 0,
  idOf: (city) => city.id,
  nameOf: (city) => city.name,
  countryOf: (city) => city.country,
  populationOf: (city) => city.population,
  regionOf: (city) => `${city.country}/${city.region}`,
  codeOf: (country) => country.code,
  lettersOf: (word) => word.split('').sort().join(''),
  isShared: (group) => group.length > 1,
  meanOf: (cities) => (cities[0].population + cities[1].population + cities[2].population) / 3,
  ascending: (a, b) => a.population - b.population,
  descending: (a, b) => b.population - a.population,
};

/** The windows of a library that has no function for them. */
function movingMeans(fn, sorted) {
  const means = [];
  for (let i = 0; i + WINDOW <= sorted.length; i++)
    means.push(fn.meanOf(sorted.slice(i, i + WINDOW)));
  return means;
}

export function groupsOf(values, keyOf) {
  const groups = new Map();
  for (const value of values) {
    const key = keyOf(value);
    const group = groups.get(key);
    if (group) group.push(value);
    else groups.set(key, [value]);
  }
  return groups;
}

/** @type {Record<string, () => Promise<import('../support/types.js').Library>>} */
export const reports = {
  async perennial() {
    const { reverseOrder, seq } = await loadPerennial();
    const addPopulation = (sum, city) => sum + city.population;
    return {
      parse: (fn, lines) => seq(lines).map(fn.parse).filter(fn.isInhabited).toArray(),
      distinct: (fn, cities) => seq(cities).distinctBy(fn.nameOf).toArray(),
      sums: (fn, cities) =>
        seq(cities)
          .aggregateBy(fn.countryOf, () => 0, addPopulation)
          .toArray(),
      regions: (fn, cities) => seq(cities).groupBy(fn.regionOf).toArray(),
      join: (fn, cities, countries) =>
        seq(cities)
          .joinBy(countries, fn.countryOf, fn.codeOf)
          .map(([city, matches]) => [city.id, matches[0].name])
          .toArray(),
      index: (fn, cities) => seq(cities).keyBy(fn.idOf).to(Map),
      moving: (fn, cities) =>
        seq(cities).sortBy(fn.populationOf).window(WINDOW).map(fn.meanOf).toArray(),
      top: (fn, cities) => seq(cities).sortBy(fn.populationOf, reverseOrder()).take(TOP).toArray(),
      anagrams: (fn, words) =>
        seq(words)
          .groupBy(fn.lettersOf)
          .map((pair) => pair[1])
          .filter(fn.isShared)
          .toArray(),
    };
  },

  // remeda's calls with the data first are faster than its `pipe`.
  async remeda() {
    const R = await import('remeda');
    return {
      parse: (fn, lines) => R.filter(R.map(lines, fn.parse), fn.isInhabited),
      distinct: (fn, cities) => R.uniqueBy(cities, fn.nameOf),
      sums: (fn, cities) => R.mapValues(R.groupBy(cities, fn.countryOf), R.sumBy(fn.populationOf)),
      regions: (fn, cities) => R.groupBy(cities, fn.regionOf),
      join(fn, cities, countries) {
        const byCode = R.groupBy(countries, fn.codeOf);
        return R.map(cities, (city) => [city.id, byCode[city.country][0].name]);
      },
      index: (fn, cities) => R.indexBy(cities, fn.idOf),
      moving: (fn, cities) => movingMeans(fn, R.sort(cities, fn.ascending)),
      // `takeFirstBy` breaks ties in any order, but there are none among the largest cities.
      top: (fn, cities) =>
        R.sort(R.takeFirstBy(cities, TOP, [fn.populationOf, 'desc']), fn.descending),
      anagrams: (fn, words) => R.filter(R.values(R.groupBy(words, fn.lettersOf)), fn.isShared),
    };
  },

  async 'es-toolkit'() {
    const E = await import('es-toolkit');
    return {
      parse: (fn, lines) => lines.map(fn.parse).filter(fn.isInhabited),
      distinct: (fn, cities) => E.uniqBy(cities, fn.nameOf),
      sums: (fn, cities) =>
        E.mapValues(E.groupBy(cities, fn.countryOf), (all) => E.sumBy(all, fn.populationOf)),
      regions: (fn, cities) => E.groupBy(cities, fn.regionOf),
      join(fn, cities, countries) {
        const byCode = E.groupBy(countries, fn.codeOf);
        return cities.map((city) => [city.id, byCode[city.country][0].name]);
      },
      index: (fn, cities) => E.keyBy(cities, fn.idOf),
      moving: (fn, cities) => E.windowed(cities.slice().sort(fn.ascending), WINDOW).map(fn.meanOf),
      top: (fn, cities) => cities.slice().sort(fn.descending).slice(0, TOP),
      anagrams: (fn, words) => Object.values(E.groupBy(words, fn.lettersOf)).filter(fn.isShared),
    };
  },

  async lodash() {
    const { default: _ } = await import('lodash');
    return {
      parse: (fn, lines) => _.filter(_.map(lines, fn.parse), fn.isInhabited),
      distinct: (fn, cities) => _.uniqBy(cities, fn.nameOf),
      sums: (fn, cities) =>
        _.mapValues(_.groupBy(cities, fn.countryOf), (all) => _.sumBy(all, fn.populationOf)),
      regions: (fn, cities) => _.groupBy(cities, fn.regionOf),
      join(fn, cities, countries) {
        const byCode = _.groupBy(countries, fn.codeOf);
        return _.map(cities, (city) => [city.id, byCode[city.country][0].name]);
      },
      index: (fn, cities) => _.keyBy(cities, fn.idOf),
      moving: (fn, cities) => movingMeans(fn, _.sortBy(cities, fn.populationOf)),
      top: (fn, cities) => _.take(_.orderBy(cities, fn.populationOf, 'desc'), TOP),
      anagrams: (fn, words) => _.filter(_.groupBy(words, fn.lettersOf), fn.isShared),
    };
  },

  async immutable() {
    const { Map: ImmutableMap, Seq } = await import('immutable');
    const addPopulation = (sum, city) => sum + city.population;
    return {
      parse: (fn, lines) => Seq(lines).map(fn.parse).filter(fn.isInhabited).toArray(),
      distinct(fn, cities) {
        const seen = ImmutableMap().asMutable();
        return cities.filter((city) => seen.size < seen.set(city.name, true).size);
      },
      sums: (fn, cities) =>
        Seq(cities)
          .groupBy(fn.countryOf)
          .map((all) => all.reduce(addPopulation, 0)),
      regions: (fn, cities) => Seq(cities).groupBy(fn.regionOf),
      join(fn, cities, countries) {
        const byCode = Seq(countries).groupBy(fn.codeOf);
        return Seq(cities)
          .map((city) => [city.id, byCode.get(city.country).first().name])
          .toArray();
      },
      index: (fn, cities) =>
        ImmutableMap().withMutations((map) => cities.forEach((city) => map.set(city.id, city))),
      moving: (fn, cities) => movingMeans(fn, Seq(cities).sort(fn.ascending).toArray()),
      top: (fn, cities) => Seq(cities).sort(fn.descending).take(TOP).toArray(),
      anagrams: (fn, words) =>
        Seq(words)
          .groupBy(fn.lettersOf)
          .valueSeq()
          .filter((group) => group.size > 1)
          .toArray(),
    };
  },

  loops: async () => ({
    parse(fn, lines) {
      const cities = [];
      for (const line of lines) {
        const city = fn.parse(line);
        if (city.population > 0) cities.push(city);
      }
      return cities;
    },
    distinct(fn, cities) {
      const seen = new Set();
      return cities.filter((city) => seen.size < seen.add(city.name).size);
    },
    sums(fn, cities) {
      const sums = new Map();
      for (const city of cities)
        sums.set(city.country, (sums.get(city.country) ?? 0) + city.population);
      return sums;
    },
    regions: (fn, cities) => groupsOf(cities, fn.regionOf),
    join(fn, cities, countries) {
      const byCode = groupsOf(countries, fn.codeOf);
      return cities.map((city) => [city.id, byCode.get(city.country)[0].name]);
    },
    index(fn, cities) {
      const byId = new Map();
      for (const city of cities) byId.set(city.id, city);
      return byId;
    },
    moving: (fn, cities) => movingMeans(fn, cities.slice().sort(fn.ascending)),
    top(fn, cities) {
      const top = [];
      for (const city of cities) {
        if (top.length === TOP && city.population <= top[TOP - 1].population) continue;
        top.push(city);
        top.sort(fn.descending).splice(TOP);
      }
      return top;
    },
    anagrams: (fn, words) => [...groupsOf(words, fn.lettersOf).values()].filter(fn.isShared),
  }),
};
