import { describe, expect, test } from 'vitest';
import * as lib from '../../../src';
import { createEntityAdapter } from '../../../src/adapters/redux';
import { range } from '../../support/helpers';
import { reads, slotsRead } from '../../support/reads';

const { current, diff, HashMap, HashSet, OrderedMap, original, SortedMap, UndoHistory, Vector } =
  lib;
const produce = lib.produce;

/** The larger is a hundred times the smaller, which adds one or two levels to a tree. */
const SIZES = [2000, 200_000];
const MIDDLE = 1234;
const vectors = SIZES.map((size) => Vector.range(0, size).map((id) => ({ id, done: false })));
const sets = vectors.map((v) => HashSet.from(v));
const statesOver = (Class) =>
  vectors.map((v, i) => {
    const m = Class.from(v.entries());
    return {
      v,
      m,
      set: sets[i],
      x: { v, y: 0 },
      rows: Vector.of({ m }, { m }),
      h: UndoHistory.of({ m }),
    };
  });
const states = [HashMap, OrderedMap, SortedMap].map(statesOver);
const finish = produce((d) => void (d.get(MIDDLE).done = true));

/** O(log n) at most triples from the one size to the other, where even O(n / 32) would gain 6,000 slots. */
function expectLogarithmic(pair, change) {
  const [small, large] = pair.map((state) => slotsRead(() => change(state)));
  expect(large).toBeLessThan(Math.min(3 * small + 300, small + 5000));
}

test.each<(d, base) => unknown>([
  (d) => (d.v.get(MIDDLE).done = d.m.get(MIDDLE).done = true),
  (d) => (d.v = d.v.slice(1)),
  (d) => (d.v = d.v.concat([{}])),
  (d) => d.v.insert(MIDDLE, {}).deleteAt(7).fill({}, 3, 5).shift(),
  (d) => (d.v = d.v.updateRange(5, 9, (part) => part.reverse())),
  (d) => ((d.v = finish(d.v)), (d.m = finish(d.m))),
  (d) => ((d.x.v.first().done = true), (d.x = { ...current(d.x), y: 1 })),
  (d) => (d.x = { ...d.x, y: 1 }),
  (d) =>
    d.m
      .merge([[1, {}]])
      .delete(2)
      .update(3, (old) => ({ ...old })),
  (d) => (d.m = d.m.edit((builder) => builder.set(1, {}))),
  (d) => (d.set = d.set.edit((builder) => builder.add({})).union([{}])),
  (d) => (d.m = finish(current(d.m))),
  (d) => ((d.v = finish(d.v)), d.v.push({})),
  (d) => ((d.m.get(1).done = true), diff(original(d.m), d.m)),
  (d) => (d.m = current(d.m).set(7, { of: d.x })),
  (d) => (d.m = original(d.m).delete(7)),
  (d) => (d.set = current(d.set).add({})),
  (d) => (d.elsewhere = original(d.v).insert(MIDDLE, d.x)),
  (d) => ((d.v = current(d.v).unshift({})), (d.v.get(MIDDLE).done = true)),
  (d, base) => (d.m = base.m.set(7, {})),
  (d, base) => (d.x = { v: base.v.push({}) }),
  (d, base) => (d.rows = base.rows.set(1, { m: base.m.set(7, {}) })),
  (d) => (d.x = lib.mergeDeep(d.x, { y: 1 })),
  (d) => (d.h = lib.setIn(current(d.h), ['present', 'm', 7, 'done'], true)),
  (d) => (d.v = produce(d.v, (v) => void v.push({ of: d.x }))),
  (d) => (
    (d.rows = produce(d.rows, (rows) => void (rows.first().n = 1))),
    d.rows.first().m.delete(1),
    d.rows.last().n
  ),
  (d) => produce(d, (a) => void (a.x = produce(a.x, (b) => void (b.v = finish(b.v))))).x.v.get(1),
])('%s costs O(log n)', (recipe) => {
  for (const pair of states)
    expectLogarithmic(pair, (state) => produce(state, (d) => void recipe(d, state)));
});

/** Eight times the steps may read twice as much a step, where O(steps) a step would read eight times. */
function expectLinear(state, step) {
  const [few, many] = [100, 800].map(
    (count) =>
      reads(() => produce(state, (d) => range(count).forEach((i) => step(d, i)))).slots / count,
  );
  expect(many).toBeLessThan(Math.min(few * 2, 30_000));
}

test.each<(d, i) => unknown>([
  (d) => d.v.push({}),
  (d, i) => d.v.insert((i * 7919) % 200_000, {}),
  (d, i) => (d.v.get((i * 7919) % 200_000).done = true),
  (d, i) => d.m.set(-i, {}),
  (d, i) => (d.m = current(d.m).set(i * 97, {})),
  (d, i) => (d.v = produce(d.v, (v) => void v.set(i * 97, { old: v.get(i * 97) }))),
])('many of %s cost the same each', (step) => expectLinear(states[0][1], step));

test.each<[string, (d) => unknown]>([
  ['v', (d) => (d.v.find((t) => t.id === 3000).done = true)],
  ['v', (d) => (d.v = d.v.map((t) => (t.id === 3000 ? { ...t } : t)))],
  ['m', (d) => (d.m.find((t) => t.id === 3000)[1].done = true)],
  ['v', (d) => (d.v = produce(d.v, (v) => void (v.find((t) => t.id === 3000).done = true)))],
])('%s shares all but one path after %s', (name, recipe) => {
  const base = states[1][1];
  const next = produce(base, (d) => void recipe(d));
  expect(diff(base[name], next[name])).toHaveLength(1);
  expect(slotsRead(() => diff(base[name], next[name]))).toBeLessThan(2000);
});

describe.each([
  ['an adapter', false],
  ['a sorted adapter', (a, b) => a.id - b.id],
])('with %s', (_, sortComparer) => {
  const adapter = createEntityAdapter({ sortComparer });
  const { selectById, selectTotal } = adapter.getSelectors();
  const slices = vectors.map((v) => adapter.getInitialState({}, v));
  const update = (d, id = MIDDLE) => void adapter.updateOne(d, { id, changes: { seen: true } });

  // A sorted adapter checks the order of a map that was edited by hand, but reads each node only once.
  for (const slice of slices)
    produce(slice, (d) => void ((d.entities.get(0).done = true), update(d)));

  test.each<(d) => unknown>([
    ({ h }) => h.commit(produce(h.present, (d) => update(d))),
    ({ h }) =>
      h.amend(produce(h.present, (d) => void ((d.entities.get(5).done = true), update(d)))),
    ({ h }) => (update(h.present), h.commit(produce(h.present, (d) => update(d, 7))), h.undo()),
    (d) => (d.h = produce(d.h, (h) => void h.commit(produce(h.present, (slice) => update(slice))))),
    (d) => (
      (d.slice = produce(d.slice, (slice) => update(slice))),
      update(d.slice, 7),
      selectTotal(d.slice)
    ),
  ])('%s costs O(log n)', (recipe) => {
    const pair = slices.map((slice) => ({ h: UndoHistory.of(slice), slice }));
    expectLogarithmic(pair, (state) => produce(state, (d) => void recipe(d)));
  });

  test.each<(d, i) => unknown>([
    (d, i) => (d.entities.get(i), update(d, i)),
    (d, i) => (d.entities.get(i), selectById(d, i)),
    (d, i) => ((d.entities.get(i).tags = ['a']), selectById(d, i)),
    (d, i) => (d.entities.get(i), update(d, i), (d.entities.get(i).done = true)),
    (d, i) => (d.entities.set(-i, { id: -i }), selectTotal(d)),
    (d, i) => (d.entities.set(i, { id: i, from: d.entities.get(i) }), selectById(d, i)),
  ])('many of %s cost the same each', (step) => {
    expectLinear(slices[1], step);
    expectLinear(
      { slice: slices[1] },
      (d, i) => (d.slice = produce(d.slice, (slice) => void step(slice, i))),
    );
  });
});
