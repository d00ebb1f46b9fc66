// Measures saving. Each part has a process of its own, and only one is timed at once.
import { isDeepStrictEqual } from 'node:util';
import { startWorker } from '../support/measure.js';
import { STORES } from './stores.js';

/** Beyond this size the peers, the real engines and more rounds would take too long. */
const LARGEST_IN_FULL = 100_000;

const start = () =>
  startWorker(`${import.meta.dirname}/worker.js`, undefined, ['--max-old-space-size=4000']);

async function once(command, job) {
  console.error(`saving: ${command} ${Object.values(job).join(' ')}`);
  const { ask, stop } = start();
  return ask(command, job).finally(stop);
}

/** @type {Record<string, (size: number) => Promise<object>>} */
const PARTS = {
  async edits(size) {
    const runs = { view: {}, save: {} };
    let expected;
    for (const library of Object.keys(STORES)) {
      if (library !== 'perennial' && size > LARGEST_IN_FULL) continue;
      const { view, save, views } = await once('timeEdits', { library, size });
      if (!isDeepStrictEqual(views, (expected ??= views)))
        throw new Error(`${library} and perennial disagree on the view`);
      [runs.view[library], runs.save[library]] = [view, save];
    }
    return runs;
  },

  async cycles(size) {
    console.error(`saving: filling journals of ${size}`);
    const workers = { fields: start(), commits: start() };
    const results = {};
    try {
      await Promise.all(
        Object.entries(workers).map(async ([work, { ask }]) => {
          results[work] = await ask('fillJournal', { work, size });
        }),
      );
      const rounds = size > LARGEST_IN_FULL ? 1 : 3;
      for (const [work, { ask }] of Object.entries(workers))
        Object.assign(results[work], await ask('timeOpening', { rounds }));
      return results;
    } finally {
      for (const { stop } of Object.values(workers)) stop();
    }
  },

  whole: (size) => once('timeWholeSave', { size }),
  history: (size) => once('measureHistory', { size }),
  level: (size) => (size > LARGEST_IN_FULL ? {} : once('timeLevel', { size })),
  indexeddb: (size) => (size > LARGEST_IN_FULL ? {} : once('timeIndexedDb', { size })),
  tabs: (size) => (size > LARGEST_IN_FULL ? {} : once('timeTwoTabs', { size })),
};

/**
 * @param {{ rows?: string, sizes?: string }} options `rows` picks parts by name.
 * @returns {Promise<Record<string, Record<string, any>>>} By size, and then by part.
 */
export async function measureSaving({ rows = '', sizes = '100000,1000000' }) {
  const parts = Object.keys(PARTS).filter((name) => new RegExp(rows).test(name));
  if (parts.length === 0)
    throw new Error(`--rows: "${rows}" matches none of: ${Object.keys(PARTS).join(', ')}`);
  const results = {};
  for (const size of sizes.split(',')) {
    results[size] = {};
    for (const name of parts) results[size][name] = await PARTS[name](Number(size));
  }
  return results;
}
