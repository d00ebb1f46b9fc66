import { configureStore, createSlice } from '@reduxjs/toolkit';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { HashMap, HashSet, OrderedMap, SortedMap, Vector } from '../../../src';
import { middlewareOptions } from '../../../src/adapters/redux';
import { range } from '../../support/helpers';

let complaints;
beforeEach(() => {
  complaints = vi.spyOn(console, 'error').mockImplementation(() => {});
  vi.spyOn(console, 'warn').mockImplementation(() => {});
});
afterEach(() => vi.restoreAllMocks());

/** Gives a function that runs a reducer's body as an action. */
function storeOf(value, ignoredPaths = []) {
  let body;
  const { reducer, actions } = createSlice({
    name: 'data',
    initialState: { value, count: 0 },
    reducers: { run: (state) => void body(state) },
  });
  const serializableCheck = { ...middlewareOptions.serializableCheck, ignoredPaths };
  const store = configureStore({
    reducer,
    middleware: (getDefault) => getDefault({ ...middlewareOptions, serializableCheck }),
  });
  return (next = (state) => state.count++) => ((body = next), store.dispatch(actions.run()));
}

test.each([
  ['a Vector', (todo) => Vector.of(todo), (list) => list.get(0)],
  ['a key', (todo) => HashMap.from([[todo, 1]]), (map) => [...map.keys()][0]],
  ['an element after a Date', (todo) => Vector.of(new Date(), todo), (list) => list.get(1)],
  ['a frozen element', (todo) => Vector.of(Object.freeze([todo])), (list) => list.get(0)[0]],
])('a mutation in %s throws, in the first action too', (_, wrap, find) => {
  const run = storeOf(wrap({ done: false }));
  const mutate = (state) => (find(state.value).done = true);
  expect(() => run(mutate)).toThrow(/read only/);
  run((state) => (state.value = wrap({ done: false })));
  expect(() => run(mutate)).toThrow(/read only/);
});

test('a cycle is reported with its path', () => {
  const [inner, outer] = [{}, {}];
  inner.self = inner;
  outer.map = HashMap.fromObject({ k: outer });
  for (const [value, path] of [
    [Vector.of(0, inner), 'value.1.self'],
    [outer.map, 'value.k.map'],
  ]) {
    storeOf(value)();
    expect(complaints.mock.lastCall[0]).toContain(`\`${path}\``);
  }
});

test('deep and much-shared elements pass', () => {
  storeOf(
    Vector.of(
      range(1200).reduce((v) => [v], 0),
      range(40).reduce((v) => [v, v], 0),
    ),
  )();
  expect(complaints).not.toHaveBeenCalled();
});

test('the index in a path is that of iteration', () => {
  const date = new Date();
  for (const value of [
    HashSet.from([...range(500), date]),
    Vector.range(0, 500).insert(70, date).unshift(1),
  ]) {
    storeOf(value)();
    expect(complaints.mock.lastCall[0]).toContain(`\`value.${[...value].indexOf(date)}\``);
  }
});

test.each([Vector, HashMap, OrderedMap, SortedMap])(
  'a frozen $name with one ignored Date is read only where it changes',
  (Class) => {
    let reads = 0;
    const entity = () => ({
      get id() {
        return ++reads;
      },
    });
    const items = range(5000).map((i) => (Class === Vector ? entity() : [i, entity()]));
    const value = Object.freeze(Class.from(items).set(4000, new Date()));
    const copies = vi.spyOn(Object, 'values');
    const run = storeOf(value, ['value.4000']);
    reads = 0;
    run();
    expect(reads).toBe(0);
    expect(copies.mock.calls.some(([object]) => object === value)).toBe(false);
    run((state) => (state.value = value.set(7, entity())));
    expect(reads).toBeLessThan(100);
    expect(complaints).not.toHaveBeenCalled();
    run((state) => (state.value = value.set(4001, new Date())));
    expect(complaints.mock.lastCall[0]).toContain('`value.4001`');
  },
);
