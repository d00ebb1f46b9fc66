import { groupsOf } from '../libraries/reports.js';
import { cities, randomInts, times, words } from '../support/data.js';
import { BESIDE_A_SIMPLER_WAY, twoWays } from '../support/two-ways.js';

const TOP = 20;
const joined = (city) => `${city.country}/${city.adminCode}`;
const scoreOf = (row) => row.score;
const sizes = (groups) => Array.from(groups.values(), (group) => group.size ?? group.length);

/** Each way is a function of the library and of one field of the data. */
function row(name, input, timesFloor, ways, read) {
  return twoWays(name, timesFloor, (way, perennial, data) => ({
    count: data[input].length,
    run: () => ways[way](perennial, data[input]),
    read,
  }));
}

/** @param {number} count */
async function groupingData(count) {
  const random = randomInts(3);
  const keyed = (word) => ({ word, letters: [...word].sort().join('') });
  return {
    words: (await words(count)).map(keyed),
    cities: await cities(count),
    scores: times(count, (id) => ({ id, score: random(1e9) })),
  };
}

const byJoinedString = ({ groupBy }, values) => groupBy(values, joined);

/** @type {import('../support/types.js').Group} */
export default {
  title: 'Grouping and ranking, beside a simpler way',
  ...BESIDE_A_SIMPLER_WAY,
  rows: [
    row(
      'groupBy into 240,000 groups, beside a native Map',
      'words',
      2.5,
      {
        perennial: ({ groupBy }, values) => groupBy(values, (each) => each.letters),
        'simpler way': (_, values) => groupsOf(values, (each) => each.letters),
      },
      sizes,
    ),
    row(
      'groupBy a Vector of two, beside a joined string',
      'cities',
      3,
      {
        perennial: ({ groupBy, Vector }, values) =>
          groupBy(values, (city) => Vector.of(city.country, city.adminCode)),
        'simpler way': byJoinedString,
      },
      sizes,
    ),
    row(
      'groupBy an array of two, beside a joined string',
      'cities',
      undefined,
      {
        perennial: ({ groupBy, structural }, values) =>
          groupBy(values, (city) => [city.country, city.adminCode], structural),
        'simpler way': byJoinedString,
      },
      sizes,
    ),
    row(
      'top 20 of a million, beside sorting them all',
      'scores',
      1 / 5,
      {
        perennial: ({ seq }, values) => seq(values).sortBy(scoreOf).take(TOP).toArray(),
        'simpler way': ({ seq }, values) => seq(values).sortBy(scoreOf).toArray().slice(0, TOP),
      },
      (top) => top,
    ),
  ],
  warmUpData: async () => [await groupingData(500)],
  data: () => groupingData(1_000_000),
};
