// A journal from its first save to its first compaction: what it writes, and how long it takes to open.
import { UndoHistory } from '../../dist/node/index.js';
import { keyValueStorage, openJournal } from '../../dist/node/journal.js';
import { parse, stringify } from '../../dist/node/json.js';
import { median } from '../support/median.js';
import { collectGarbage } from '../support/heap.js';
import { checkLoaded, edited, stateOf } from './entities.js';
import { MemoryStorage } from './memory-storage.js';

const LIMIT = 100;

/** Each makes the first state, and the next one. A history starts full, so that it does not grow. */
const WORK = {
  fields: { first: stateOf, next: edited },
  commits: {
    first(size) {
      let history = UndoHistory.of(stateOf(size), { limit: LIMIT });
      for (let step = 1; step <= LIMIT; step++) history = this.next(history, size * 10 + step);
      return history;
    },
    next: (history, step) => history.commit(edited(history.present, step)),
  },
};

const open = (storage) => openJournal(keyValueStorage(storage, 'app'), { initial: undefined });

/** What `fillJournal` leaves: a state and its storage, fresh and at the worst moment. */
let moments;

/**
 * Saves one change after another until the journal compacts. Nothing is timed.
 * @param {{ work: keyof typeof WORK, size: number }} job
 * @returns {Promise<Record<string, number>>} Bytes a save.
 */
export async function fillJournal({ work, size }) {
  const storage = new MemoryStorage();
  const journal = await open(storage);
  let state = WORK[work].first(size);
  await journal.save(state);
  const start = { ...storage };
  let worst;
  // A compaction starts with the first record of the other area.
  storage.onWrite = (key) => {
    if (key === 'app:b0') worst = { ...storage, items: new Map(storage.items) };
  };
  let saves = 0;
  while (!worst) await journal.save((state = WORK[work].next(state, saves++)));
  const written = {
    plain: (worst.bytes - start.bytes) / saves,
    compacted: (storage.bytes - start.bytes) / saves,
  };
  moments = {
    state,
    fresh: new MemoryStorage(storage.items),
    worst: new MemoryStorage(worst.items),
  };
  if (work === 'fields') return written;
  const { bytes } = storage;
  await journal.save(state.undo());
  return { ...written, undo: storage.bytes - bytes };
}

/**
 * Takes turns at `parse` and at opening what `fillJournal` left, which all give one state.
 * @param {{ rounds: number }} job
 * @returns {Promise<Record<string, number>>} Medians, in milliseconds.
 */
export async function timeOpening({ rounds }) {
  const { state, fresh, worst } = moments;
  const text = stringify(state);
  const loads = {
    parse: () => parse(text),
    fresh: async () => (await open(fresh)).state,
    worst: async () => (await open(worst)).state,
  };
  const times = { parse: [], fresh: [], worst: [] };
  const timeOne = async (name) => {
    collectGarbage();
    const start = performance.now();
    const loaded = await loads[name]();
    times[name].push(performance.now() - start);
    checkLoaded(loaded.present ?? loaded, state.present ?? state);
  };
  for (let round = 1; round <= rounds; round++) {
    for (const name in loads) await timeOne(name);
  }
  return Object.fromEntries(Object.entries(times).map(([name, all]) => [name, median(all)]));
}

/**
 * Writes a whole state, while a task that runs at every turn of the event loop notes the gaps.
 * @param {{ size: number }} job
 * @returns {Promise<{ time: number, pause: number }>} In milliseconds.
 */
export async function timeWholeSave({ size }) {
  const state = stateOf(size);
  const journal = await open(new MemoryStorage());
  collectGarbage();
  const start = performance.now();
  let [last, pause, next] = [start, 0];
  const turn = () => {
    pause = Math.max(pause, performance.now() - last);
    last = performance.now();
    next = setImmediate(turn);
  };
  turn();
  await journal.save(state);
  clearImmediate(next);
  return { time: performance.now() - start, pause: Math.max(pause, performance.now() - last) };
}
