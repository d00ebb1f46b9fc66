/* Three tabs, with seeded pauses, failed writes, writes in doubt, lost notices and compactions. */
import { expect, test, vi } from 'vitest';
import { HashMap, OrderedMap, Vector } from '../../../../src';
import { ensure, range } from '../../../support/helpers';
import { randomInts, scaled } from '../../../support/random';
import { textOf } from '../../../support/states';
import { Database, openTab } from './database';

// The journal's own waits would only slow the test down.
vi.mock('../../../../src/storage/journal/time-slicing', async (original) => ({
  ...(await original()),
  sleep: async () => {},
}));

const initial = {
  list: Vector.empty(),
  rows: Vector.empty(),
  byId: HashMap.empty(),
  cards: OrderedMap.empty(),
  filler: '',
};
const tick = () => new Promise(setImmediate);

function insertion(random, name) {
  return [
    ({ list }) => ({ list: list.push(name) }),
    ({ list }) => ({ list: list.insert(random(list.size + 1), name) }),
    ({ rows }) => ({ rows: rows.insert(random(rows.size + 1), { id: name }) }),
    ({ byId }) => ({ byId: byId.set(name, { id: name }) }),
    ({ cards }) => ({ cards: cards.insert(random(cards.size + 1), name, 0) }),
  ][random(5)];
}

const namesIn = ({ list, rows, byId, cards }) => [
  ...list,
  ...rows.map((row) => row.id),
  ...byId.keys(),
  ...cards.keys(),
];

async function run(seed, totals) {
  const random = randomInts(seed);
  const database = new Database();
  database.hasLocks = seed % 2 === 0;
  const tabs = [];
  for (let i = 0; i < 3; i++) tabs.push(await openTab(database, initial));

  // Each call of the storage, and each notice, waits here until the test picks it.
  const waiting = [];
  let isFaulty = true;
  database.deliver = (hear) => (isFaulty && random(3) === 0 ? undefined : waiting.push(hear));
  database.intercept = async (work, kind) => {
    await new Promise((resume) => waiting.push(resume));
    const fault = isFaulty ? random(kind === 'write' ? 10 : 40) : -1;
    const result = fault === 0 ? undefined : work();
    if (fault === 1 && kind === 'write' && result) totals.doubts++;
    if (fault === 0 || fault === 1) throw new Error('The disk failed');
    return result;
  };
  const step = async () => {
    waiting.splice(random(waiting.length), 1)[0]?.();
    await tick();
  };
  const finish = async () => {
    // A large save yields to the event loop, so it may be at work while nothing waits.
    for (let [idle, steps] = [0, 0]; idle < 5; steps++) {
      ensure(steps < 20_000, `The tabs never come to rest, at seed ${seed}`);
      idle = waiting.length > 0 ? 0 : idle + 1;
      await step();
    }
  };

  const inserted = [];
  for (let n = 0; n < 14; n++) {
    const tab = tabs[random(3)];
    // A long text fills the log, and so brings a compaction about.
    if (random(4) === 0) tab.edit(() => ({ filler: `${n}`.padEnd(3000, '.') }));
    else tab.edit(insertion(random, (inserted[inserted.length] = `n${n}`)));
    for (let steps = random(12); steps > 0; steps--) await step();
  }
  isFaulty = false;
  await finish();
  for (const tab of tabs) tab.edit(() => ({}));
  await finish();
  database.wakeAll();
  await finish();

  database.intercept = (work) => work();
  const stored = await database.load();
  for (const { store } of tabs)
    ensure(textOf(store.getState()) === textOf(stored), `The tabs differ, at seed ${seed}`);
  const reports = tabs
    .flatMap((tab) => tab.errors)
    .filter((error) => error.message !== 'The disk failed');
  const isUnsure = reports.some((error) => /may now be there twice/.test(error.message));
  const names = namesIn(stored);
  for (const name of inserted) {
    const count = names.filter((each) => each === name).length;
    const wasDropped = reports.some(({ cause }) =>
      JSON.stringify(cause?.mine)?.includes(`"${name}"`),
    );
    ensure(
      count === 1 || (count === 0 ? wasDropped : isUnsure),
      `${name} is there ${count} times, at seed ${seed}: ${reports}`,
    );
    totals[count === 1 ? 'once' : 'reported']++;
  }
  totals.compactions += database.generation - 1;
}

test(
  'all converge, and each insertion is there exactly once or was reported',
  async () => {
    const totals = { once: 0, reported: 0, doubts: 0, compactions: 0 };
    for (const seed of range(scaled(2000))) await run(seed, totals);
    expect(Math.min(totals.doubts, totals.compactions)).toBeGreaterThan(500);
    expect(totals.reported).toBeLessThan(totals.once / 200);
  },
  240_000 * Number(process.env.PERENNIAL_RUNS ?? 1),
);
