import { runInNewContext } from 'node:vm';
import { instrument } from '@redux-devtools/instrument';
import { configureStore, createSlice } from '@reduxjs/toolkit';
import jsan from 'jsan';
import { expect, test } from 'vitest';
import {
  HashMap,
  HashSet,
  OrderedMap,
  OrderedSet,
  SortedList,
  SortedMap,
  SortedSet,
  Vector,
} from '../../../src';
import { devToolsOptions } from '../../../src/adapters/redux';
import { ignoringCase, Money, Point } from '../../storage/json/fixtures';
import { range } from '../../support/helpers';

/*
 * The browser extension is not on npm, so its rule is mirrored here: version 3.2 calls a reviver
 * only if `serialize.immutable` is truthy, and then turns on each jsan option that is not given.
 * An export is the staged actions and the state before them. The store enhancer and jsan are real.
 */
const { serialize } = devToolsOptions;
const ALL = 'date function regex undefined error symbol map set nan infinity'.split(' ');
const options = { ...Object.fromEntries(ALL.map((name) => [name, true])), ...serialize.options };
const write = (value) => jsan.stringify(value, serialize.replacer, null, options);
const read = (text) => jsan.parse(text, serialize.immutable ? serialize.reviver : undefined);

const { reducer, actions } = createSlice({
  name: 'todos',
  initialState: { titles: Vector.empty(), extra: null },
  reducers: {
    added: (state, { payload }) => void (state.titles = state.titles.push(payload)),
    put: (state, { payload }) => void (state.extra = payload),
  },
});

const makeStore = () =>
  configureStore({
    reducer,
    middleware: () => [],
    devTools: false,
    enhancers: (getDefault) => getDefault().concat(instrument(undefined, { maxAge: 50 })),
  });

/** What comes back of a value that was in the state 60 actions before the export. */
function imported(extra) {
  const [first, second] = [makeStore(), makeStore()];
  first.dispatch(actions.put(extra));
  for (const i of range(60)) first.dispatch(actions.added(i));
  const { actionsById, stagedActionIds, committedState } = first.liftedStore.getState();
  expect(stagedActionIds).toHaveLength(50);
  const staged = stagedActionIds.slice(1).map((id) => actionsById[id].action);
  const file = read(
    JSON.stringify({ payload: write(staged), preloadedState: write(committedState) }),
  );
  second.liftedStore.dispatch({
    type: 'IMPORT_STATE',
    nextLiftedState: read(file.payload),
    preloadedState: read(file.preloadedState),
  });
  expect(second.getState().titles).toStrictEqual(Vector.range(0, 60));
  return second.getState().extra;
}

test('collections survive an export past 50 actions', () => {
  const value = HashMap.fromObject({ a: SortedSet.of(2, 1), b: [undefined, NaN, new Date(5)] });
  expect(imported(value)).toStrictEqual(value);
});

test('an Error, a RegExp, a symbol and a function come back inside a collection', () => {
  const odd = [new Error('x'), /a,b/gi, Symbol.for('s'), runInNewContext('new Error("y")')];
  const back = imported(Vector.of(odd, new Map([[1, odd[0]]]), Symbol('t'), () => 1));
  expect(back.get(0)).toStrictEqual([...odd.slice(0, 3), new Error('y')]);
  expect(back.get(1).get(1)).toStrictEqual(odd[0]);
  expect(back.get(2).description).toBe('t');
  expect(back.get(3)).toThrow(/cannot be called/);
});

test('what has no name keeps its contents and their order', () => {
  const down = (a, b) => b - a;
  class Rank extends Point {
    compareTo(other) {
      return this.x - other.x;
    }
  }
  class Registry extends Map {}
  const loop = new Point(1, null);
  loop.y = Vector.of(loop);
  const back = imported([
    SortedSet.from([1, 2], down),
    SortedList.from([1, 2, 1], down),
    SortedMap.from(
      [
        [1, 'a'],
        [2, 'b'],
      ],
      down,
    ),
    HashSet.from(['A'], ignoringCase),
    SortedList.of(new Rank(2, 0), new Rank(1, 0)),
    Vector.of(new Money(5n), new Registry([[1, 2]]), loop),
  ]);
  expect(back).toStrictEqual([
    OrderedSet.of(2, 1),
    Vector.of(2, 1, 1),
    OrderedMap.from([
      [2, 'b'],
      [1, 'a'],
    ]),
    OrderedSet.of('A'),
    Vector.of({ x: 1, y: 0 }, { x: 2, y: 0 }),
    Vector.of(5n, new Map([[1, 2]]), { x: 1, y: Vector.of('[Circular]') }),
  ]);
});
