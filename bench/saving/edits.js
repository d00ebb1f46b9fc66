// Times an edit and its view, without a save and then with one.
import { deepStrictEqual } from 'node:assert';
import { median } from '../support/median.js';
import { collectGarbage } from '../support/heap.js';
import { editOf, entitiesOf } from './entities.js';
import { STORES } from './stores.js';

const WARM_UP_SIZE = 200;
const TIMED_MS = 400;
/** Every library makes at least so many edits, and has to show the same views after them. */
const COMPARED = 3;

/**
 * @param {{ library: string, size: number }} job
 * @returns {Promise<{ view: number, save?: number, views: object[] }>} Medians, in milliseconds.
 */
export async function timeEdits({ library, size }) {
  await run(library, WARM_UP_SIZE);
  return run(library, size);
}

async function run(library, size) {
  const store = await STORES[library](entitiesOf(size));
  const views = [];
  // It never yields to a timer, so redux-persist writes only when it is asked to.
  const timeSteps = async (save) => {
    collectGarbage();
    const times = [];
    const end = performance.now() + TIMED_MS;
    while (times.length < COMPARED || performance.now() < end) {
      const { id, population } = editOf(views.length, size);
      const start = performance.now();
      await store.edit(id, population);
      views.push(store.view());
      if (save) await save();
      times.push(performance.now() - start);
    }
    return median(times);
  };

  store.view();
  const result = { view: await timeSteps(), views: views.slice(0, COMPARED) };
  if (!store.save) return result;
  await store.save();
  result.save = await timeSteps(store.save);
  if (size === WARM_UP_SIZE) await checkStored(store, size, views.length);
  return result;
}

async function checkStored(store, size, steps) {
  const cities = new Map(entitiesOf(size).map((city) => [city.id, city]));
  for (let step = 0; step < steps; step++) {
    const { id, population } = editOf(step, size);
    cities.get(id).population = population;
  }
  deepStrictEqual(await store.stored(), [...cities.values()]);
}
