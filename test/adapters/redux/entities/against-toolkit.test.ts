import * as toolkit from '@reduxjs/toolkit';
import { produce as immer } from 'immer';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { produce } from '../../../../src';
import { createEntityAdapter, middlewareOptions } from '../../../../src/adapters/redux';
import { parse, stringify } from '../../../../src/storage/json';
import { randomInts, scaled } from '../../../support/random';

afterEach(() => vi.restoreAllMocks());

function actionsFrom(random, range, spell) {
  const id = () => spell(random(range));
  const some = (make) => Array.from({ length: random(random(8) ? 4 : range) }, make);
  const entity = () => ({ id: id(), rank: random(6), [random(2) ? 'a' : 'b']: random(2) });
  const entities = () =>
    random(4) ? some(entity) : Object.fromEntries(some(entity).map((each) => [each.id, each]));
  const changes = () =>
    [{ rank: random(6) }, { a: random(2) }, { id: id() }, entity(), {}][random(5)];
  const update = () => ({ id: id(), changes: changes() });
  const common = {
    addOne: entity,
    addMany: entities,
    setOne: entity,
    setMany: entities,
    upsertOne: entity,
    upsertMany: entities,
    updateOne: update,
    updateMany: () => some(update),
    removeOne: id,
    removeMany: () =>
      random(3) ? [id(), id()] : { where: random(5) ? { rank: random(6), a: random(2) } : {} },
  };
  const rare = { setAll: entities, removeAll: () => undefined };
  return () => {
    const makers = Object.entries(random(30) ? common : rare);
    const [name, make] = makers[random(makers.length)];
    return [name, make()];
  };
}

const through = (produce) => (adapter, state) => (name, payload) =>
  (state = produce(state, (draft) => void adapter[name](draft, payload)));

/** Each makes a function that takes one step and returns the state. */
const HOSTS = {
  'plain state': (adapter, state) => (name, payload) => (state = adapter[name](state, payload)),
  'an Immer draft': through(immer),
  'a draft of produce': through(produce),
  'a slice'(adapter, initialState) {
    const names = Object.keys(adapter).filter((name) => /(One|Many|All)$/.test(name));
    const reducers = Object.fromEntries(names.map((name) => [name, adapter[name]]));
    const { reducer, actions } = toolkit.createSlice({ name: 'items', initialState, reducers });
    const store = toolkit.configureStore({ reducer, middleware: (get) => get(middlewareOptions) });
    return (name, payload) => (store.dispatch(actions[name](payload)), store.getState());
  },
};

const isSameList = (a, b) => a.length === b.length && a.every((each, i) => each === b[i]);

describe.each([
  ['unsorted', {}],
  ['sorted', { sortComparer: (a, b) => a.rank - b.rank }],
])('%s', (_, options) => {
  const [ours, theirs] = [createEntityAdapter(options), toolkit.createEntityAdapter(options)];

  test('has the same names', () => {
    expect(Object.keys(ours).sort()).toEqual(Object.keys(theirs).sort());
    expect(Object.keys(ours.getSelectors())).toEqual(Object.keys(theirs.getSelectors()));
  });

  test.each(Object.keys(HOSTS))('gives the same results in %s', (host) => {
    const complaints = vi.spyOn(console, 'error');
    const random = randomInts(host.length);
    for (const [range, spell] of [
      [6, (n) => n],
      [25, (n) => `id${n}`],
      [120, (n) => (n % 3 ? n : `id${n}`)],
    ]) {
      const nextAction = actionsFrom(random, range, spell);
      const [select, selectTheirs] = [ours.getSelectors(), theirs.getSelectors()];
      let state = ours.getInitialState({ page: 1 });
      let model = theirs.getInitialState({ page: 1 });
      const step = HOSTS[host](ours, state);
      for (let i = 0; i < scaled(100); i++) {
        const [name, payload] = nextAction();
        const [before, ids, all] = [state, select.selectIds(state), select.selectAll(state)];
        model = theirs[name](model, structuredClone(payload));
        state = step(name, payload);
        const asked = [spell(1), spell(4), 'none', spell(1), '2'];
        const answers = (from, of) =>
          JSON.stringify([
            from.selectIds(of),
            from.selectAll(of),
            from.selectTotal(of),
            from.selectById(of, '1'),
            from.selectByIds(of, asked),
            of.page,
          ]);
        expect(answers(select, state), name).toBe(answers(selectTheirs, model));
        if (isSameList(ids, select.selectIds(state))) expect(select.selectIds(state)).toBe(ids);
        if (isSameList(all, select.selectAll(state))) expect(state, name).toBe(before);
      }
    }
    expect(complaints).not.toHaveBeenCalled();
  });

  test('goes on from a state that was stored, in either shape', () => {
    const nextAction = actionsFrom(randomInts(2), 60, (n) => n);
    const { selectAll } = ours.getSelectors();
    let [state, model] = [ours.getInitialState(), theirs.getInitialState()];
    for (let i = 0; i < scaled(120); i++) {
      const [name, payload] = nextAction();
      const stored = [parse(stringify(state)), JSON.parse(JSON.stringify(state)), model][i % 3];
      model = theirs[name](model, structuredClone(payload));
      state = [immer, produce][i % 2](stored, (draft) => void ours[name](draft, payload));
      expect([...selectAll(state)]).toEqual(theirs.getSelectors().selectAll(model));
    }
  });
});
