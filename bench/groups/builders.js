import { hashMaps } from '../libraries/maps.js';
import { vectors } from '../libraries/vectors.js';
import { shuffled, times } from '../support/data.js';
import { mapData, mapRow } from '../support/map-rows.js';
import { listRow } from './vector.js';

/** Runs a row on one half of a library: its list or its map. */
function on(half, row) {
  return {
    name: row.name,
    needs: [half],
    prepare: (lib, data) => row.prepare(lib[half], { ...data, values: data.ints }),
  };
}

function setAll(lib, keys) {
  return {
    run: () =>
      lib.edit(lib.empty(), (map) => keys.forEach((key, i) => lib.setInPlace(map, key, i))),
  };
}

const listRows = [
  listRow('Vector push', [], (lib, _, { values }) => ({
    run: () =>
      lib.edit(lib.empty(), (list) => values.forEach((value) => lib.pushInPlace(list, value))),
  })),
  listRow('Vector set', [], (lib, start, { values }) => {
    const indices = shuffled(times(values.length, (i) => i));
    return {
      run: () =>
        lib.edit(start, (list) =>
          indices.forEach((index, i) => lib.setInPlace(list, index, values[i])),
        ),
    };
  }),
];

const mapRows = [
  mapRow('HashMap set ints', 'ints', [], setAll),
  mapRow('HashMap set words', 'words', [], setAll),
  mapRow('HashMap delete words', 'words', [], (lib, keys, makeMap) => {
    const [start, doomed] = [makeMap(), shuffled(keys).slice(1)];
    return {
      run: () => lib.edit(start, (map) => doomed.forEach((key) => lib.deleteInPlace(map, key))),
    };
  }),
];

const names = ['perennial', 'immutable', 'rimbu', 'mori', 'hamt_plus', 'effect'];
const loader = (name) => async () => ({
  list: await vectors[name]?.(),
  map: await hashMaps[name](),
});

/** @type {import('../support/types.js').Group} */
export default {
  title: 'Builders and transients',
  libraries: Object.fromEntries(names.map((name) => [name, loader(name)])),
  rows: [...listRows.map((row) => on('list', row)), ...mapRows.map((row) => on('map', row))],
  ...mapData,
};
