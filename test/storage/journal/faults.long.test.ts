/* A crash or a failure at every call to the storage in turn. */
import { describe, expect, test } from 'vitest';
import { OrderedMap, UndoHistory } from '../../../src';
import { ensure, range } from '../../support/helpers';
import { Disk, ENGINES, exactly } from './disk';

const FAULT = new Error('The disk failed');

const state = (n, text = '') => ({
  n,
  items: OrderedMap.from(range(n).map((i) => [i, { i }])),
  undo: UndoHistory.of(0).commit(n),
  text,
});

const [SOME, MUCH] = ['s'.repeat(5000), 'm'.repeat(270_000)];
const migration = { version: 1, migrate: (old) => ({ ...old, isMigrated: true }) };

/** Each is a list of sessions: the options to open with, and the states to save. */
const SCRIPTS = {
  'appends and a compaction': [[{}, [state(1), state(2), state(3, SOME), state(4), state(5)]]],
  'a reopening and a migration': [
    [{}, [state(1), state(2)]],
    [{}, [state(3), state(3)]],
    [migration, [state(4), state(5)].map(migration.migrate)],
  ],
  'saves of several records': [[{}, [state(1, MUCH), state(2, `${MUCH}!`), state(3)]]],
};

/** Runs a script, and keeps the list of the states that the storage may hold. */
class Run {
  options = {};
  allowed = ['initial'];
  failures = 0;

  constructor(disk) {
    this.disk = disk;
  }

  async play(script, afterSave = async () => {}) {
    for (const [options, states] of script) {
      if (options.migrate)
        this.allowed = this.allowed.map((old) => (old === 'initial' ? old : options.migrate(old)));
      this.options = options;
      this.journal = undefined;
      while (!this.journal)
        await this.#attempt(async () => (this.journal = await this.disk.open(options)));
      for (const next of states) {
        this.allowed = [...this.allowed, next];
        if (await this.#attempt(() => this.journal.save(next))) this.allowed = [next];
        await afterSave();
      }
    }
  }

  async #attempt(work) {
    try {
      await work();
      return true;
    } catch (error) {
      if (error !== FAULT && error.message !== 'The quota is full') throw error;
      this.failures++;
      return false;
    }
  }
}

async function verify({ disk, options, allowed }) {
  const found = exactly(await disk.load(options));
  ensure(
    allowed.some((each) => exactly(each) === found),
    `It opened as ${found.slice(0, 200)}`,
  );
}

/** A good save holds everything, and leaves only the records that the head counts. */
async function verifyRecovery(disk, journal, options) {
  const last = { ...(journal.state === 'initial' ? {} : journal.state), isLast: true };
  await journal.save(last);
  await verify({ disk, options, allowed: [last] });
  expect(disk.recordKeys.length).toBe(disk.head.count);
}

/** What the nth call from the fault on does, and whether an error follows it. */
const FAILURES = {
  once: (nth, work) => (nth === 0 ? fail() : work()),
  'for a while': (nth, work) => (nth < 4 ? fail() : work()),
  'after it was applied': (nth, work) => (nth === 0 ? fail(work) : work()),
  'after it was applied, for a while': (nth, work) => (nth < 3 ? fail(work) : work()),
};

function fail(work?) {
  work?.();
  throw FAULT;
}

describe.each(ENGINES)('on a %s storage', (engine) => {
  describe.each(Object.entries(SCRIPTS))('during %s', (name, script) => {
    test('a crash at any call', async () => {
      const run = new Run(new Disk(engine));
      const crashes = [];
      // What a crash leaves is what the last write left, with all that has resolved since.
      const crash = () => crashes.push({ ...run, disk: run.disk.copy() });
      run.disk.intercept = (work, isWrite) => (isWrite && crash(), work());
      await run.play(script, async () => void crash());
      expect(run.disk.head.generation).toBeGreaterThan(1);
      for (const { disk, options, allowed } of crashes) {
        await verify({ disk, options, allowed });
        await verifyRecovery(disk, await disk.open(options), options);
      }
    });

    // Long records are slow, so there the engines share the kinds of failure between them.
    const kinds = Object.entries(FAILURES).filter(
      (_, i) =>
        !name.includes('several') || [[0], [3], [1, 2]][ENGINES.indexOf(engine)].includes(i),
    );
    test.each(kinds)('any call failing %s', async (_, failure) => {
      let failures = 0;
      for (let at = 0, calls = Infinity; at < calls; at++) {
        const run = new Run(new Disk(engine));
        calls = 0;
        run.disk.intercept = (work) => (calls++ < at ? work() : failure(calls - 1 - at, work));
        // Before the fault, and once a save has made up for it, the runs are all the same.
        let isMended = false;
        const afterSave = async () => {
          if (calls <= at || isMended) return;
          await verify(run);
          isMended = calls > at + 4 && run.failures > 0 && run.allowed.length === 1;
        };
        await run.play(script, afterSave);
        run.disk.intercept = (work) => work();
        await verifyRecovery(run.disk, run.journal, run.options);
        failures += run.failures;
      }
      expect(failures).toBeGreaterThan(10);
    });

    test('a quota that any write overfills', async () => {
      const free = new Run(new Disk(engine));
      const sizes = new Set();
      free.disk.intercept = (work) => [work(), sizes.add(free.disk.size)][0];
      await free.play(script);
      let failures = 0;
      for (const size of sizes) {
        const run = new Run(new Disk(engine));
        run.disk.quota = size - 1;
        await run.play(script, async () => {
          await verify(run);
          // What was written in vain does not stay to fill the quota.
          if (run.disk.data.size > 0) expect(run.disk.recordKeys.length).toBe(run.disk.head.count);
        });
        run.disk.quota = Infinity;
        await verifyRecovery(run.disk, run.journal, run.options);
        failures += run.failures;
      }
      expect(failures).toBeGreaterThan(3);
    });
  });
});
