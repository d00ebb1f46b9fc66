// @vitest-environment happy-dom
import { inspect } from 'node:util';
import * as toolkit from '@reduxjs/toolkit';
import _ from 'lodash';
import { act, createElement } from 'react';
import { createRoot } from 'react-dom/client';
import { Provider, shallowEqual, useSelector } from 'react-redux';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { reactive, ref, renderList } from 'vue';
import { createEntityAdapter, middlewareOptions } from '../../../../src/adapters/redux';

afterEach(() => vi.restoreAllMocks());

const adapter = createEntityAdapter({ sortComparer: (a, b) => a.rank - b.rank });
const items = (count) => Array.from({ length: count }, (_, id) => ({ id, rank: id }));

function storeOf(count, reducers) {
  const initialState = adapter.getInitialState({}, items(count));
  const { reducer, actions } = toolkit.createSlice({ name: 'items', initialState, reducers });
  const store = toolkit.configureStore({
    reducer: { items: reducer },
    middleware: (get) => get(middlewareOptions),
  });
  return { store, actions };
}

describe.each([3, 100])('of %i entities', (count) => {
  test.each([undefined, toolkit.createSelector, toolkit.createDraftSafeSelector])(
    'results keep their identity while a change does not show',
    (createSelector) => {
      const warnings = vi.spyOn(console, 'warn');
      const select = adapter.getSelectors(undefined, { createSelector });
      const state = adapter.getInitialState({}, items(count));
      const [ids, all] = [select.selectIds(state), select.selectAll(state)];
      const some = select.selectByIds(state, [2, 0]);
      const undone = adapter.removeOne(adapter.addOne(state, { id: 'x', rank: 0.5 }), 'x');
      expect(select.selectIds(undone)).toBe(ids);
      expect(select.selectAll(undone)).toBe(all);
      const changed = adapter.updateOne(undone, { id: 1, changes: { rank: 1.5 } });
      expect(select.selectIds(changed)).toBe(ids);
      expect(select.selectByIds(changed, [2, 0])).toBe(some);
      expect([all[1].rank, select.selectAll(changed)[1].rank]).toEqual([1, 1.5]);
      expect(select.selectIds(adapter.setAll(changed, items(count)))).toBe(ids);
      expect(select.selectEntities(changed)).toBe(changed.entities);
      expect('recomputations' in select.selectAll).toBe(createSelector !== undefined);
      expect(warnings).not.toHaveBeenCalled();
    },
  );

  test('selectAll reads as an array does', () => {
    const real = items(count);
    for (const read of [
      (list) => list,
      (list) => [Array.isArray(list), list.length, list[1], list[count], list.at(-1), 1 in list],
      (list) => [[...list], [0].concat(list), list.slice(1, -1), list.slice(2, 1), list.slice(-2)],
      (list) => list.filter(({ id }) => id % 2).concat(list.map((each, i) => each.id + i)),
      (list) => [list.find(({ id }) => id === 2), list.reduce((sum, { id }) => sum + id, 0)],
      (list) => [list.toReversed(), Object.keys(list), { ...list }, shallowEqual(list, [...list])],
      (list) => [JSON.stringify(list), inspect(list), inspect(Object.freeze(list)), list[1]],
      (list) => [_.sortBy(list, ({ id }) => -id), _.chunk(list, 2), _.keyBy(list, 'id')],
      (list) => [_.cloneDeep(list), _.isEqual(list, real), _.isEmpty(list)],
    ]) {
      const list = adapter.getSelectors().selectAll(adapter.getInitialState({}, real));
      expect(read(list)).toEqual(read([...real]));
    }
  });
});

test('the arrays refuse writes', () => {
  const ids = adapter.getSelectors().selectIds(adapter.getInitialState({}, items(3)));
  for (const write of [() => ids.push(1), () => ids.reverse(), () => ids.pop(), () => (ids[0] = 1)])
    expect(write).toThrow(/Cannot/);
  expect(ids).toStrictEqual([0, 1, 2]);
});

test('a reducer can select from its draft, keep the array, and change it later', () => {
  const complaints = vi.spyOn(console, 'error');
  const { store, actions } = storeOf(40, {
    pickAll(state) {
      adapter.removeOne(state, 0);
      state.picked = adapter.getSelectors().selectIds(state);
    },
    unpick: (state) => void state.picked.splice(2),
  });
  store.dispatch(actions.pickAll());
  expect(store.getState().items.picked).toHaveLength(39);
  store.dispatch(actions.unpick());
  expect(store.getState().items.picked).toEqual([1, 2]);
  expect(complaints).not.toHaveBeenCalled();
});

test('React renders only the row that changed, and no development check complains', async () => {
  globalThis.IS_REACT_ACT_ENVIRONMENT = true;
  const spies = [vi.spyOn(console, 'error'), vi.spyOn(console, 'warn')];
  const { store, actions } = storeOf(3, { update: adapter.updateOne });
  const { selectAll, selectById, selectByIds, selectIds } = adapter.getSelectors((s) => s.items);
  const selectSum = toolkit.createSelector(selectAll, (all) => _.sumBy(all, 'rank'));
  const renders = [];
  function Row({ id }) {
    renders.push(id);
    return createElement('li', null, useSelector((state) => selectById(state, id)).rank);
  }
  function List() {
    renders.push('list');
    useSelector((state) => selectByIds(state, [0, 2]));
    const ids = useSelector(selectIds);
    return createElement(
      'ul',
      null,
      ids,
      ':',
      ids.map((id) => createElement(Row, { id, key: id })),
    );
  }
  const Sum = () => `=${useSelector(selectSum)}`;
  const element = document.createElement('div');
  const props = { store, stabilityCheck: 'always', identityFunctionCheck: 'always' };
  const app = createElement(Provider, props, createElement(List), createElement(Sum));
  await act(() => createRoot(element).render(app));
  renders.length = 0;
  await act(() => store.dispatch(actions.update({ id: 1, changes: { rank: 1.5 } })));
  expect([element.textContent, renders]).toEqual(['012:01.52=3.5', [1]]);
  await act(() => store.dispatch(actions.update({ id: 1, changes: { rank: 7 } })));
  expect(element.textContent).toBe('021:027=9');
  for (const spy of spies) expect(spy).not.toHaveBeenCalled();
});

test('the ids keep their identity even if the next state already has an array of its own', () => {
  const adapter = createEntityAdapter();
  const entities = Array.from({ length: 50 }, (_, id) => ({ id }));
  const [first, second] = [0, 1].map(() => adapter.setAll(adapter.getInitialState(), entities));
  adapter.getSelectors().selectIds(second);
  const { selectIds } = adapter.getSelectors();
  expect(selectIds(first)).toBe(selectIds(second));
});

test('selectByIds reads no id again for the same entities, but sees ids that were added', () => {
  const { selectByIds } = adapter.getSelectors();
  const state = adapter.getInitialState({}, items(100));
  const read = vi.fn(() => 5);
  const [ids, others] = [Object.defineProperty([1], 1, { get: read }), [2]];
  const found = selectByIds(state, ids);
  selectByIds(state, others);
  read.mockClear();
  expect(selectByIds({ ...state, status: 'busy' }, ids)).toBe(found);
  expect(read).not.toHaveBeenCalled();
  others.push(3);
  expect(selectByIds(state, others)).toHaveLength(2);
});

test('Vue reads the arrays as frozen ones', () => {
  const { selectAll } = adapter.getSelectors();
  const all = () => selectAll(adapter.getInitialState({}, items(50)));
  expect(ref(all()).value[0]).toEqual({ id: 0, rank: 0 });
  expect(renderList(reactive({ all: all() }).all, (item) => item.id)).toHaveLength(50);
  expect(Object.isFrozen(all())).toBe(true);
});
