// Rows in which Perennial is held against a simpler way to the same result, and not against a peer.
import { loadPerennial } from '../libraries/perennial.js';
import { groupsOf } from '../libraries/reports.js';
import { cities, randomInts, times, words } from '../support/data.js';

const TOP = 20;
const joined = (city) => `${city.country}/${city.adminCode}`;
const scoreOf = (row) => row.score;
const sizes = (groups) => Array.from(groups.values(), (group) => group.size ?? group.length);

/**
 * @param {string} name
 * @param {string} input The field of the data that the row works on.
 * @param {number | undefined} timesFloor
 * @param {Record<'perennial' | 'simpler way', (perennial: any, values: any[]) => unknown>} ways
 * @param {(result: any) => unknown} read
 * @returns {import('../support/types.js').Row}
 */
function row(name, input, timesFloor, ways, read) {
  return {
    name,
    timesFloor,
    prepare: ({ way, perennial }, data) => ({
      count: data[input].length,
      run: () => ways[way](perennial, data[input]),
      read,
    }),
  };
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

const library = (way) => async () => ({ way, perennial: await loadPerennial() });
const byJoinedString = ({ groupBy }, values) => groupBy(values, joined);

/** @type {import('../support/types.js').Group} */
export default {
  title: 'Grouping and ranking, beside a simpler way',
  mainOnly: true,
  libraries: { perennial: library('perennial'), 'simpler way': library('simpler way') },
  floor: 'simpler way',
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
