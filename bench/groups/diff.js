import { loadPerennial } from '../libraries/perennial.js';
import { KINDS, randomInts, times } from '../support/data.js';

/**
 * @param {string} name The class.
 * @param {number} size
 * @returns {import('../support/types.js').Row}
 */
function diffRow(name, size) {
  return {
    name: `${name} of ${size.toLocaleString('en-US')}`,
    prepare(lib, { most, make }) {
      const keys = times(Math.min(size, most), (i) => i);
      const isList = name === 'Vector';
      const before = lib[name].from(keys.map((i) => (isList ? make(i) : [i, make(i)])));
      const random = randomInts(1);
      const edit = (version) => version[isList ? 'insert' : 'set'](random(keys.length), make(-1));
      const after = times(10, () => edit).reduce((version) => edit(version), before);
      return {
        run: () => lib.diff(before, after),
        read: (changes) => {
          if (!lib.patch(before, changes).equals(after))
            throw new Error('The changes do not lead to the other version');
          return changes;
        },
      };
    },
  };
}

/** @type {import('../support/types.js').Group} */
export default {
  title: 'diff of two versions, ten changes apart',
  libraries: { perennial: loadPerennial },
  rows: ['Vector', 'HashMap', 'OrderedMap', 'SortedMap'].flatMap((name) =>
    [1e4, 1e5, 1e6].map((size) => diffRow(name, size)),
  ),
  warmUpData: () => KINDS.map(({ make }) => ({ most: 1500, make })),
  data: () => ({ most: Infinity, make: KINDS[0].make }),
};
