import { sortedMaps } from '../libraries/maps.js';
import { shuffled, times } from '../support/data.js';
import { getAll, mapData, mapMemory, mapRow, mapRows } from '../support/map-rows.js';

const rank = mapRow('rank', 'ints', ['rank'], (lib, keys, makeMap) =>
  getAll({ get: lib.rank }, keys, makeMap),
);

const range = mapRow('range', 'ints', ['range'], (lib, keys, makeMap) => {
  // Rimbu's slice throws on some ranges of the warm-up's strings.
  if (typeof keys[0] === 'string') return { run() {} };
  const [map, ends] = [makeMap(), shuffled(keys)];
  const ranges = times(50, (i) => ends.slice(2 * i, 2 * i + 2).sort((a, b) => (a < b ? -1 : 1)));
  return {
    count: ranges.length,
    run: () => ranges.map(([from, to]) => lib.range(map, from, to)).pop(),
  };
});

/** @type {import('../support/types.js').Group} */
export default {
  title: 'SortedMap',
  libraries: sortedMaps,
  rows: [...mapRows, rank, range],
  targets: { mean: 2.5, worst: 0.9, small: 1, bytes: 24 },
  memory: mapMemory,
  ...mapData,
};
