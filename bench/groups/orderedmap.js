import { orderedMaps } from '../libraries/maps.js';
import { mapData, mapMemory, mapRows, uuidRow } from '../support/map-rows.js';

/** @type {import('../support/types.js').Group} */
export default {
  title: 'OrderedMap',
  libraries: orderedMaps,
  floor: 'native',
  rows: [...mapRows, uuidRow],
  targets: { mean: 1.5 },
  memory: mapMemory,
  ...mapData,
};
