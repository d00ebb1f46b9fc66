import { hashMaps } from '../libraries/maps.js';
import { mapData, mapMemory, mapRows, uuidRow } from '../support/map-rows.js';

/** @type {import('../support/types.js').Group} */
export default {
  title: 'HashMap',
  libraries: hashMaps,
  floor: 'native',
  rows: [...mapRows, uuidRow],
  targets: { mean: 2.5, worst: 0.9, small: 1, bytes: 50 },
  memory: mapMemory,
  ...mapData,
};
