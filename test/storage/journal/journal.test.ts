import { configureStore } from '@reduxjs/toolkit';
import { describe, expect, test, vi } from 'vitest';
import { createStore } from 'zustand/vanilla';
import { HashMap, produce, SortedList, Vector } from '../../../src';
import {
  JournalConflictError,
  JournalDamagedError,
  openJournal,
} from '../../../src/storage/journal';
import { boom, range } from '../../support/helpers';
import { byLength, codec, Money, Point } from '../json/fixtures';
import { Disk, diskWith, ENGINES, rejection, sealed } from './disk';

const nextTask = () => new Promise((resolve) => setImmediate(resolve));

describe.each(ENGINES)('on a %s storage', (engine) => {
  test('initial is the state only while nothing is stored, and opening writes nothing', async () => {
    const disk = new Disk(engine);
    const initial = Vector.of(1);
    expect((await disk.open({ initial })).state).toBe(initial);
    expect((await disk.open({ initial: () => initial })).state).toBe(initial);
    await expect(disk.open({ initial: async () => boom() })).rejects.toThrow('boom');
    const journal = await disk.open({ initial: async () => initial });
    expect(journal.state).toBe(initial);
    expect(disk.written).toBe(0);
    await journal.save(initial);
    const { written } = disk;
    expect((await disk.open({ initial: boom })).state).toEqual(initial);
    expect(disk.written).toBe(written);
  });

  test('any value can be the state', async () => {
    const disk = new Disk(engine);
    const { save } = await disk.open();
    for (const state of [undefined, null, 0, -0, '', [], {}, { then: 1 }, 5n, Vector.of(1)]) {
      await save(state);
      expect(await disk.load()).toStrictEqual(state);
    }
  });

  test('saves that wait are merged, and an equal state writes nothing', async () => {
    const disk = await diskWith([{ n: 0 }], { engine });
    const journal = await disk.open();
    const saves = range(50).map((n) => journal.save({ n }));
    expect(journal.state).toEqual({ n: 49 });
    await saves[0];
    expect(await disk.load()).toEqual({ n: 49 });
    expect(disk.head.count).toBe(3);
    const { written } = disk;
    await journal.save({ n: 49 });
    expect(disk.written).toBe(written);
  });

  test('close finishes what waits, even saves that came during a write, and refuses more', async () => {
    const disk = new Disk(engine);
    const journal = await disk.open();
    let closing;
    disk.intercept = (work) => {
      if (!closing) {
        void journal.save([1, 2]);
        closing = journal.close();
      }
      return work();
    };
    await journal.save([1]);
    await closing;
    expect(await disk.load()).toEqual([1, 2]);
    await expect(journal.save([3])).rejects.toThrow('The journal is closed');
    expect(() =>
      journal.follow(
        createStore(() => 0),
        { onError: boom },
      ),
    ).toThrow('closed');
    expect(journal.state).toEqual([1, 2]);
    await journal.close();
  });

  test('a writer that has been overtaken is refused for good, even with nothing to write', async () => {
    const disk = await diskWith([[0]], { engine });
    const [first, second] = [await disk.open(), await disk.open()];
    await second.save([2]);
    const data = new Map(disk.data);
    for (const state of [[0], [1], 'whole', [1]])
      await expect(first.save(state)).rejects.toThrow(JournalConflictError);
    expect(disk.data).toEqual(data);
  });
});

test('a draft is saved as it is at the call', async () => {
  const disk = new Disk();
  const journal = await disk.open();
  let saving;
  produce({ n: 0 }, (draft) => {
    draft.n = 1;
    saving = journal.save(draft);
    draft.n = 2;
  });
  await saving;
  expect(await disk.load()).toEqual({ n: 1 });
});

describe('follow', () => {
  test('saves the selected part of a Redux store until it is stopped', async () => {
    const disk = new Disk();
    const journal = await disk.open({ initial: HashMap.empty() });
    const store = configureStore({
      reducer: {
        kept: (map = journal.state, { type }) => (type === 'add' ? map.set(map.size, 'x') : map),
        actions: (count = 0) => count + 1,
      },
      middleware: () => [],
    });
    const stop = journal.follow(store, { select: (state) => state.kept, onError: boom });
    store.dispatch({ type: 'other' });
    await nextTask();
    expect(disk.written).toBe(0);
    store.dispatch({ type: 'add' });
    stop();
    stop();
    store.dispatch({ type: 'add' });
    await journal.close();
    expect([...(await disk.load())]).toEqual([[0, 'x']]);
  });

  test('reports merged saves that fail once, goes on, and ends with close', async () => {
    const disk = new Disk();
    const journal = await disk.open();
    const store = createStore(() => ({ a: 0, b: 0 }));
    const onError = vi.fn();
    journal.follow(store, { onError });
    disk.quota = 0;
    for (const a of range(5)) store.setState({ a });
    await nextTask();
    expect(onError.mock.calls).toEqual([[new Error('The quota is full')]]);
    disk.quota = Infinity;
    store.setState({ b: 1 });
    await journal.close();
    store.setState({ b: 2 });
    await nextTask();
    expect(await disk.load()).toEqual({ a: 4, b: 1 });
    expect(onError).toHaveBeenCalledOnce();
  });

  test('a select that throws goes to onError, and not to whoever changed the store', async () => {
    const store = createStore(() => 0);
    const onError = vi.fn();
    (await new Disk().open()).follow(store, { select: boom, onError });
    store.setState(1);
    expect(onError.mock.calls).toEqual([[new Error('boom')]]);
  });

  test('checks its arguments', async () => {
    const { follow } = await new Disk().open();
    const store = createStore(() => 0);
    expect(() => follow({}, { onError: boom })).toThrow('getState and subscribe');
    expect(() => follow(store)).toThrow('onError');
    expect(() => follow(store, { select: 'a', onError: boom })).toThrow('select');
  });
});

/** The error of an open, which has to leave the storage alone. */
async function refusal(disk, options) {
  const [data, written] = [new Map(disk.data), disk.written];
  const error = await rejection(disk.open(options));
  expect([disk.data, disk.written]).toEqual([data, written]);
  expect(error).not.toBeInstanceOf(JournalDamagedError);
  return `${error.name}: ${error.message}`;
}

describe('codec', () => {
  const words = SortedList.from(['bb', 'a'], byLength);
  const last = { words: words.add('ccc'), at: new Point(1, 2), cost: new Money(5n) };

  test('keeps classes and comparators', async () => {
    const state = await (await diskWith([{ words }, last], { codec })).load({ codec });
    expect(codec.stringify(state)).toBe(codec.stringify(last));
    expect(state.words.comparator).toBe(byLength);
  });

  test.each([[[{ at: last.at }]], [[{}, { at: last.at }]]])(
    'one that lacks a class is not taken for damage',
    async (states) => {
      expect(await refusal(await diskWith(states, { codec }))).toMatch('"Point" is not a name');
    },
  );

  test('nor is a fromJSON that throws a SyntaxError', async () => {
    const disk = await diskWith([[new Money(1n)]], { codec });
    const spy = vi.spyOn(Money, 'fromJSON').mockImplementation(() => JSON.parse('{'));
    expect(await refusal(disk, { codec })).toMatch('Cannot decode');
    spy.mockRestore();
  });
});

describe('version and migrate', () => {
  test('migrate runs once, and its result is stored at once', async () => {
    const disk = await diskWith([{ n: 1 }, { n: 2 }], { version: 1 });
    const migrate = vi.fn(async ({ n }) => Vector.of(n));
    const journal = await disk.open({ version: 3, migrate });
    expect(await disk.load({ version: 3 })).toEqual(Vector.of(2));
    await journal.save(journal.state.push(3));
    expect(await disk.load({ version: 3, migrate })).toEqual(Vector.of(2, 3));
    expect(migrate.mock.calls).toEqual([[{ n: 2 }, 1]]);
  });

  test('initial is not migrated', async () => {
    expect(await new Disk().load({ version: 2, migrate: boom })).toBe('initial');
  });

  test('a migrate that alters its argument is stored all the same', async () => {
    const disk = await diskWith([{ n: 1 }]);
    await disk.open({ version: 1, migrate: (state) => Object.assign(state, { n: 2 }) });
    expect(await disk.load({ version: 1 })).toEqual({ n: 2 });
  });

  test('on a full disk it opens, and the next save stores the new version', async () => {
    const disk = await diskWith([{ n: 1 }], { engine: 'async key-value' });
    disk.quota = disk.size;
    const journal = await disk.open({ version: 1, migrate: ({ n }) => [n] });
    expect(await disk.load()).toEqual({ n: 1 });
    disk.quota = Infinity;
    await journal.save(journal.state);
    expect(await disk.load({ version: 1 })).toEqual([1]);
  });

  test.each([
    [{ version: 1 }, 'RangeError: The journal holds version 2 of the state, and this application'],
    [{ version: 3 }, 'there is no migrate'],
    [{ version: 3, migrate: boom }, 'boom'],
    [{ version: 3, migrate: async () => boom() }, 'boom'],
    [{ version: 3, migrate() {} }, 'migrate gave undefined'],
    [{ version: 3, migrate: () => ({ a: [boom] }) }, 'Cannot encode $.a[0]'],
    [{ version: 3, migrate: () => ['x'.repeat(300_000), 1, [boom]] }, 'Cannot encode $[2][0]'],
  ])('%o is refused', async (options, message) => {
    expect(await refusal(await diskWith([{ n: 1 }], { version: 2 }), options)).toMatch(message);
  });

  test('a newer format is refused', async () => {
    const disk = await diskWith([1]);
    disk.data.set(disk.headKey, sealed('2 of some other shape'));
    expect(await refusal(disk)).toMatch(/^RangeError: .* version 2 of the format.*upgrade/);
  });
});

test('bad arguments are named', async () => {
  const { storage, client } = new Disk();
  for (const [args, message] of [
    [[client, { initial: 0 }], 'keyValueStorage'],
    [[undefined, { initial: 0 }], 'the storage'],
    [[storage], 'the options'],
    [[storage, {}], 'initial'],
    [[storage, { initial: 0, verison: 1 }], 'verison'],
    [[storage, { initial: 0, codec: {} }], 'createCodec'],
    [[storage, { initial: 0, codec: null }], 'createCodec'],
    [[storage, { initial: 0, migrate: {} }], 'migrate'],
    ...[-1, 1.5, '1', NaN, null, 1e21].map((version) => [
      [storage, { initial: 0, version }],
      'version',
    ]),
  ])
    await expect(openJournal(...args)).rejects.toThrow(new RegExp(message, 'i'));
});
