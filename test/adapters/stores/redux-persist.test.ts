import { combineReducers, configureStore } from '@reduxjs/toolkit';
import {
  createMigrate,
  createTransform,
  PERSIST,
  persistReducer,
  persistStore,
} from 'redux-persist';
import autoMergeLevel2 from 'redux-persist/es/stateReconciler/autoMergeLevel2';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { HashMap, isCollection, SortedSet, Vector } from '../../../src';
import { decode, encode, parse, stringify } from '../../../src/storage/json';
import { middlewareOptions } from '../../../src/adapters/redux';
import { byLength, codec, GOLDEN } from '../../storage/json/fixtures';

const PLAIN = {};
const RECIPE = { transforms: [createTransform(encode, decode)] };
const AS_TEXT = { transforms: [createTransform(stringify, parse)] };
const EITHER_FORM = {
  transforms: [
    createTransform(encode, (data, _key, stored) =>
      stored._persist.startsWith('"') ? parse(data) : decode(data),
    ),
  ],
};

let disk;
const storage = {
  getItem: async (key) => disk.get(key) ?? null,
  setItem: async (key, text) => void disk.set(key, text),
  removeItem: async (key) => void disk.delete(key),
};
beforeEach(() => {
  disk = new Map();
  vi.useFakeTimers();
});
afterEach(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
});

const holding =
  (initial) =>
  (state = initial, action) =>
    action.type === 'put' ? { ...state, ...action.payload } : state;
const persisted = (config, reducer) => persistReducer({ key: 'app', storage, ...config }, reducer);

/** Starts the application, makes a change, lets it save, and gives its last state. */
async function run(reducer, change = {}) {
  const serializableCheck = { ...middlewareOptions.serializableCheck, ignoredActions: [PERSIST] };
  const store = configureStore({
    reducer,
    middleware: (getDefault) => getDefault({ ...middlewareOptions, serializableCheck }),
  });
  persistStore(store);
  await vi.runAllTimersAsync();
  store.dispatch({ type: 'put', payload: change });
  await vi.runAllTimersAsync();
  const state = { ...store.getState() };
  delete state._persist;
  return state;
}
const session = (config, initial, change) => run(persisted(config, holding(initial)), change);

const SETTINGS = { theme: 'dark', quoted: '[1]', count: 0, none: null, panes: [{ open: true }] };
const RICH = {
  ...SETTINGS,
  all: GOLDEN.collections,
  board: { lists: HashMap.fromObject({ home: Vector.of({ id: 1 }) }) },
};

describe('createTransform(encode, decode)', () => {
  test('brings every collection back, with no complaint from Redux Toolkit', async () => {
    const complaints = vi.spyOn(console, 'error');
    await session(RECIPE, {}, RICH);
    expect(await session(RECIPE, {})).toStrictEqual(RICH);
    expect(complaints).not.toHaveBeenCalled();
  });

  test('keeps what was saved with no transform, start after start', async () => {
    await session(PLAIN, {}, SETTINGS);
    for (let start = 0; start < 2; start++) {
      expect(await session(RECIPE, { theme: 'light' })).toStrictEqual(SETTINGS);
    }
  });

  test('a migration turns a saved array into a collection, once', async () => {
    await session(PLAIN, {}, { todos: ['Sweep'] });
    const upgrade = vi.fn((state) => ({ ...state, todos: Vector.from(state.todos) }));
    const config = { ...RECIPE, version: 1, migrate: createMigrate({ 1: upgrade }) };
    for (let start = 0; start < 2; start++) {
      expect(await session(config, { todos: Vector.empty() })).toStrictEqual({
        todos: Vector.of('Sweep'),
      });
    }
    expect(upgrade).toHaveBeenCalledOnce();
  });

  test('serves a slice that is a collection, and a nested persistReducer', async () => {
    const ids = (state = Vector.empty(), { type, payload }) =>
      type === 'put' && payload.id ? state.push(payload.id) : state;
    const app = () =>
      persisted(
        { ...RECIPE, blacklist: ['inner'] },
        combineReducers({ ids, inner: persisted({ ...RECIPE, key: 'inner' }, holding({})) }),
      );
    await run(app(), { id: 7, tags: SortedSet.of('a') });
    const state = await run(app());
    expect([state.ids, state.inner.tags]).toStrictEqual([Vector.of(7), SortedSet.of('a')]);
  });
});

describe('the traps that the manual lists', () => {
  test('persistReducer spreads a state that is a collection', async () => {
    const store = configureStore({
      reducer: persisted(RECIPE, holding(Vector.of(1))),
      middleware: () => [],
    });
    persistStore(store);
    expect(isCollection(store.getState())).toBe(false);
  });

  test('autoMergeLevel2 spreads a collection under a key, and keeps one a level deeper', async () => {
    const config = { ...RECIPE, stateReconciler: autoMergeLevel2 };
    const initial = { top: Vector.empty(), slice: { deep: Vector.empty(), added: 1 } };
    await session(config, initial, { top: Vector.of(1), slice: { deep: Vector.of(2) } });
    const { top, slice } = await session(config, initial);
    expect([isCollection(top), slice]).toStrictEqual([false, { deep: Vector.of(2), added: 1 }]);
  });

  test('a name that the codec has lost makes redux-persist overwrite the storage', async () => {
    vi.spyOn(console, 'error').mockImplementation(() => {});
    const named = { transforms: [createTransform(codec.encode, codec.decode)] };
    const words = SortedSet.from(['a'], byLength);
    await session(named, {}, { words });
    expect(await session(named, {})).toStrictEqual({ words });
    await session(RECIPE, {});
    expect(await session(named, {})).toStrictEqual({});
  });

  test('a refused value throws from a timer, unless its key is on the blacklist', async () => {
    vi.spyOn(console, 'error').mockImplementation(() => {});
    const change = { failure: new DOMException('offline'), theme: 'dark' };
    await session({ ...RECIPE, blacklist: ['failure'] }, {}, change);
    expect(await session(RECIPE, {})).toStrictEqual({ theme: 'dark' });
    await expect(session(RECIPE, {}, change)).rejects.toThrow(/Cannot encode/);
  });
});

describe('data stored through stringify and parse', () => {
  test('comes back as text from decode alone', async () => {
    await session(AS_TEXT, {}, { ids: Vector.of(1) });
    expect(await session(RECIPE, {})).toStrictEqual({ ids: stringify(Vector.of(1)) });
  });

  test.each([
    ['stringify', AS_TEXT, RICH],
    ['encode', RECIPE, RICH],
    ['no transform', PLAIN, SETTINGS],
  ])(
    'the transform for either form opens what %s saved, and writes for decode',
    async (_, before, state) => {
      await session(before, {}, state);
      for (const config of [EITHER_FORM, EITHER_FORM, RECIPE]) {
        expect(await session(config, { theme: 'light' })).toStrictEqual(state);
      }
    },
  );

  test('keeps its version, so that no migration runs twice', async () => {
    const upgrade = vi.fn((state) => state);
    const versioned = { version: 1, migrate: createMigrate({ 1: upgrade }) };
    await session({ ...AS_TEXT, ...versioned }, {}, SETTINGS);
    expect(await session({ ...EITHER_FORM, ...versioned }, {})).toStrictEqual(SETTINGS);
    expect(upgrade).not.toHaveBeenCalled();
  });
});
