/* Runs the manual's own `load` on what the real redux-persist has saved. */
import { readFileSync } from 'node:fs';
import { legacy_createStore as createStore } from '@reduxjs/toolkit';
import { transformSync } from 'esbuild';
import * as reduxPersist from 'redux-persist';
import { beforeEach, describe, expect, test, vi } from 'vitest';
import { Vector } from '../../../src';
import { keyValueStorage, openJournal } from '../../../src/storage/journal';
import { decode, encode } from '../../../src/storage/json';

const RECIPE = transformSync(
  /^async function load\(\).*?(?=^localStorage)/ms.exec(readFileSync('docs/journal.md', 'utf8'))[0],
  { loader: 'ts' },
).code;

let disk, room, onError;
beforeEach(() => void ([disk, room, onError] = [new Map(), Infinity, vi.fn()]));

const storage = {
  getItem: async (key) => disk.get(key) ?? null,
  async setItem(key, text) {
    if (room-- <= 0) throw new Error('Full');
    disk.set(key, text);
  },
  removeItem: async (key) => void disk.delete(key),
};

function load(localStorage = storage) {
  const ours = { Vector, keyValueStorage, openJournal, decode, encode };
  const page = { storage, localStorage, console: { error: onError } };
  const scope = { ...reduxPersist, ...ours, ...page };
  return new Function('scope', `with (scope) return (() => { ${RECIPE} return load(); })()`)(scope);
}

async function persist(state, transforms) {
  const reducer = reduxPersist.persistReducer(
    { key: 'app', storage, transforms },
    (s = state) => s,
  );
  const persistor = await new Promise((resolve) => {
    const made = reduxPersist.persistStore(createStore(reducer), null, () => resolve(made));
  });
  await persistor.flush();
}

const MOVED = { theme: 'dark', todos: Vector.of({ title: 'Sweep' }) };

describe.each([
  ['plain data', { ...MOVED, todos: MOVED.todos.toArray() }, []],
  ['collections', MOVED, [reduxPersist.createTransform(encode, decode)]],
])('redux-persist has saved %s', (_, state, transforms) => {
  beforeEach(() => persist(state, transforms));

  test('it moves once, and later saves are kept', async () => {
    const journal = await load();
    expect(journal.state).toStrictEqual(MOVED);
    expect(disk.has('persist:app')).toBe(false);
    expect((await load()).state).toStrictEqual(MOVED);
    await journal.save({ ...MOVED, theme: 'red' });
    expect((await load()).state).toStrictEqual({ ...MOVED, theme: 'red' });
    expect(onError).not.toHaveBeenCalled();
  });

  test('it stays, whichever write of the first save fails', async () => {
    const before = new Map(disk);
    let writes = 0;
    for (; ; writes++) {
      [disk, room] = [new Map(before), writes];
      expect((await load()).state).toStrictEqual(MOVED);
      if (onError.mock.calls.length === writes) break;
      expect(disk.get('persist:app')).toBe(before.get('persist:app'));
      room = Infinity;
      expect((await load()).state).toStrictEqual(MOVED);
      expect(disk.has('persist:app')).toBe(false);
    }
    expect(writes).toBeGreaterThan(2);
  });

  test('if it cannot be read, nothing is written or removed', async () => {
    disk.set('persist:app', disk.get('persist:app').slice(0, -1));
    const before = new Map(disk);
    await expect(load()).rejects.toThrow(SyntaxError);
    expect(disk).toEqual(before);
  });
});

describe('in a localStorage with no room for both', () => {
  const todos = Array.from({ length: 3000 }, (_, n) => `${n}`.padEnd(200));
  const moved = { theme: 'dark', todos: Vector.from(todos) };
  const sizeOf = (items) => [...items].flat().join('').length;

  /** `onWrite` is called after each write. */
  const withQuota = (quota, onWrite = () => {}) => ({
    getItem: (key) => disk.get(key) ?? null,
    setItem(key, text) {
      if (sizeOf(new Map(disk).set(key, text)) > quota)
        throw new DOMException('No room', 'QuotaExceededError');
      disk.set(key, text);
      onWrite();
    },
    removeItem: (key) => (disk.delete(key), onWrite()),
  });

  beforeEach(() => persist({ theme: 'dark', todos }, []));

  test.each([0.55, 0.98])('old data at %d of the quota moves, and saves go on', async (share) => {
    const localStorage = withQuota(sizeOf(disk) / share);
    const journal = await load(localStorage);
    expect(journal.state).toStrictEqual(moved);
    expect(disk.has('persist:app')).toBe(false);
    await journal.save({ ...moved, theme: 'red' });
    expect((await load(localStorage)).state).toStrictEqual({ ...moved, theme: 'red' });
    expect(onError).not.toHaveBeenCalled();
  });

  test('a tab that is closed between any two tasks loses nothing', async () => {
    const quota = sizeOf(disk) / 0.55;
    const left = [];
    await load(withQuota(quota, () => queueMicrotask(() => left.push(new Map(disk)))));
    expect(left.length).toBeGreaterThan(4);
    for (disk of left) expect((await load(withQuota(quota))).state).toStrictEqual(moved);
  });

  test('if the journal does not fit at all, the old data is put back', async () => {
    const oldText = disk.get('persist:app');
    const localStorage = withQuota(Infinity);
    const { setItem } = localStorage;
    localStorage.setItem = (key, text) =>
      key === 'app:a2' ? withQuota(0).setItem(key, text) : setItem(key, text);
    expect((await load(localStorage)).state).toStrictEqual(moved);
    expect([...disk]).toEqual([['persist:app', oldText]]);
    expect(onError).toHaveBeenCalledOnce();
  });
});

test('a new user starts with the defaults', async () => {
  expect((await load()).state).toStrictEqual({ theme: 'light', todos: Vector.empty() });
});
