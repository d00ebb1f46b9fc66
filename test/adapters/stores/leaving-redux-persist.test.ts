/* Runs the manual's own `load` on what the real redux-persist has saved. */
import { readFileSync } from 'node:fs';
import { legacy_createStore as createStore } from '@reduxjs/toolkit';
import * as reduxPersist from 'redux-persist';
import { beforeEach, describe, expect, test, vi } from 'vitest';
import { Vector } from '../../../src';
import { keyValueStorage, openJournal } from '../../../src/storage/journal';
import { decode, encode } from '../../../src/storage/json';

const RECIPE = /^async function load\(\).*?^}/ms
  .exec(readFileSync('docs/saving.md', 'utf8'))[0]
  .replace(': any', '');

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

function load() {
  const ours = { Vector, keyValueStorage, openJournal, decode, encode };
  const page = { storage, localStorage: storage, console: { error: onError } };
  const scope = { ...reduxPersist, ...ours, ...page };
  return new Function('scope', `with (scope) return (${RECIPE})()`)(scope);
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

test('a new user starts with the defaults', async () => {
  expect((await load()).state).toStrictEqual({ theme: 'light', todos: Vector.empty() });
});
