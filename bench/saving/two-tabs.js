// Runs in two pages of a browser, which share one journal.
import { indexedDbStorage, openJournal } from '../../dist/node/journal.js';
import { edited, editOf, stateOf } from './entities.js';

const now = () => performance.timeOrigin + performance.now();
const listeners = new Set();
let state, journal;

const store = {
  getState: () => state,
  subscribe: (listener) => (listeners.add(listener), () => listeners.delete(listener)),
};

function setState(next) {
  state = next;
  for (const listener of listeners) listener();
}

/** @param {number} size */
export async function share(size) {
  journal = await openJournal(indexedDbStorage(`tabs ${size}`), { initial: () => stateOf(size) });
  state = journal.state;
  journal.follow(store, { apply: setState, onError: globalThis.reportError });
  await journal.save(state);
}

/**
 * Makes edits one after another, each when the last has long been taken in.
 * @param {number[]} steps
 * @returns {Promise<number[]>} The time of each edit.
 */
export async function edit(steps) {
  const times = [];
  for (const step of steps) {
    times.push(now());
    setState(edited(state, step));
    await journal.save(state);
    await new Promise((resolve) => setTimeout(resolve, 40));
  }
  return times;
}

/**
 * @param {number[]} steps
 * @returns {Promise<number[]>} The time at which the other tab's edit of each step showed here.
 */
export function watch(steps) {
  const times = [];
  const shows = (step) => {
    const { id, population } = editOf(step, state.cities.size);
    return state.cities.get(id).population === population;
  };
  return new Promise((resolve) => {
    const stop = store.subscribe(() => {
      while (times.length < steps.length && shows(steps[times.length])) times.push(now());
      if (times.length === steps.length) resolve((stop(), times));
    });
  });
}
