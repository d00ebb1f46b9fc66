/* Recipes that are given the drafts of other recipes. */
import { describe, expect, test } from 'vitest';
import {
  current,
  diff,
  HashMap,
  HashSet,
  isDraft,
  mergeDeep,
  original,
  produce,
  UndoHistory,
  Vector,
} from '../../../src';
import { stringify } from '../../../src/storage/json';
import { draftsIn, frozen } from './support';

const rows = () => [0, 1, 2].map((id) => ({ id, n: 0, meta: { m: 0 } }));
const stateOf = () =>
  frozen({
    list: Vector.from(rows()),
    map: HashMap.from(rows().entries()),
    set: HashSet.from(rows()),
    history: UndoHistory.of(frozen({ n: 0 })).commit(frozen({ n: 1 })),
    user: { n: 0 },
  });

test.each(['list', 'map'])('one may return a replacement for a %s, changed or not', (name) => {
  const remove = produce((rows, id) => rows.filter((row) => row.id !== id));
  const result = produce(stateOf(), (d) => {
    d[name] = remove(d[name], 1);
    d[name].get(0).n++;
    d[name] = remove(d[name], 2);
    expect(() => produce(d[name], (rows) => (rows.get(0).n++, rows.filter(Boolean)))).toThrow(
      'also returned',
    );
  });
  expect([...result[name].values()]).toEqual([{ id: 0, n: 1, meta: { m: 0 } }]);
});

describe('nothing that comes out of one can alter the outer base, which is frozen:', () => {
  test.each<(d) => unknown>([
    (d) => produce(d.list, (list) => void list.push(0)).get(0),
    (d) => produce(d.list, (list) => list.slice(1)).get(0),
    (d) => produce(d.list, (list) => list.get(0)),
    (d) => produce(d.list, (list) => list.toArray())[0],
    (d) => produce(d.list, (list) => void list.get(0).n++).get(0).meta,
    (d) => produce(d.map, (map) => void map.delete(1)).get(0),
    (d) => produce(d.map, (map) => ({ row: map.get(0) })).row,
    (d) => produce(d, (x) => void x.list.push(0)).list.get(0),
    (d) => produce(d, (x) => void (x.chosen = x.map.get(0))).chosen,
    (d) => produce(d.history, (history) => void history.undo()).present,
    (d) => produce(d.history, (history) => history.present),
    (d) => produce(d.list, (a) => produce(a, (b) => b.get(0))),
    (d) => produce(d.list, (a) => produce(a, (b) => void b.pop()).get(0)),
    (d) =>
      produce(d.list, (a) =>
        produce(
          produce(a, (b) => void b.pop()),
          (b) => void b.pop(),
        ),
      ).get(0),
    (d) => produce(d.list, (a) => produce(a, (b) => void b.pop())).get(0),
  ])('%s', (take) => {
    const result = produce(stateOf(), (d) => {
      const row = take(d);
      row.n = 7;
      d.taken = row;
    });
    expect([result.taken.n, draftsIn(result)]).toEqual([7, 0]);
  });

  test("a set's member refuses the write", () => {
    const recipe = (d) =>
      void [...produce(d.set, (set) => void set.add(1))].find((row) => row.id === 0).n++;
    expect(() => produce(stateOf(), recipe)).toThrow('decides where');
  });
});

test.each<(x) => unknown>([
  (x) => produce(x.list, (list) => void (list.get(0).n++, list.push(0))),
  (x) => produce(x.map, (map) => void map.get(0).n++),
  (x) => produce(x.history, (history) => void history.commit({})),
])('three deep, the writes of %s are dropped with its result', (innermost) => {
  const base = stateOf();
  expect(produce(base, (d) => produce(d, (x) => void innermost(x)))).toBe(base);
});

test('what one moves into a new or an empty collection is no draft in the end', () => {
  const base = { ...stateOf(), empty: HashMap.empty() };
  const result = produce(base, (d) => {
    d.fresh = produce(HashMap.empty(), (map) => void map.set('list', d.list));
    d.empty = produce(d.empty, (map) => void map.set('list', d.list).set('user', { of: d.user }));
    d.list.first().n = d.user.n = 5;
    expect([current(d.empty.get('user')), draftsIn(current(d))]).toEqual([{ of: { n: 5 } }, 0]);
  });
  expect(draftsIn(result)).toBe(0);
  expect([result.fresh.get('list'), result.empty.get('list')]).toEqual([result.list, result.list]);
  const moved = produce(base, (d) => produce(d, (x) => void x.empty.set('list', x.list)));
  expect(moved.empty.get('list')).toBe(base.list);
});

test('its base may be a new collection that holds drafts, and be taken for a snapshot', () => {
  const base = stateOf();
  const result = produce(base, (d) => {
    d.users = produce(Vector.of(d.user), (users) => void (current(users), original(users)));
  });
  expect(result.users.first()).toBe(base.user);
});

test('rows that one only read stay shared', () => {
  const list = Vector.range(0, 2000).map((id) => ({ id }));
  for (const recipe of [
    (rows) => void (rows.find(({ id }) => id === 1500).n = 1),
    (rows) => rows.map((row) => (row.id === 1500 ? { id: -1 } : row)),
  ]) {
    const result = produce({ list }, (d) => void (d.list = produce(d.list, recipe)));
    expect(diff(list, result.list)).toHaveLength(1);
  }
});

test('its result can be kept past the outer recipe, whose own drafts end all the same', () => {
  const base = stateOf();
  let list, row, taken, whole, outer;
  produce(base, (d) => {
    outer = d.list;
    list = produce(d.list, (rows) => void rows.push({ user: d.user }));
    row = list.get(1);
    taken = produce(d.map, (map) => map.get(2));
    whole = produce(d, (x) => void x.map.delete(0));
  });
  const expected = base.list.push({ user: { n: 0 } });
  expect([[...list], list.size, isDraft(list), list instanceof Vector]).toEqual([
    [...expected],
    4,
    false,
    true,
  ]);
  expect([list.push(1).size, list.size, whole.map.size]).toEqual([5, 4, 2]);
  expect([{ ...row }, taken.meta.m, stringify(list)]).toEqual([
    base.list.get(1),
    0,
    stringify(expected),
  ]);
  expect(produce({}, (d) => void (d.list = list)).list).toEqual(expected);
  expect(produce(list, (d) => void d.shift())).toEqual(expected.shift());
  expect(mergeDeep(whole.map, { a: 1 }).size).toBe(3);
  expect(() => (row.n = 1)).toThrow('used after its recipe');
  expect(() => outer.size).toThrow('used after its recipe');
});

test('an element that an inner recipe moves to the outer draft ends as a plain value', () => {
  const base = { list: Vector.of({ n: 0, tags: [] }, { n: 1, tags: [] }) };
  for (const n of [0, 5]) {
    const { removed } = produce(base, (d) => {
      d.list = produce(d.list, (list) => {
        d.removed = Object.assign(list.get(0), { n });
        list.shift();
      });
    });
    expect(structuredClone(removed)).toEqual({ n, tags: [] });
    expect(removed.tags).toBe(base.list.get(0).tags);
  }
});
