import { loadPerennial } from '../libraries/perennial.js';
import { vectors } from '../libraries/vectors.js';
import vector from './vector.js';

const ROWS = ['for-of', 'map', 'filter', 'reduce'];

/** @type {import('../support/types.js').Group} */
export default {
  title: "A list view, against the Vector's own methods",
  libraries: {
    async perennial() {
      const { unmodifiable, Vector } = await loadPerennial();
      return { ...(await vectors.native()), from: (values) => unmodifiable(Vector.from(values)) };
    },
    Vector: vectors.perennial,
    native: vectors.native,
  },
  floor: 'native',
  rows: vector.rows.filter((row) => ROWS.includes(row.name)),
  targets: { worst: 0.5 },
  warmUpData: vector.warmUpData,
  data: vector.data,
};
