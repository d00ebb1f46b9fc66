import { loadPerennial } from '../libraries/perennial.js';
import { cities, KINDS, times } from '../support/data.js';

const COUNT = 5000;
const CHANGED = 10;

const copyOf = (value) => JSON.parse(JSON.stringify(value));

/** Two separate loads of one response, of which the second has some entities changed. */
function responses(entities, changed) {
  const [before, after] = times(2, () => copyOf({ page: 1, results: entities }));
  for (let i = 0; i < changed; i++)
    after.results[Math.floor((i * entities.length) / changed)].population = -1;
  return [before, after];
}

/** @returns {import('../support/types.js').Row} */
function reconcileRow(name, changed) {
  return {
    name: `reconcile, ${name}`,
    needs: ['reconcile'],
    prepare({ reconcile }, entities) {
      const [before, after] = responses(entities, changed);
      return {
        count: entities.length,
        run: () => reconcile(before, after),
        read: (next) => [next, next.results.map((entity, i) => entity === before.results[i])],
      };
    },
  };
}

/** @type {import('../support/types.js').Row} */
const mergeRow = {
  name: 'mergeDeep, 2 fields into each',
  needs: ['mergeDeep'],
  prepare({ mergeDeep }, entities) {
    const [{ results }] = responses(entities, 0);
    const source = { population: -1, loc: { type: 'Area' } };
    return { count: results.length, run: () => results.map((one) => mergeDeep(one, source)) };
  },
};

/** @type {import('../support/types.js').Row} */
const diffRow = {
  name: `diffDeep, ${CHANGED} changed`,
  needs: ['diffDeep'],
  prepare({ diffDeep }, entities) {
    const [before, after] = responses(entities, CHANGED);
    return {
      count: entities.length,
      run: () => diffDeep(before, after),
      read(changes) {
        if (changes.length !== CHANGED) throw new Error(`There are ${changes.length} changes`);
        return changes;
      },
    };
  },
};

/** @type {import('../support/types.js').Group} */
export default {
  title: 'Deep functions on plain data',
  libraries: {
    perennial: loadPerennial,
    'tanstack-query': async () => ({
      reconcile: (await import('@tanstack/react-query')).replaceEqualDeep,
    }),
    immutable: async () => ({ mergeDeep: (await import('immutable')).mergeDeep }),
  },
  rows: [
    reconcileRow('no change', 0),
    reconcileRow(`${CHANGED} changed`, CHANGED),
    mergeRow,
    diffRow,
  ],
  warmUpData: () =>
    KINDS.slice(0, 3).map(({ make }, kind) =>
      times(200, (i) => ({
        [`field ${kind}`]: make(i),
        population: make(i + 1),
        loc: { type: make(0), coordinates: [make(i)] },
      })),
    ),
  data: () => cities(COUNT),
};
