import { configureStore, createSlice, current } from '@reduxjs/toolkit';
import jsan from 'jsan';

import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { HashMap, SortedSet, Vector } from '../../../src';
import { stringify } from '../../../src/storage/json';
import { devToolsOptions, middlewareOptions } from '../../../src/adapters/redux';
import { SUBJECTS } from '../../collections/contract/subjects';
import { GOLDEN } from '../../storage/json/fixtures';
import { range } from '../../support/helpers';

let complaints;
beforeEach(
  () => (complaints = vi.spyOn(console, 'error').mockImplementation(() => {})) && undefined,
);
afterEach(() => vi.restoreAllMocks());

const slice = createSlice({
  name: 'data',
  initialState: { value: null, count: 0 },
  reducers: {
    put: (state, { payload }) => void (state.value = payload),
    tick: (state) => void state.count++,
  },
});
const { put, tick } = slice.actions;

function makeStore(reducer = slice.reducer, options = middlewareOptions) {
  return configureStore({
    reducer: { data: reducer },
    middleware: (getDefault) => getDefault(options),
    devTools: devToolsOptions,
  });
}

describe('with its checks on, Redux Toolkit', () => {
  test.each(SUBJECTS)('is silent about a $name, in a slice or as a whole one', ({ of }) => {
    const collection = of(range(100));
    for (const store of [
      makeStore(),
      makeStore((state = null, action) => action.payload ?? state),
    ]) {
      store.dispatch(put(Vector.of({ collection })));
      store.dispatch(put(collection));
      collection.hashCode();
      store.dispatch(tick());
    }
    expect(complaints).not.toHaveBeenCalled();
    makeStore(slice.reducer, {}).dispatch(put(collection));
    expect(complaints).toHaveBeenCalled();
  });

  test.each([
    ['data.value', () => {}],
    ['data.value.1', Vector.of(1, () => {})],
    ['data.value.a.when.0', HashMap.fromObject({ a: { when: SortedSet.of(new Date()) } })],
    ['data.value.1n (the key)', HashMap.from([[1n, 1]])],
  ])('still reports what is not serialisable at %s, each time', (path, value) => {
    const store = makeStore();
    store.dispatch(put(value));
    complaints.mockClear();
    store.dispatch(tick());
    expect(complaints.mock.calls[0][0]).toContain(`in the state, in the path: \`${path}\``);
  });

  test('still catches a mutation beside a collection', () => {
    const store = makeStore((state = { list: Vector.of(1), plain: [] }) => state);
    store.getState().data.plain.push(1);
    expect(() => store.dispatch(tick())).toThrow(/mutation/);
  });

  test('reads nothing of a collection that did not change, and little of one that did', () => {
    let reads = 0;
    const entity = () => ({
      get field() {
        return ++reads;
      },
    });
    const entities = Vector.from(range(20_000).map(entity));
    const store = makeStore();
    store.dispatch(put(entities));
    expect(reads).toBe(20_000);
    store.dispatch(tick());
    expect(reads).toBe(20_000);
    store.dispatch(put(entities.set(77, entity())));
    expect(reads).toBe(20_032);
  });
});

test('an Immer draft in a collection is revoked, and current() is the cure', () => {
  const run = (take) => {
    const { reducer, actions } = createSlice({
      name: 'cart',
      initialState: { item: { id: 1 }, saved: Vector.empty() },
      reducers: { save: (state) => void (state.saved = state.saved.push(take(state.item))) },
    });
    return reducer(undefined, actions.save()).saved.first().id;
  };
  expect(() => run((draft) => draft)).toThrow(/revoked/);
  expect(run(current)).toBe(1);
});

describe("the DevTools' serialiser", () => {
  const { replacer, reviver, options } = devToolsOptions.serialize;
  const write = (value) => jsan.stringify(value, replacer, null, options);

  test('carries collections there and back', () => {
    const shared = { id: 1 };
    const { scalars, natives, escapes, collections } = GOLDEN;
    const state = [
      { first: [[Vector.of(shared, shared, undefined)]], shared },
      scalars,
      natives,
      escapes,
      collections,
    ];
    expect(stringify(jsan.parse(write(state), reviver))).toBe(stringify(state));
  });

  test('shows what cannot be stored', () => {
    const cyclic = { list: Vector.of(1), run() {}, url: new URL('about:blank') };
    cyclic.self = cyclic;
    expect(jsan.parse(write(cyclic), reviver)).toMatchObject({
      list: Vector.of(1),
      self: '[Circular]',
    });
    const text = write({ ranked: SortedSet.from([1, 2], (a, b) => b - a) });
    expect(text).toContain('[2,1]');
  });
});
