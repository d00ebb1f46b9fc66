// Times an edit and its view, with and without a save.
import { deepStrictEqual } from 'node:assert';
import { median } from '../support/clock.js';
import { collectGarbage } from '../support/heap.js';
import { editOf, entitiesOf } from './entities.js';
import { STORES } from './stores.js';

const WARM_UP = { size: 200, milliseconds: 500 };
const TIMED_MS = 700;
/** Every library makes at least so many edits, and has to show the same views after them. */
const COMPARED = 3;

/**
 * @param {{ library: string, size: number, saves: boolean }} job
 * @returns {Promise<{ time: number, views: object[] }>} The median of an edit, in milliseconds.
 */
export async function timeEdits({ library, size, saves }) {
  await run(library, saves, WARM_UP);
  return run(library, saves, { size, milliseconds: TIMED_MS });
}

async function run(library, saves, { size, milliseconds }) {
  const store = await STORES[library](entitiesOf(size), saves);
  store.view();
  if (saves) await store.save();
  collectGarbage();
  const [times, views] = [[], []];
  const end = performance.now() + milliseconds;
  for (let step = 0; step < COMPARED || performance.now() < end; step++) {
    const { id, population } = editOf(step, size);
    const start = performance.now();
    await store.edit(id, population);
    const view = store.view();
    if (saves) await store.save();
    times.push(performance.now() - start);
    if (step < COMPARED) views.push(view);
  }
  if (saves && size === WARM_UP.size) await checkStored(store, size, times.length);
  return { time: median(times), views };
}

async function checkStored(store, size, steps) {
  const cities = new Map(entitiesOf(size).map((city) => [city.id, city]));
  for (let step = 0; step < steps; step++) {
    const { id, population } = editOf(step, size);
    cities.get(id).population = population;
  }
  deepStrictEqual(await store.stored(), [...cities.values()]);
}
