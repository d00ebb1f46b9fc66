import { EventEmitter } from 'node:events';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { HashMap, UndoHistory, Vector } from '../../../src';
import {
  JournalConflictError,
  keyValueStorage,
  levelStorage,
  openJournal,
} from '../../../src/storage/journal';
import { TimeSlicer } from '../../../src/storage/journal/time-slicing';
import { Splitter } from '../../../src/storage/journal/split';
import { LARGE, estimateSize, estimateLeafSize } from '../../../src/storage/journal/estimate-size';
import { createCodec } from '../../../src/storage/json';
import { boom, range } from '../../support/helpers';
import { codec, Point } from '../json/fixtures';
import { Disk, diskOfBodies, diskWith, rejection } from './disk';

afterEach(() => {
  vi.restoreAllMocks();
  vi.unstubAllGlobals();
});

test('a bad prefix, and a codec that cannot parse, are named', async () => {
  expect(() => keyValueStorage(new Disk().client)).toThrow('the prefix');
  await expect(new Disk().open({ codec: { stringify: String } })).rejects.toThrow('createCodec');
});

describe('damage is named', () => {
  test('in a head', async () => {
    const disk = await diskWith([1]);
    disk.data.set(disk.headKey, 'other');
    await expect(disk.open()).rejects.toThrow('its head is altered');
    disk.data.delete(disk.headKey);
    await expect(disk.open()).rejects.toThrow('its head is missing');
  });

  test.each([
    ['.)', 'Expected a line'],
    ['.+{}', 'Expected a line'],
    ['.(1\n)', 'Expected the start of a container'],
    ['.([1]\n)', 'Expected the start of a container'],
  ])('in the record %j', (body, message) =>
    expect(diskOfBodies(['#1 0', body]).open()).rejects.toThrow(`makes no sense: ${message}`),
  );
});

test('keys that have become equal since they were saved are refused, not merged', async () => {
  const named = (equals) => {
    const equivalence = { equals, hash: () => 0 };
    return { equivalence, codec: createCodec({ equivalences: { equivalence } }) };
  };
  const [strict, lax] = [named(Object.is), named(() => true)];
  const map = HashMap.from(
    ['a', 'b'].map((key) => [key, key.repeat(LARGE)]),
    strict.equivalence,
  );
  const disk = await diskWith([map], { codec: strict.codec });
  await expect(disk.open({ codec: lax.codec })).rejects.toThrow('repeat others');
});

test('without a head, the newest generation that is whole is salvaged', async () => {
  const [older, disk] = await Promise.all([diskWith([1]), diskWith([1, 2])]);
  for (const key of older.recordKeys) disk.data.set(key, older.data.get(key));
  disk.data.delete(disk.headKey);
  expect((await rejection(disk.open())).state).toBe(2);
  disk.data.delete('journal:b1');
  expect((await rejection(disk.open())).state).toBe(1);
});

test('the end of a long save is not taken for a short one', async () => {
  const disk = diskOfBodies(['#1 0', ',+[{"type":"set","path":[],"value":["a', '.+["]}]']);
  expect(await disk.load()).toEqual(['a+[']);
});

test('leftovers are removed by the first save that writes, and not sought again', async () => {
  const disk = await diskWith([[0]]);
  for (const key of ['journal:a2', 'journal:a3']) disk.data.set(key, 'left over');
  const { storage } = disk;
  const journal = await openJournal(storage, { initial: [] });
  await expect(journal.save([boom])).rejects.toThrow('Cannot encode');
  await journal.save([1]);
  expect(disk.recordKeys.length).toBe(disk.head.count);
  const remove = vi.spyOn(storage, 'remove');
  await journal.save([2]);
  expect(remove).not.toHaveBeenCalled();
});

test('a splice of the root is appended', async () => {
  expect((await diskWith([[1], [1, 2]])).head).toEqual({ generation: 1, count: 3 });
});

test('migrate may keep a state that is undefined', async () => {
  const disk = await diskWith([undefined]);
  expect(await disk.load({ version: 1, migrate: (state) => state })).toBeUndefined();
});

describe('a key-value storage whose head a rival changes', () => {
  test('while a record is written keeps that head', async () => {
    const disk = await diskWith([[0]]);
    const journal = await disk.open();
    disk.intercept = (work) => {
      if (disk.data.has('journal:a2')) disk.data.set(disk.headKey, 'rival');
      return work();
    };
    await expect(journal.save([1])).rejects.toThrow(JournalConflictError);
    expect(disk.data.get(disk.headKey)).toBe('rival');
  });

  test('has no more of its records removed', async () => {
    const disk = await diskWith([[0], [1]]);
    await disk.storage.remove('an older head', 'a', 0);
    expect(await disk.load()).toEqual([1]);
  });
});

describe('a Level database', () => {
  const open = (db) => openJournal(levelStorage(db), { initial: 0 });

  test('that failed a write is not used again until it has been closed', async () => {
    const disk = new Disk('Level');
    const db = Object.assign(new EventEmitter(), disk.client);
    const journal = await open(db);
    const failure = Object.assign(new Error('No space'), { code: 'LEVEL_IO_ERROR' });
    vi.spyOn(db, 'batch').mockRejectedValueOnce(failure);
    expect(await rejection(journal.save(1))).toBe(failure);
    expect((await rejection(journal.save(2))).cause).toBe(failure);
    db.emit('closed');
    await journal.save(3);
    expect(await disk.load()).toBe(3);
  });

  test('keeps its records under keys of ten digits', async () => {
    const { recordKeys } = await diskWith([1], { engine: 'Level' });
    expect(recordKeys).toEqual(['journal:a0000000000', 'journal:a0000000001']);
  });

  test('that does not open is a conflict only if it is locked', async () => {
    const failing = (code) => ({
      ...new Disk('Level').client,
      status: 'opening',
      open: () => Promise.reject(new Error('Not open', { cause: { code } })),
    });
    await expect(open(failing('LEVEL_LOCKED'))).rejects.toThrow(JournalConflictError);
    await expect(open(failing('LEVEL_CORRUPTION'))).rejects.toThrow('Not open');
  });
});

test('a compaction that fails is tried again, but not with each save', async () => {
  const disk = new Disk();
  const journal = await disk.open();
  const kept = 'k'.repeat(20_000);
  const { setItem } = disk.client;
  let tries = 0;
  disk.client.setItem = (key, value) => {
    if (key === 'journal:b0' && ++tries < 3) throw new Error('No room');
    return setItem(key, value);
  };
  const triedAt = [];
  for (let n = 0; n < 100 && tries < 3; n++) {
    await journal.save({ kept, text: `${n}`.padEnd(1000) });
    triedAt[tries] ??= n;
  }
  expect(disk.head.generation).toBe(2);
  for (const i of [1, 2, 3]) {
    expect(triedAt[i] - triedAt[i - 1]).toBeGreaterThan(5);
    expect(triedAt[i] - triedAt[i - 1]).toBeLessThan(15);
  }
});

describe('long work yields', () => {
  /** How often it does, if every slice is over at once. */
  async function pausesIn(work) {
    vi.spyOn(TimeSlicer.prototype, 'isDue', 'get').mockReturnValue(true);
    const yields = vi.spyOn(TimeSlicer.prototype, 'yield').mockResolvedValue().mockClear();
    await work();
    return yields.mock.calls.length;
  }
  const rows = () => Object.fromEntries(range(3000).map((n) => [n, {}]));

  test('between the records that it reads or removes', async () => {
    const disk = await diskWith(range(10).map((n) => [n]));
    expect(await pausesIn(() => disk.open())).toBeGreaterThan(10);
    const remove = () => disk.storage.remove(disk.data.get(disk.headKey), 'a', 0);
    expect(await pausesIn(remove)).toBeGreaterThan(20);
  });

  test('but not a small save, however slow the clock says that it is', async () => {
    const journal = await new Disk().open();
    let now = 0;
    vi.spyOn(Date, 'now').mockImplementation(() => (now += 100));
    const yields = vi.spyOn(TimeSlicer.prototype, 'yield');
    for (const n of range(3)) await journal.save({ list: range(100, n) });
    expect(yields).not.toHaveBeenCalled();
  });

  test('between the lines that it writes', async () => {
    const texts = range(10).fill('x'.repeat(LARGE));
    expect(await pausesIn(() => diskWith([texts]))).toBeGreaterThan(10);
  });

  test('as it compares two states, or two versions in a history', async () => {
    const journal = await (await diskWith([rows()])).open();
    expect(await pausesIn(() => journal.save(rows()))).toBeGreaterThan(4);
    const history = UndoHistory.of(rows()).commit(rows());
    const pauses = [...new Splitter([history]).lines()].filter(({ mark }) => !mark);
    expect(pauses.length).toBeGreaterThan(4);
  });

  test.each([false, true])('to timers, as in React Native: %s', async (isNative) => {
    if (isNative) {
      vi.stubGlobal('setImmediate', queueMicrotask);
      vi.stubGlobal('MessageChannel', undefined);
    }
    let hasFired = false;
    setTimeout(() => (hasFired = true));
    for (let turns = 0; !hasFired && turns < 1000; turns++) await new TimeSlicer().yield();
    expect(hasFired).toBe(true);
  });
});

describe('an estimate of size', () => {
  const text = 'x'.repeat(2000);
  const many = (make) => range(200).map(make);

  test.each(
    Object.entries({
      'whole numbers': many((n) => n * 1e6),
      fractions: many((n) => n / 7),
      objects: many((n) => ({ identifier: n, done: false })),
      'the keys of a map': HashMap.from([[text, 0]]),
      'a Vector': Vector.of(text),
      'a bigint': 10n ** 2000n,
      'a typed array': new Float64Array(200).fill(0.1),
      'an instance': new Point(text, 0),
      'an error': new Error(text),
      'a RegExp': new RegExp(text),
      'a URL': new URL(`a:${text}`),
    }),
  )('is near the length of the text of %s', (_, value) => {
    expect(estimateSize(value) / codec.stringify(value).length).toBeCloseTo(1, 0);
  });

  test('of a heavy leaf is all of it', () => {
    expect(estimateLeafSize(new Point(range(9).fill(text.repeat(10)), 0))).toBeGreaterThan(180_000);
  });

  test('bounds each line of a save, and the lines are few', () => {
    const state = { list: Vector.from(range(100).fill(text)) };
    const lengths = [...new Splitter([state]).lines()].map(
      ({ data = 0 }) => codec.stringify(data).length,
    );
    expect(Math.max(...lengths)).toBeLessThan(2 * LARGE);
    expect(lengths.length).toBeLessThan(15);
  });
});
