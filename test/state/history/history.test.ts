import { deepStrictEqual, notDeepStrictEqual } from 'node:assert';
import { inspect } from 'node:util';
import { configureStore, createSlice } from '@reduxjs/toolkit';
import jsan from 'jsan';
import { describe, expect, test, vi } from 'vitest';
import {
  current,
  equals,
  getIn,
  HashSet,
  isDraft,
  mergeDeep,
  produce,
  reconcile,
  setIn,
  toJS,
  toPlain,
  UndoHistory,
  Vector,
} from '../../../src';
import { devToolsOptions, middlewareOptions } from '../../../src/adapters/redux';
import { ensure, ensureSame, range, survivors } from '../../support/helpers';
import { randomInts, scaled } from '../../support/random';

const historyOf = (first, ...rest) =>
  rest.reduce((each, next) => each.commit(next), UndoHistory.of(first));
const METHODS = ['commit', 'commit', 'commit', 'amend', 'undo', 'undo', 'redo', 'goTo', 'clear'];

/** The same on an array. */
function modelStep({ versions, position, limit }, method, argument) {
  if (method === 'clear') return { versions: [versions[position]], position: 0, limit };
  if (method === 'commit' || method === 'amend') {
    if (argument === versions[position]) return { versions, position, limit };
    const kept = [...versions.slice(0, position + Number(method === 'commit')), argument].slice(
      -limit - 1,
    );
    return { versions: kept, position: kept.length - 1, limit };
  }
  const wanted = { undo: position - 1, redo: position + 1, goTo: argument }[method];
  return { versions, position: wanted in versions ? wanted : position, limit };
}

test.each([0, 1, 5, 40, Infinity])(
  'with a limit of %d it acts as an array would, and old ones stay',
  (limit) => {
    const random = randomInts(limit | 0);
    const pool = [[UndoHistory.of(0, { limit }), { versions: [0], position: 0, limit }]];
    for (let step = 0; step < scaled(1500); step++) {
      const [history, model] = pool.at(random(20) > 0 ? -1 : random(pool.length));
      const method = METHODS[random(random(10) > 0 ? 5 : METHODS.length)];
      const argument = random(method === 'goTo' ? history.size : 5);
      const [next, expected] = [history[method](argument), modelStep(model, method, argument)];
      const isSame =
        `${model.position} ${model.versions}` === `${expected.position} ${expected.versions}`;
      if (isSame && (method !== 'commit' || argument === history.present))
        ensure(next === history, method);
      pool.push([next, expected]);
    }
    for (const [history, { versions, position }] of pool) {
      ensureSame([...history], versions);
      ensureSame(
        [
          history.present,
          history.size,
          history.position,
          history.canUndo,
          history.canRedo,
          history.get(-1),
        ],
        [
          versions[position],
          versions.length,
          position,
          position > 0,
          position < versions.length - 1,
          undefined,
        ],
      );
    }
  },
);

test('bad arguments are named', () => {
  expect(() => UndoHistory.of(0, { limit: -1 })).toThrow(/limit.*-1/);
  expect(() => UndoHistory.of(0, { limit: '1' })).toThrow(TypeError);
  expect(() => UndoHistory.of(0, 5)).toThrow('got 5');
  expect(() => UndoHistory.of(0, { max: 5 })).toThrow('"max"');
  expect(() => historyOf(1, 2).goTo(2)).toThrow('Index 2 is invalid for size 2');
  expect(() => new UndoHistory()).toThrow(TypeError);
  expect(() => (historyOf(1).present = 2)).toThrow(TypeError);
});

test('versions past the limit are let go', async () => {
  const refs = [];
  let history = UndoHistory.of({}, { limit: 2 });
  for (let i = 0; i < 100; i++) {
    refs.push(new WeakRef(history.present));
    history = history.commit({});
  }
  expect(await survivors(refs.slice(0, -2))).toBe(0);
  expect(history.size).toBe(3);
});

test('equality takes in the versions, the position and the limit', () => {
  const [a, b] = [historyOf(1, Vector.of(2)), historyOf(1, Vector.of(2))];
  expect([equals(a, b), HashSet.of(a, b).size]).toEqual([true, 1]);
  expect(a).toEqual(b);
  deepStrictEqual(a, b);
  const limited = UndoHistory.of(1, { limit: 5 }).commit(Vector.of(2));
  for (const other of [b.undo(), historyOf(0, Vector.of(2)), limited, Vector.from(b)]) {
    expect(equals(a, other)).toBe(false);
    expect(a).not.toEqual(other);
    notDeepStrictEqual(a, other);
  }
});

test('it prints its versions and its position', () => {
  const history = historyOf({ a: 1 }, 'b').undo();
  expect(inspect(history)).toBe("UndoHistory [{ a: 1 }, 'b'] at 0");
  expect(`${history}`).toBe('UndoHistory [{"a": 1}, "b"] at 0');
  expect(JSON.stringify(history)).toBe('{"position":0,"versions":[{"a":1},"b"]}');
});

test('the deep functions take it as a list of versions', () => {
  const make = () => ({ history: historyOf({ n: Vector.of(1) }, { n: Vector.of(2) }).undo() });
  const state = make();
  expect(getIn(state, ['history', 'present', 'n', 0])).toBe(1);
  expect(getIn(state, ['history', 1, 'n', 0])).toBe(2);
  expect(setIn(state, ['history', 'present', 'n'], 3).history).toEqual(
    historyOf({ n: 3 }, { n: Vector.of(2) }).undo(),
  );
  for (const convert of [toJS, toPlain])
    expect(convert(state)).toEqual({ history: [{ n: [1] }, { n: [2] }] });
  expect(reconcile(state, make())).toBe(state);
  const next = make().history.redo().commit(4);
  const reconciled = reconcile(state.history, next);
  expect(reconciled).toEqual(next);
  expect(reconciled.get(1)).toBe(state.history.get(1));
  expect(mergeDeep(state, { history: next }).history).toBe(next);
});

describe('in a draft', () => {
  test('its methods change the draft as they would make a new history', () => {
    const random = randomInts();
    for (let round = 0; round < scaled(300); round++) {
      const base = UndoHistory.of({ n: 0 }, { limit: random(4) }).commit({ n: 1 });
      let expected = base;
      const result = produce({ base }, (draft) => {
        for (let step = 2; step < 10; step++) {
          const method = METHODS[random(METHODS.length + 4)];
          const index = random(expected.size);
          const argument = () => (method === 'goTo' ? index : { n: step });
          if (method) draft.base[method](argument());
          else draft.base.get(index).n = step;
          expected = method ? expected[method](argument()) : setIn(expected, [index, 'n'], step);
        }
      });
      expect(result.base).toEqual(expected);
      expect(base.present).toEqual({ n: 1 });
    }
  });

  test('a draft is committed as it stands, and assigning the result does no more', () => {
    const base = { doc: { n: 0 }, history: UndoHistory.of({ n: -1 }) };
    const next = produce(base, (draft) => {
      draft.history = draft.history.commit(draft.doc);
      draft.doc.n++;
      draft.history.commit(produce(draft.history.present, (doc) => void (doc.n = 5)));
      draft.history.commit({ ...draft.history.present, also: draft.doc });
      expect([...draft.history].every(isDraft)).toBe(true);
      expect(current(draft.history).size).toBe(4);
      expect(draft.history.equals(base.history)).toBe(false);
    });
    expect([...next.history]).toEqual([{ n: -1 }, { n: 0 }, { n: 5 }, { n: 5, also: { n: 1 } }]);
    expect(next.history.get(1)).toBe(base.doc);
  });

  test('what changes nothing gives the base', () => {
    const base = { history: historyOf({ n: 0 }, { n: 1 }) };
    expect(produce(base, ({ history }) => void history.redo().commit(history.present))).toBe(base);
  });

  test('a long history can be assigned over its older self, with a draft in its new version', () => {
    const base = { doc: { n: -1 }, history: historyOf(...range(50).map((n) => ({ n }))) };
    const other = historyOf(...range(50).map((n) => ({ n })));
    expect(produce(base, (draft) => void (draft.history = other)).history).toBe(other);
    const next = produce(base, (draft) => {
      draft.history = base.history.commit({ doc: draft.doc }).commit({ n: 0 });
    });
    expect(next.history.get(50).doc).toBe(base.doc);
    expect(next.history.get(49)).toBe(base.history.present);
  });

  test('a history that the recipe made may hold drafts', () => {
    const next = produce({ doc: { n: 0 } }, (draft) => {
      draft.history = UndoHistory.of({ doc: draft.doc });
      draft.doc.n = 1;
    });
    expect(next.history.present.doc).toBe(next.doc);
  });
});

test.each(['commit', 'amend'])(
  "%s takes Immer's drafts out of the plain parts of a version",
  (method) => {
    const rows = range(20).map((id) => ({ id }));
    const initialState = {
      tags: ['a'],
      doc: { meta: { by: {} } },
      history: UndoHistory.of({ rows }),
    };
    const { reducer, actions } = createSlice({
      name: 'doc',
      initialState,
      reducers: {
        save(state) {
          state.tags.push('b');
          const { tags, doc } = state;
          state.history = state.history[method]({
            tags,
            meta: { ...doc.meta },
            rows: [{}, ...rows, { tags }],
          });
          state.tags.push('c');
        },
      },
    });
    const { present } = reducer(undefined, actions.save()).history;
    const tags = ['a', 'b'];
    expect(present).toEqual({ tags, meta: { by: {} }, rows: [{}, ...rows, { tags }] });
    expect(present.rows[5]).toBe(rows[4]);
  },
);

test('any value is committed as it is: cyclic, very deep, or sharing its parts', () => {
  const cyclic = {};
  cyclic.self = cyclic;
  const deep = range(20_000).reduce((inner) => [inner], []);
  const shared = range(100).reduce((part) => [part, part], []);
  for (const value of [cyclic, deep, shared])
    ensure(UndoHistory.of(0).commit(value).present === value, 'copied');
});

test('a history can be the whole state of a slice', () => {
  const { reducer, actions } = createSlice({
    name: 'count',
    initialState: UndoHistory.of(0),
    reducers: { add: (state) => state.commit(state.present + 1), undo: (state) => state.undo() },
  });
  const store = configureStore({ reducer, middleware: (standard) => standard(middlewareOptions) });
  for (const action of [actions.add(), actions.add(), actions.undo()]) store.dispatch(action);
  expect(store.getState()).toEqual(historyOf(0, 1, 2).undo());
});

test('it survives an export from the Redux DevTools, and its versions share again', () => {
  const { replacer, reviver, options } = devToolsOptions.serialize;
  const first = { list: Vector.of(new Date(0)), n: 0 };
  const history = UndoHistory.of(first, { limit: 5 })
    .commit({ ...first, n: NaN })
    .undo();
  const trip = (value) => jsan.parse(jsan.stringify(value, replacer, null, options), reviver);
  for (const state of [history, { history }, [Vector.of(history)]])
    expect(trip(state)).toEqual(state);
  const [a, b] = trip(history);
  expect(a.list).toBe(b.list);
});

test('it is at home in a Redux Toolkit slice, whose checks look inside it', () => {
  const complaints = vi.spyOn(console, 'error').mockImplementation(() => {});
  const slice = createSlice({
    name: 'doc',
    initialState: { typed: { text: '' }, history: UndoHistory.of({ text: '' }) },
    reducers: {
      type(state, { payload }) {
        state.typed.text = payload;
        state.history = state.history.commit(state.typed);
      },
      undo: (state) => void (state.history = state.history.undo()),
      spoil: (state) => void (state.history = state.history.commit({ text: Symbol() })),
    },
  });
  const store = configureStore({
    reducer: slice.reducer,
    middleware: (standard) => standard(middlewareOptions),
  });
  for (const action of [slice.actions.type('a'), slice.actions.type('ab'), slice.actions.undo()])
    store.dispatch(action);
  expect(store.getState().history).toEqual(
    historyOf({ text: '' }, { text: 'a' }, { text: 'ab' }).undo(),
  );
  expect(complaints).not.toHaveBeenCalled();
  store.dispatch(slice.actions.spoil());
  expect(complaints.mock.calls[0][0]).toContain('history.2.text');
  complaints.mockRestore();
});
