import * as toolkit from '@reduxjs/toolkit';
import { produce as immer } from 'immer';
import jsan from 'jsan';
import { createTransform, persistReducer, persistStore } from 'redux-persist';
import { describe, expect, test } from 'vitest';
import { OrderedMap, produce, Vector } from '../../../../src';
import { createEntityAdapter, devToolsOptions } from '../../../../src/adapters/redux';
import { decode, encode } from '../../../../src/storage/json';

const plain = createEntityAdapter();
const sorted = createEntityAdapter({ sortComparer: (a, b) => a.rank - b.rank });
const { selectAll, selectById, selectEntities, selectIds } = plain.getSelectors();
const items = (count) => Array.from({ length: count }, (_, id) => ({ id, rank: id }));

describe.each([
  ['unsorted', plain],
  ['sorted', sorted],
])('%s', (_, adapter) => {
  test.each([3, 100])('a change that changes nothing keeps a state of %i', (count) => {
    const all = items(count);
    const state = adapter.getInitialState({}, all);
    for (const [name, payload] of [
      ['addOne', { id: '1' }],
      ['setOne', all[1]],
      ['setMany', all],
      ['setAll', all],
      ['setAll', state.entities],
      ['upsertMany', items(count)],
      ['updateOne', { id: '1', changes: { rank: 1 } }],
      ['updateOne', { id: 'constructor', changes: { rank: 1 } }],
      ['removeMany', [-1, 'toString']],
      ['removeMany', { where: {} }],
    ]) {
      expect(adapter[name](state, payload), name).toBe(state);
      for (const run of [immer, produce])
        expect(run(state, (draft) => void adapter[name](draft, payload))).toBe(state);
    }
  });

  test('a number and its string are one id, spelt as the entity spells it', () => {
    let state = adapter.addMany(adapter.getInitialState(), [...items(3), { id: '1' }]);
    state = adapter.upsertOne(state, { id: '1', seen: true });
    state = adapter.setOne(state, { id: '0', rank: 0 });
    state = adapter.addOne(state, { id: '02', rank: 5 });
    expect(selectIds(state)).toEqual(['0', '1', 2, '02']);
    expect(selectById(state, 1)).toEqual({ id: '1', rank: 1, seen: true });
    expect(selectIds(adapter.removeMany(state, [0, '2']))).toEqual(['1', '02']);
  });

  test('__proto__ is an id like any other', () => {
    const state = adapter.setAll(adapter.getInitialState(), [{ id: '__proto__', rank: 1 }]);
    const update = { id: '__proto__', changes: { rank: 2 } };
    expect(selectAll(adapter.updateMany(state, [update, update]))).toEqual([
      { id: '__proto__', rank: 2 },
    ]);
  });

  test.each([
    ['Immer', immer],
    ['produce', produce],
  ])('no draft of %s stays in the map', (_, run) => {
    const form = { id: 'form', rank: 1, tags: ['a'], owner: { name: 'Ann' } };
    const state = run(adapter.getInitialState({ form }, items(2)), (draft) => {
      const { owner, tags } = draft.form;
      tags.push({ by: owner });
      adapter.addOne(draft, draft.form);
      adapter.setOne(draft, { id: 5, rank: 5, deep: [{ owner }], list: Vector.of(owner) });
      adapter.updateOne(draft, { id: 0, changes: { tags } });
      adapter.upsertMany(draft, [{ id: 1, byName: new Map([['Ann', owner]]) }]);
    });
    const { owner } = form;
    const tags = ['a', { by: owner }];
    expect(selectById(state, 'form')).toEqual({ ...form, tags });
    expect(selectById(state, 0).tags).toEqual(tags);
    expect(selectById(state, 1).byName.get('Ann')).toBe(owner);
    expect(selectById(state, 5).deep[0].owner).toBe(owner);
    expect(selectById(state, 5).list.first()).toBe(owner);
  });

  test("an entity's draft outlasts a call that leaves the entity alone", () => {
    const base = adapter.getInitialState({}, items(50));
    const state = produce(base, (draft) => {
      const [held, updated] = [draft.entities.get(1), draft.entities.get(2)];
      held.a = updated.a = 1;
      adapter.addOne(draft, { id: 50, rank: -1 });
      adapter.updateOne(draft, { id: 2, changes: { b: 2 } });
      held.b = 2;
      expect(selectById(draft, 1).b).toBe(2);
    });
    for (const id of [1, 2]) expect(selectById(state, id)).toEqual({ id, rank: id, a: 1, b: 2 });
    expect(selectAll(base)).toEqual(items(50));
  });
});

test.each([plain, sorted])(
  'writes to a draft of the map mix with calls of the adapter',
  (adapter) => {
    const base = adapter.getInitialState({}, items(50));
    const recipe = (draft) => {
      draft.entities.set(50, { id: 50, rank: 50 }).delete(0);
      const added = draft.entities.get(50);
      adapter.updateOne(draft, { id: 1, changes: { id: 'one' } });
      added.seen = true;
      draft.entities = draft.entities.filter(({ rank }) => rank < 4 || rank > 49);
      adapter.removeOne(draft, '2');
      draft.entities.get('one').seen = true;
      adapter.upsertOne(draft, { id: 50, more: draft.entities.get(3) });
    };
    const inImmer = immer(
      { slice: base },
      (root) => void (root.slice = produce(root.slice, recipe)),
    );
    for (const state of [produce(base, recipe), inImmer.slice]) {
      expect(selectAll(state)).toEqual([
        { id: 'one', rank: 1, seen: true },
        { id: 3, rank: 3 },
        { id: 50, rank: 50, seen: true, more: { id: 3, rank: 3 } },
      ]);
    }
    expect(selectAll(base)).toEqual(items(50));
  },
);

test('a selector reads a changed Immer draft of the shape of Redux Toolkit', () => {
  immer({ ids: [1], entities: { 1: { id: 1, tags: ['a'] } } }, (draft) => {
    draft.entities[1].tags.push('b');
    draft.entities[2] = { id: 2 };
    draft.ids.unshift(2);
    expect(selectAll(draft)).toEqual([{ id: 2 }, { id: 1, tags: ['a', 'b'] }]);
  });
});

test('setting an entity back undoes the writes to its draft', () => {
  const base = plain.getInitialState({}, items(3));
  const state = produce(base, (draft) => {
    draft.entities.get(1).rank = 9;
    plain.setOne(draft, selectById(base, 1));
  });
  expect(selectById(state, 1)).toBe(selectById(base, 1));
});

test('an entity that is assigned to the map by brackets is refused', () => {
  const state = plain.getInitialState({}, items(3));
  expect(() => immer(state, (draft) => void (draft.entities[7] = { id: 7 }))).toThrow(TypeError);
});

test('an entity is stored as it is, cyclic or not, and an update keeps its class', () => {
  class Item {
    id = 2;
  }
  const cyclic = { id: 1 };
  Object.assign(cyclic, { self: cyclic, list: Vector.of(cyclic) });
  const state = plain.getInitialState({}, [cyclic, new Item()]);
  expect(selectById(state, 1)).toBe(cyclic);
  expect(selectById(plain.upsertOne(state, { id: 2, a: 1 }), 2)).toBeInstanceOf(Item);
});

test('a sorted adapter mends an order that was broken by hand', () => {
  const broken = produce(sorted.getInitialState({}, items(100)), (draft) => {
    draft.entities.get(0).rank = 500;
  });
  const state = sorted.updateOne(broken, { id: 5, changes: { seen: true } });
  expect(selectIds(state).slice(-2)).toEqual([99, 0]);
});

test('an entity stays among its equals under a comparer that never answers 0', () => {
  const adapter = createEntityAdapter({ sortComparer: (a, b) => (a.rank > b.rank ? 1 : -1) });
  const state = adapter.getInitialState(
    {},
    items(50).map(({ id }) => ({ id, rank: 0 })),
  );
  const next = adapter.updateOne(state, { id: 20, changes: { seen: true } });
  expect(selectIds(next)).toBe(selectIds(state));
});

test('bad input is named', () => {
  const state = plain.getInitialState({}, items(2));
  for (const [call, message] of [
    [() => plain.addOne(state, { key: 1 }), /but got undefined.*selectId/],
    [() => plain.updateOne(state, { id: 1, changes: { id: null } }), /but got null/],
    [() => plain.updateOne(state, { id: 1, changes: 5 }), /the changes/],
    [() => plain.updateOne(state, 1), /an update/],
    [() => plain.updateMany(state, { id: 1 }), /the updates/],
    [() => plain.addMany(state, { type: 'loaded' }), /the entities/],
    [() => plain.removeMany(state, 'ab'), /array of ids/],
    [() => selectAll(undefined), /the state/],
    [() => selectAll({}), /getInitialState/],
    [() => selectAll({ entities: items(2) }), /getInitialState/],
    [() => selectAll({ ids: [], entities: { a: { id: 'b' } } }), /under its own id/],
    [() => createEntityAdapter({ sortComparer: 'name' }), /sortComparer/],
  ])
    expect(call).toThrow(message);
});

describe('a saved state', () => {
  const saved = { ids: [2, 9, 1], entities: { 1: { id: 1 }, 2: { id: 2 }, 3: { id: 3 } }, page: 4 };

  test("in Redux Toolkit's shape is read, and converted by its first change", () => {
    expect(selectIds(saved)).toEqual([2, 1, 3]);
    expect(selectEntities(saved)).toBe(selectEntities({ ...saved }));
    const entities = OrderedMap.from([2, 1].map((id) => [id, { id }]));
    expect(plain.removeOne(saved, 3)).toStrictEqual({ entities, page: 4 });
    expect(plain.getInitialState(saved)).toStrictEqual({
      entities: entities.set(3, { id: 3 }),
      page: 4,
    });
  });

  test("goes through redux-persist, from Redux Toolkit's shape on", async () => {
    let text = JSON.stringify({ items: JSON.stringify(saved) });
    const storage = { getItem: async () => text, setItem: async (_, next) => void (text = next) };
    const { reducer, actions } = toolkit.createSlice({
      name: 'items',
      initialState: plain.getInitialState(),
      reducers: { add: plain.addOne },
    });
    for (const id of [7, 8]) {
      const config = {
        key: 'app',
        storage,
        timeout: 0,
        transforms: [createTransform(encode, decode)],
      };
      const store = toolkit.legacy_createStore(
        persistReducer(config, toolkit.combineReducers({ items: reducer })),
      );
      let persistor;
      await new Promise((resolve) => (persistor = persistStore(store, null, resolve)));
      store.dispatch(actions.add({ id }));
      await persistor.flush();
    }
    const state = decode(JSON.parse(JSON.parse(text).items));
    expect([...state.entities.keys()]).toEqual([2, 1, 3, 7, 8]);
  });

  test('goes through the DevTools', () => {
    const { replacer, reviver, options } = devToolsOptions.serialize;
    const text = jsan.stringify(sorted.getInitialState({}, items(3)), replacer, null, options);
    const state = sorted.updateOne(jsan.parse(text, reviver), { id: '0', changes: { rank: 9 } });
    expect(selectIds(state)).toEqual([1, 2, 0]);
  });
});
