import { orderedMaps } from '../libraries/maps.js';
import { randomInts, shuffled } from '../support/data.js';
import { mapData, mapMemory, mapRow, mapRows, uuidRow } from '../support/map-rows.js';

/**
 * A row that changes one in five of a map's keys, in random order. The order of the result counts.
 * @param {string} name
 * @param {string[]} needs
 * @param {(library: any, map: any, key: unknown, index: number) => unknown} change
 * @returns {import('../support/types.js').Row}
 */
function changeRow(name, needs, change) {
  return mapRow(name, 'words', needs, (lib, keys, makeMap) => {
    const [start, chosen] = [makeMap(), shuffled(keys, 5).slice(0, keys.length / 5)];
    const random = randomInts(4);
    const indices = chosen.map(() => random(keys.length));
    return {
      count: chosen.length,
      run() {
        let map = start;
        for (let i = 0; i < chosen.length; i++) map = change(lib, map, chosen[i], indices[i]);
        return map;
      },
      read: (map) => [...lib.iterable(map)],
    };
  });
}

const changeRows = [
  changeRow('replace a value', ['set'], (lib, map, key) => lib.set(map, key, -1)),
  changeRow('move a key to the end', ['set'], (lib, map, key) =>
    lib.set(lib.delete(map, key), key, -1),
  ),
  // Immutable.js would have to rebuild the map, a lopsided row that would only lift the mean.
  changeRow('move a key to an index', ['insert'], (lib, map, key, index) =>
    lib.insert(map, index, key, -1),
  ),
];

/** @type {import('../support/types.js').Group} */
export default {
  title: 'OrderedMap',
  libraries: orderedMaps,
  floor: 'native',
  rows: [...mapRows, uuidRow, ...changeRows],
  targets: { mean: 2.2, worst: 1.2, bytes: 80 },
  memory: mapMemory,
  ...mapData,
};
