import { hashMaps } from '../libraries/maps.js';
import { hashSets } from '../libraries/sets.js';
import { vectors } from '../libraries/vectors.js';
import { shuffled, times } from '../support/data.js';
import { mapData, mapRow } from '../support/map-rows.js';
import { setRow } from '../support/set-rows.js';
import { listRow } from './vector.js';

/**
 * Runs a row on one part of a library.
 * @param {'list' | 'map' | 'set'} part
 * @param {import('../support/types.js').Row} row
 * @returns {import('../support/types.js').Row}
 */
function on(part, row) {
  return {
    name: row.name,
    needs: [part],
    prepare: (lib, data) => row.prepare(lib[part], { ...data, values: data.ints }),
  };
}

/** @type {import('../support/types.js').MapWork} */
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
  // No peer's transient can sort, so the peers sort their persistent list.
  listRow('Vector sort', [], (lib, start) => ({
    run: () => (lib.sortInPlace ? lib.edit(start, lib.sortInPlace) : lib.sortNumbers(start)),
  })),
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

const addRow = setRow('HashSet add words', 'words', [], (lib, words) => () => {
  const builder = lib.builder();
  for (let i = 0; i < words.length; i++) lib.addInPlace(builder, words[i]);
  return lib.build(builder);
});

const names = ['perennial', 'immutable', 'rimbu', 'mori', 'hamt_plus', 'effect'];
const loader = (name) => async () => ({
  list: await vectors[name]?.(),
  map: await hashMaps[name](),
  // effect's set has no transient form.
  set: name === 'effect' ? undefined : await hashSets[name]?.(),
});

/** @type {import('../support/types.js').Group} */
export default {
  title: 'Builders and transients',
  targets: { mean: 1.8, worst: 1 },
  libraries: Object.fromEntries(names.map((name) => [name, loader(name)])),
  rows: [
    ...listRows.map((row) => on('list', row)),
    ...mapRows.map((row) => on('map', row)),
    on('set', addRow),
  ],
  ...mapData,
};
