import { CALLBACKS, reports } from '../libraries/reports.js';
import { cities as loadCities, words as loadWords } from '../support/data.js';

const ids = (cities) => Array.from(cities, (city) => city.id);

/** The entries of a Map, an object or a list of pairs, in one order. */
function pairs(result, readValue = (value) => value) {
  const entries = Symbol.iterator in result ? [...result] : Object.entries(result);
  return entries.map(([key, value]) => `${key} ${readValue(value)}`).sort();
}

/** Each step's name, the library's function for it, its inputs, and how its result is compared. */
const STEPS = [
  ['parse and filter', 'parse', ['lines'], (cities) => cities],
  ['distinct by name', 'distinct', ['cities'], ids],
  ['sums by country', 'sums', ['cities'], pairs],
  ['group by two fields', 'regions', ['cities'], (groups) => pairs(groups, ids)],
  ['join with countries', 'join', ['cities', 'countries'], (rows) => rows],
  ['index by id', 'index', ['cities'], (index) => pairs(index, (city) => city.name)],
  ['sort, moving window', 'moving', ['cities'], (means) => means],
  ['top 20', 'top', ['cities'], ids],
  [
    'anagram groups',
    'anagrams',
    ['words'],
    (groups) => groups.map((all) => [...all].join()).sort(),
  ],
];

const stepWork = ([, step, inputs, read], lib, data) => ({
  run: () => lib[step](data.callbacks, ...inputs.map((name) => data[name])),
  read,
});

/**
 * @param {number} cityCount
 * @param {number} wordCount
 */
async function reportData(cityCount, wordCount) {
  const all = await loadCities(cityCount);
  const lines = all.map((city) =>
    [city.cityId, city.name, city.country, city.adminCode, city.population].join('\t'),
  );
  const names = new Intl.DisplayNames('en', { type: 'region' });
  const codes = new Set(all.map((city) => city.country));
  return {
    callbacks: CALLBACKS,
    lines,
    cities: (await reports.loops()).parse(CALLBACKS, lines),
    countries: Array.from(codes, (code) => ({ code, name: names.of(code) })),
    words: await loadWords(wordCount),
  };
}

/** An application calls a library with many callbacks. To V8, each of these makes another one. */
const WRAPPERS = [(f) => f, (f) => (a, b) => f(a, b), (f) => (x, y) => f(x, y)];

/** @type {import('../support/types.js').Group} */
export default {
  title: 'A report on 135,000 cities and 274,000 words',
  libraries: reports,
  floor: 'loops',
  rows: [
    ...STEPS.map((step) => ({
      name: step[0],
      target: 0.8,
      prepare: (lib, data) => stepWork(step, lib, data),
    })),
    {
      name: 'the whole report',
      target: 1,
      timesFloor: 1.5,
      prepare(lib, data) {
        const works = STEPS.map((step) => stepWork(step, lib, data));
        return {
          run: () => works.map((work) => work.run()),
          read: (results) => results.map((result, i) => works[i].read(result)),
        };
      },
    },
  ],
  async warmUpData() {
    const data = await reportData(500, 500);
    return WRAPPERS.map((wrap) => ({
      ...data,
      callbacks: Object.fromEntries(Object.entries(CALLBACKS).map(([name, f]) => [name, wrap(f)])),
    }));
  },
  data: () => reportData(Infinity, Infinity),
};
