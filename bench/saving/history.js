// What 1,000 versions take, stored and loaded.
import { UndoHistory } from '../../dist/node/index.js';
import { parse, stringify } from '../../dist/node/json.js';
import { heapUsed } from '../support/heap.js';
import { checkLoaded, edited, stateOf } from './entities.js';

const STEPS = 1000;

function historyOf(size) {
  let history = UndoHistory.of(stateOf(size));
  for (let step = 0; step < STEPS; step++) history = history.commit(edited(history.present, step));
  return history;
}

/**
 * @param {{ size: number }} job
 * @returns {Record<string, number>} Bytes.
 */
export function measureHistory({ size }) {
  const empty = heapUsed();
  const history = historyOf(size);
  const heap = heapUsed() - empty;
  // In buffers, the texts lie outside the heap.
  const [one, all] = [history.get(0), history].map((value) => Buffer.from(stringify(value)));
  const before = heapUsed();
  const loaded = load(all);
  const loadedHeap = heapUsed() - before;
  checkLoaded(loaded.get(STEPS), history.present);
  return { one: one.length, step: (all.length - one.length) / STEPS, heap, loadedHeap };
}

function load(buffer) {
  return parse(buffer.toString());
}
