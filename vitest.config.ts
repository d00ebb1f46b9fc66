import { defineConfig, type Plugin } from 'vitest/config';
import { SOURCES } from './scripts/entries.js';
import { countReads } from './test/support/count-reads.ts';

/** Narrows every tree to four slots a node, so that small tests reach deep trees. */
const narrowNodes: Plugin = {
  name: 'narrow-nodes',
  enforce: 'pre',
  transform(code, id) {
    if (!id.endsWith('/src/core/width.ts')) return;
    if (!code.includes('BITS = 5')) throw new Error('src/core/width.ts no longer sets BITS = 5');
    return code.replace('BITS = 5', 'BITS = 2');
  },
};

/** The examples in the manual import the package by name. */
const alias = SOURCES.map(({ specifier, source }) => ({
  find: new RegExp(`^${specifier}$`),
  replacement: `${import.meta.dirname}/${source}`,
}));

/** Tests that start processes, compilers or browsers, or need huge inputs. */
const LONG = 'test/**/*.long.test.ts';

/** Tests that count the nodes that a call reads. */
const COST = 'test/**/*.cost.test.ts';

/** The longest model tests, which `npm test` leaves to `test:long` and to the coverage run. */
const MODELS = [
  'test/collections/{hash/trie,contract/keyed-model,contract/algebra}.test.ts',
  'test/storage/journal/life.test.ts',
  'test/state/{diff/diff,selectors/selectors,selectors/join,selectors/flat-map,merge/merge-versions,drafts/against-immer,drafts/methods}.test.ts',
];

/** Tests that replace modules or globals, and so need a process to themselves. */
const ISOLATED = [
  'test/adapters/**/*.test.ts',
  'test/collections/contract/two-copies.test.ts',
  'test/{sorting/sort,toolbox/algorithms/cursor,storage/json/json,state/deep/diff}.test.ts',
];

const shared = {
  execArgv: ['--expose-gc'],
  testTimeout: 60_000 * Number(process.env.PERENNIAL_RUNS ?? 1),
};

export default defineConfig({
  test: {
    maxWorkers: '100%',
    projects: [
      {
        resolve: { alias },
        test: {
          ...shared,
          name: 'width 32',
          include: ['test/**/*.test.ts'],
          exclude: [
            'test/{package,toolchains,integrations}/**',
            LONG,
            COST,
            ...MODELS,
            ...ISOLATED,
          ],
          // Loading the source anew for each file would take as long as the tests.
          isolate: false,
        },
      },
      {
        resolve: { alias },
        test: { ...shared, name: 'isolated', include: ISOLATED, exclude: [LONG, COST] },
      },
      { test: { ...shared, name: 'models', include: MODELS } },
      {
        plugins: [narrowNodes],
        test: {
          ...shared,
          name: 'width 4',
          include: ['test/{collections,state/diff,state/deep,state/selectors}/**/*.test.ts'],
          exclude: [LONG, COST],
        },
      },
      {
        plugins: [countReads(`${import.meta.dirname}/src/`)],
        resolve: { alias },
        test: { ...shared, name: 'cost', include: [COST], env: { PERENNIAL_COUNTS_READS: '1' } },
      },
      { resolve: { alias }, test: { ...shared, name: 'long', include: [LONG] } },
      {
        resolve: { alias },
        test: { ...shared, name: 'integrations', include: ['test/integrations/*.test.ts'] },
      },
    ],
    coverage: { include: ['src/**'], thresholds: { lines: 95, branches: 95 } },
  },
});
