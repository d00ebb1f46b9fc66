// Times a journal on a real engine. It also runs in a browser.
import { indexedDbStorage, openJournal } from '../../dist/node/journal.js';
import { checkLoaded, edited, stateOf } from './entities.js';

const SAVES = 101;

/**
 * @param {number} size
 * @param {import('../../src/storage/journal').JournalStorage} [storage]
 * @returns {Promise<{ whole: number, edit: number, open: number }>} In milliseconds.
 */
export async function timeSaves(size, storage = indexedDbStorage(`bench ${size}`)) {
  const timed = async (work) => {
    const start = performance.now();
    await work();
    return performance.now() - start;
  };
  let state = stateOf(size);
  let journal = await openJournal(storage, { initial: state });
  const whole = await timed(() => journal.save(state));
  const edits = [];
  for (let step = 0; step < SAVES; step++) {
    state = edited(state, step);
    edits.push(await timed(() => journal.save(state)));
  }
  await journal.close();
  const open = await timed(async () => (journal = await openJournal(storage, { initial: null })));
  await journal.close();
  checkLoaded(journal.state, state);
  return { whole, edit: edits.sort((a, b) => a - b)[SAVES >> 1], open };
}
