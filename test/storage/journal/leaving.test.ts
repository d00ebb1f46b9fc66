/* Closing, clearing, and opening again at awkward moments. */
import { configureStore, prepareAutoBatched } from '@reduxjs/toolkit';
import { describe, expect, test, vi } from 'vitest';
import { createStore } from 'zustand/vanilla';
import { JournalConflictError, openJournal } from '../../../src/storage/journal';
import { boom, range } from '../../support/helpers';
import { Disk, diskWith, ENGINES, rejection } from './disk';

const nextTask = () => new Promise((resolve) => setImmediate(resolve));
const LONG = 'x'.repeat(600_000);

/** Makes the next so many writes fail. */
function failWrites(disk, count) {
  disk.intercept = (work, isWrite) => (isWrite && count-- > 0 ? boom() : work());
}

/** Makes each call take a task, as those of a real engine do. */
const slowDown = (disk) => (disk.intercept = (work) => nextTask().then(work));

describe('close', () => {
  async function following(first = { n: 0 }) {
    const disk = await diskWith([{ n: 0 }]);
    const [journal, store, onError] = [await disk.open(), createStore(() => first), vi.fn()];
    journal.follow(store, { select: ({ n }) => ({ n }), onError });
    return { disk, journal, store, onError };
  }

  test.each([false, true])(
    'stores an edit whose save failed, even after close was called: %s',
    async (isLate) => {
      const { disk, journal, store, onError } = await following();
      failWrites(disk, 1);
      store.setState({ n: 1 });
      if (!isLate) await nextTask();
      await journal.close();
      expect([await disk.load(), onError.mock.calls.length]).toEqual([{ n: 1 }, 1]);
    },
  );

  test('stores an edit that was made before follow', async () => {
    const { disk, journal } = await following({ n: 1 });
    await journal.close();
    expect(await disk.load()).toEqual({ n: 1 });
  });

  test.each([
    ['stores an edit of which Redux Toolkit has yet to tell', () => {}, 2],
    ['does not let such an edit undo a later save', (journal) => journal.save(0), 0],
  ])('%s', async (_, beforeClose, stored) => {
    const disk = new Disk();
    const journal = await disk.open({ initial: 0 });
    const store = configureStore({
      reducer: (n = 0, { type }) => (type === 'add' ? n + 1 : n),
      middleware: () => [],
      enhancers: (defaults) =>
        defaults({ autoBatch: { type: 'callback', queueNotification() {} } }),
    });
    journal.follow(store, { onError: boom });
    store.dispatch({ type: 'add' });
    await nextTask();
    store.dispatch({ type: 'add', ...prepareAutoBatched()(0) });
    await beforeClose(journal);
    await journal.close();
    expect(await disk.load()).toBe(stored);
  });

  test('resolves and calls onError if its last try fails, and tries only once', async () => {
    const { disk, journal, onError } = await following({ n: 1 });
    failWrites(disk, 1);
    await Promise.all([journal.close(), journal.close()]);
    expect([await disk.load(), onError.mock.calls]).toEqual([{ n: 0 }, [[new Error('boom')]]]);
  });

  test('reports a select that throws', async () => {
    const [journal, onError] = [await new Disk().open(), vi.fn()];
    journal.follow(
      createStore(() => 0),
      { select: boom, onError },
    );
    await journal.close();
    expect(onError).toHaveBeenCalledOnce();
  });

  test('of an idle tab writes nothing and reports nothing, whatever another tab has saved', async () => {
    const { disk, journal, onError } = await following();
    await (await disk.open()).save({ n: 5 });
    await journal.close();
    expect([await disk.load(), onError.mock.calls]).toEqual([{ n: 5 }, []]);

    const empty = new Disk();
    const first = await empty.open({ initial: { n: 0 } });
    first.follow(
      createStore(() => ({ n: 0 })),
      { onError: boom },
    );
    await first.close();
    expect(empty.written).toBe(0);
  });

  test('does not undo a later save, nor bring back what was cleared', async () => {
    for (const leave of [(journal) => journal.save('initial'), (journal) => journal.clear()]) {
      const { disk, journal, store } = await following();
      store.setState({ n: 1 });
      void leave(journal);
      await journal.close();
      expect(await disk.load()).toBe('initial');
    }
  });
});

describe.each(ENGINES)('on a %s storage', (engine) => {
  test('clear leaves nothing, not even of the saves under way, and the next save starts afresh', async () => {
    const disk = await diskWith([{ token: 1 }, { token: 2 }], { engine });
    const [journal, store] = [await disk.open(), createStore(() => 0)];
    journal.follow(store, { onError: boom });
    const running = journal.save({ token: LONG });
    await null;
    const waiting = journal.save({ token: 4 });
    const clearing = journal.clear();
    store.setState(5);
    await Promise.all([running, waiting, clearing, nextTask()]);
    expect([disk.data.size, journal.state]).toEqual([0, 'initial']);
    await Promise.all([journal.save({ token: 2 }), journal.clear(), journal.save({ token: 2 })]);
    expect([await disk.load(), journal.state]).toEqual([{ token: 2 }, { token: 2 }]);
    await journal.close();
    await expect(journal.clear()).rejects.toThrow('closed');
  });

  test("clear removes another writer's records, and that writer cannot go on", async () => {
    const disk = await diskWith([[1]], { engine });
    const [mine, other] = [await disk.open(), await disk.open()];
    await other.save([2]);
    await mine.clear();
    await expect(other.save([3])).rejects.toThrow(JournalConflictError);
    expect(disk.data.size).toBe(0);
  });

  test('a crash or a failure at any write of clear leaves the state or nothing', async () => {
    const full = await diskWith(
      range(5).map((n) => [n]),
      { engine },
    );
    for (const at of range(full.data.size + 1)) {
      const disk = full.copy();
      const journal = await disk.open();
      let [writes, crashed] = [0, undefined];
      disk.intercept = (work, isWrite) =>
        isWrite && writes++ === at ? ((crashed = disk.copy()), boom()) : work();
      await journal.clear().catch(() => {});
      expect(await crashed.load()).toEqual(at === 0 ? [4] : 'initial');
      for (const [place, next] of [
        [disk, journal],
        [crashed, await crashed.open()],
      ]) {
        await next.save(['new']);
        expect([await place.load(), place.recordKeys.length]).toEqual([['new'], place.head.count]);
      }
    }
  });

  test('clear empties a storage that is full', async () => {
    const disk = await diskWith([[1], [2]], { engine });
    disk.quota = disk.size;
    await (await disk.open()).clear();
    expect(disk.data.size).toBe(0);
  });

  test('an open waits for a close or a clear that was not awaited', async () => {
    const disk = new Disk(engine);
    if (engine !== ENGINES[0]) slowDown(disk);
    const first = await disk.open();
    void first.save([LONG]);
    void first.close();
    const second = await disk.open();
    expect(second.state).toEqual([LONG]);
    await second.save([2]);
    void second.clear();
    expect((await disk.open()).state).toBe('initial');
  });

  test.each([false, true])(
    'opens that migrate at once all succeed, from several processes: %s',
    async (isApart) => {
      const disk = await diskWith([{ n: 1 }], { engine });
      if (engine !== ENGINES[0]) slowDown(disk);
      const options = { initial: 0, version: 1, migrate: ({ n }) => [n] };
      // Only a Level database tests and writes in one step here, and then only within a process.
      const open = async (delay) => {
        for (let i = 0; isApart && i < delay; i++) await nextTask();
        return openJournal(isApart ? disk.storageOn(disk.connect()) : disk.storage, options);
      };
      const journals = await Promise.all([0, 5, 11].map(open));
      expect(journals.map(({ state }) => state)).toEqual([[1], [1], [1]]);
      await journals[1].save([2]);
      expect(await disk.load({ version: 1 })).toEqual([2]);
    },
  );
});

describe.each(ENGINES.slice(0, 2))('a %s storage', (engine) => {
  test.each([[[1, 2]], [[1, LONG]], ['whole']])(
    'that is emptied at any moment of a save never opens as damaged',
    async (state) => {
      const full = await diskWith([[1]], { engine });
      let conflicts = 0;
      for (let at = 0, calls = Infinity; at <= calls; at++) {
        const disk = full.copy();
        const journal = await disk.open();
        calls = 0;
        disk.intercept = (work) => (calls++ === at && disk.data.clear(), work());
        await journal
          .save(state)
          .catch((error) => (conflicts += error instanceof JournalConflictError));
        expect(disk.data.size, `call ${at}`).toBe(at < calls ? 0 : disk.head.count + 1);
      }
      expect(conflicts).toBeGreaterThan(5);
    },
  );

  test.each(['removeMany', 'multiRemove'])('removes records with its %s', async (name) => {
    const disk = await diskWith(
      range(20).map((n) => [n]),
      { engine },
    );
    disk.client[name] = vi.fn((keys) => keys.forEach((key) => disk.data.delete(key)));
    await (await disk.open()).save('whole');
    expect([disk.client[name].mock.calls.length, disk.recordKeys.length]).toEqual([1, 2]);
  });

  test('is cleared past a gap in its records, and if it takes no write at all', async () => {
    const disk = await diskWith(
      range(9).map((n) => [n]),
      { engine },
    );
    const journal = await disk.open();
    disk.data.delete('journal:a3');
    disk.quota = 0;
    expect((await rejection(journal.save([]))).message).toMatch('quota');
    await journal.clear();
    expect(disk.data.size).toBe(0);
  });
});
