import { expect, test } from 'vitest';
import * as lib from '../../../src';
import { slotsRead } from '../../support/reads';

const { current, diff, HashMap, HashSet, OrderedMap, original, SortedMap, Vector } = lib;
const produce = lib.produce;

const SIZE = 30_000;
const MIDDLE = 12_345;
const v = Vector.range(0, SIZE).map((id) => ({ id, done: false }));
const stateOver = (Class) => ({ v, m: Class.from(v.entries()), set, x: { v, y: 0 } });
const set = HashSet.from(v);
const states = [HashMap, OrderedMap, SortedMap].map(stateOver);
const finish = produce((d) => void (d.get(MIDDLE).done = true));

test.each<(d) => unknown>([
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
])('%s reads a small part of the state', (recipe) => {
  for (const state of states)
    expect(slotsRead(() => produce(state, (d) => void recipe(d)))).toBeLessThan(SIZE / 3);
});

test.each<(d, i) => unknown>([
  (d) => d.v.push({}),
  (d, i) => d.v.insert((i * 7919) % SIZE, {}),
  (d, i) => (d.v.get((i * 7919) % SIZE).done = true),
  (d, i) => d.m.set(-i, {}),
])('many of %s cost the same each', (step) => {
  const [few, many] = [100, 800].map(
    (count) =>
      slotsRead(() =>
        produce(states[0], (d) => {
          for (let i = 0; i < count; i++) step(d, i);
        }),
      ) / count,
  );
  expect(many).toBeLessThan(few * 2);
});

test.each<[string, (d) => unknown]>([
  ['v', (d) => (d.v.find((t) => t.id === 3000).done = true)],
  ['v', (d) => (d.v = d.v.map((t) => (t.id === 3000 ? { ...t } : t)))],
  ['m', (d) => (d.m.find((t) => t.id === 3000)[1].done = true)],
])('%s shares all but one path after %s', (name, recipe) => {
  const base = states[1];
  const next = produce(base, (d) => void recipe(d));
  expect(diff(base[name], next[name])).toHaveLength(1);
  expect(slotsRead(() => diff(base[name], next[name]))).toBeLessThan(1500);
});
