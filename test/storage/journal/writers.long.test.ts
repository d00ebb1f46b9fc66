/* Two journals on one storage, with their calls to it interleaved at random. */
import { expect, test } from 'vitest';
import {
  JournalConflictError,
  JournalDamagedError,
  openJournal,
} from '../../../src/storage/journal';
import { ensure, range } from '../../support/helpers';
import { randomInts, scaled } from '../../support/random';
import { Disk, diskWith, ENGINES, exactly } from './disk';

const ASYNC = ENGINES.slice(1);

/** Runs the tasks, holding each call to the disk back until chance picks it. */
async function interleave(disk, random, tasks) {
  const held = [];
  disk.intercept = (work) => new Promise((resolve) => held.push(() => resolve(work())));
  let isDone = false;
  const done = Promise.all(tasks.map((task) => task())).finally(() => (isDone = true));
  done.catch(() => {});
  // With a bias for the newest call, one task gets far ahead of the other.
  const bias = [0, 2, 8, 30][random(4)];
  while (!isDone) {
    await new Promise((resolve) => setImmediate(resolve));
    const index = random(bias + 1) > 0 ? held.length - 1 : random(held.length);
    held.splice(index, 1)[0]?.();
  }
  await done;
}

/** Each change adds a field, so that a mixture of two writers is a state that neither gave. */
function writer(name, storage, random, given, resolved) {
  return async () => {
    try {
      const journal = await openJournal(storage, { initial: {} });
      for (const n of range(4)) {
        const text = name.repeat(random(40) === 0 ? 270_000 : random(2) * 5000);
        const state = { ...journal.state, [name + n]: true, text };
        given.add(exactly(state));
        await journal.save(state);
        resolved.push(name + n);
      }
    } catch (error) {
      if (!(error instanceof JournalConflictError)) throw error;
      return void resolved.conflicts++;
    }
  };
}

const late = (disk, calls, task) => async () => {
  for (let i = 0; i < calls; i++) await disk.intercept(() => {}, false);
  await task();
};

async function race(engine, seed, connect) {
  const random = randomInts(seed);
  const disk = await diskWith(random(3) ? [{ first: true }] : [], { engine });
  const given = new Set([exactly({ first: true }), exactly({})]);
  const resolved = Object.assign([], { conflicts: 0 });
  const [a, b] = ['a', 'b'].map((name) => writer(name, connect(disk), random, given, resolved));
  await interleave(disk, random, [a, late(disk, random(40), b)]);
  return { disk, given, resolved };
}

test.each(ASYNC)('on one %s storage, no save that resolved is lost or mixed', async (engine) => {
  let conflicts = 0;
  for (const seed of range(scaled(200))) {
    const { disk, given, resolved } = await race(engine, seed, (disk) => disk.storage);
    const state = await disk.load({ initial: {} });
    ensure(given.has(exactly(state)), `Seed ${seed} mixed the writers`);
    ensure(
      resolved.length > 0 && resolved.every((name) => state[name]),
      `Seed ${seed} lost a save`,
    );
    conflicts += resolved.conflicts;
  }
  expect(conflicts).toBeGreaterThan(scaled(60));
});

test('two processes on a key-value storage, which has no atomic test, are never mixed', async () => {
  let opened = 0;
  for (const seed of range(scaled(200))) {
    try {
      const { disk, given } = await race(ENGINES[1], seed, (disk) =>
        disk.storageOn(disk.connect()),
      );
      ensure(
        given.has(exactly(await disk.load({ initial: {} }))),
        `Seed ${seed} mixed the writers`,
      );
      opened++;
    } catch (error) {
      if (!(error instanceof JournalDamagedError)) throw error;
    }
  }
  expect(opened).toBeGreaterThan(scaled(130));
});

test.each(ASYNC)('a reader of a %s storage sees no damage during compactions', async (engine) => {
  const found = new Set();
  for (const seed of range(scaled(150))) {
    const random = randomInts(seed);
    const disk = new Disk(engine);
    const journal = await disk.open();
    const stateOf = (n) => ({ n, text: String(n).repeat(n % 3 === 2 ? 5000 : 1) });
    let resolved = -1;
    const write = async () => {
      for (const n of range(7)) await journal.save(stateOf(n)).then(() => (resolved = n));
    };
    const read = async () => {
      const oldest = resolved;
      const { state } = await disk.open({ initial: stateOf(-1) });
      expect(state).toEqual(stateOf(Math.max(state.n, oldest)));
      found.add(state.n);
    };
    const readOrGiveUp = () =>
      read().catch((error) => ensure(error instanceof JournalConflictError, error));
    await interleave(disk, random, [write, late(disk, random(60), readOrGiveUp)]);
    expect(disk.head.generation).toBeGreaterThan(2);
  }
  expect(found.size).toBeGreaterThan(4);
});
