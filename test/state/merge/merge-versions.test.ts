import { describe, expect, test } from 'vitest';
import {
  caseInsensitiveOrder,
  diffDeep,
  HashMap,
  HashSet,
  mergeVersions,
  OrderedMap,
  OrderedSet,
  produce,
  reverseOrder,
  SortedList,
  SortedMap,
  SortedSet,
  UndoHistory,
  Vector,
} from '../../../src';
import { parse, stringify } from '../../../src/storage/json';
import { ensure, range } from '../../support/helpers';
import { nest } from '../../support/nested-values';
import { randomInts, scaled } from '../../support/random';
import { randomEdits, randomState, textOf } from '../../support/states';

/** The result, and the conflicts on the way to it. */
function merged(base, mine, theirs) {
  const conflicts = [];
  const result = mergeVersions(base, mine, theirs, (each) => (conflicts.push(each), each.result));
  return { result, conflicts, paths: conflicts.map(({ path }) => path) };
}

test('over every container: an unchanged side gives the other, and the arguments are untouched', () => {
  for (let seed = 0; seed < scaled(400); seed++) {
    const random = randomInts(seed);
    const base = randomState(random);
    const [mine, theirs] = [0, 1].map(() => randomEdits(random, base, 1 + random(3)));
    const texts = [base, mine, theirs].map((each) => textOf(each, true));
    ensure(Object.is(mergeVersions(base, mine, base), mine), `mine, at seed ${seed}`);
    ensure(Object.is(mergeVersions(base, base, theirs), theirs), `theirs, at seed ${seed}`);
    const { result, conflicts } = merged(base, mine, theirs);
    ensure(
      [base, mine, theirs].every((each, i) => textOf(each, true) === texts[i]),
      'an argument changed',
    );
    const [was, my, their, now] = [base, mine, theirs, result].map((each) => textOf(each));
    if (my === was)
      ensure(result === theirs || now === their, `an equal side counts, at seed ${seed}`);
    // Side by side, two changes never meet.
    const apart = merged({ a: base, b: base }, { a: mine, b: base }, { a: base, b: theirs });
    ensure(
      apart.conflicts.length === 0 && textOf(apart.result) === textOf({ a: mine, b: theirs }),
      `apart, at seed ${seed}`,
    );
    for (const { path } of conflicts) ensure(Array.isArray(path), 'a conflict has no path');
  }
});

const keyed = (make) => ({
  make: (rows) => make(rows.map((row) => [row.id, row])),
  rows: (map) => (map.values ? [...map.values()] : Object.values(map)),
});
const HOLDERS = {
  array: { make: (rows) => rows, rows: (list) => list, isList: true },
  Vector: { make: (rows) => Vector.from(rows), rows: (list) => [...list], isList: true },
  object: keyed(Object.fromEntries),
  Map: { ...keyed((pairs) => new Map(pairs)), isOrdered: true },
  HashMap: keyed((pairs) => HashMap.from(pairs)),
  OrderedMap: { ...keyed((pairs) => OrderedMap.from(pairs)), isOrdered: true },
  SortedMap: keyed((pairs) => SortedMap.from(pairs)),
};

describe.each(Object.entries(HOLDERS))('rows in a %s', (_, { make, rows, isList, isOrdered }) => {
  /** Edits the rows. Each edit writes the row's own id into the field of its side. */
  function edited(random, start, side, among) {
    const list = [...start];
    for (let count = 1 + random(4); count > 0 && list.length > 0; count--) {
      const index = random(list.length);
      const row = list[index];
      const choice = random(among ? 2 : 5);
      if (among && !among(row)) continue;
      if (choice === 0) list[index] = { ...row, [side]: row.id };
      else if (choice === 1) list.splice(index, 1);
      else if (choice === 2) list.splice(index + random(2), 0, { id: `${side}${count}` });
      else if (choice === 3) list[index] = { id: `${side}${count}` };
      else list.splice(random(list.length), 0, ...list.splice(index, 1));
    }
    return list;
  }

  test('every edit is in the result or was given to resolve, and none lands on another row', () => {
    for (let seed = 0; seed < scaled(400); seed++) {
      const random = randomInts(seed);
      const start = range([3, 8, 70][seed % 3]).map((n) => ({ id: `r${n}` }));
      const sides = ['mine', 'theirs'].map((side) => edited(random, start, side));
      // Every other run, their version has been through storage, and shares nothing.
      const theirs = seed % 2 ? parse(stringify(make(sides[1]))) : make(sides[1]);
      const { result, conflicts, paths } = merged(make(start), make(sides[0]), theirs);
      const byId = new Map(rows(result).map((row) => [row.id, row]));
      const check = (condition, problem) => ensure(condition, `${problem}, at seed ${seed}`);
      check(byId.size === rows(result).length, 'a row is there twice');
      for (const row of byId.values())
        check(
          (row.mine ?? row.id) === row.id && (row.theirs ?? row.id) === row.id,
          'an edit is on another row',
        );
      const isReported = (id) =>
        isList ? conflicts.length > 0 : paths.some(([key]) => key === id);
      ['mine', 'theirs'].forEach((side, s) => {
        const [own, other] = [sides[s], sides[1 - s]].map(
          (list) => new Set(list.map(({ id }) => id)),
        );
        for (const row of sides[s]) {
          const wasDeleted = row.id[0] === 'r' && !other.has(row.id) && !row[side];
          const isKept = byId.has(row.id) && byId.get(row.id)[side] === row[side];
          check(wasDeleted || isKept || isReported(row.id), `${side}: ${row.id} is lost`);
          check(!isList || side === 'mine' || wasDeleted || isKept, 'their row is lost');
          check(!other.has(row.id) || byId.has(row.id), 'a row that both have is lost');
        }
        for (const { id } of start)
          check(own.has(id) || !byId.has(id) || isReported(id), `${side}: ${id} is back`);
      });
    }
  });

  test('separate edits both arrive, in either order', () => {
    for (let seed = 0; seed < scaled(100); seed++) {
      const random = randomInts(seed);
      const start = range(40).map((n) => ({ id: `r${n}`, n }));
      const [a, b] = [0, 1].map((half) =>
        edited(random, start, `side${half}`, (row) => row.n % 2 === half),
      );
      const expected = start.flatMap((row) => [a, b][row.n % 2].filter(({ id }) => id === row.id));
      for (const [mine, theirs] of [
        [a, b],
        [b, a],
      ]) {
        const { result, conflicts } = merged(make(start), make(mine), make(theirs));
        const inOrder = (list) => (isList || isOrdered ? list : list.toSorted((x, y) => x.n - y.n));
        expect([inOrder(rows(result)), conflicts]).toEqual([expected, []]);
        ensure(
          rows(result).every((row) => expected.includes(row)),
          'a row was copied',
        );
      }
    }
  });
});

test('a leaf is mine, a deletion wins, and a change of kind is theirs', () => {
  const base = {
    leaf: 0,
    same: 0,
    gone: { n: 0 },
    kept: { n: 0 },
    kind: [1],
    rule: SortedSet.of(1),
  };
  const mine = {
    leaf: 1,
    same: new Date(1),
    kept: { n: 1 },
    kind: [1, 2],
    rule: SortedSet.of(1, 2),
  };
  const theirs = {
    leaf: 2,
    same: new Date(1),
    gone: { n: 2 },
    kind: null,
    rule: SortedSet.from([1], reverseOrder()),
  };
  const { result, conflicts, paths } = merged(base, mine, theirs);
  expect(result).toStrictEqual({ leaf: 1, same: new Date(1), kind: null, rule: theirs.rule });
  expect(paths.flat()).toEqual(['leaf', 'kept', 'kind', 'rule', 'gone']);
  expect(conflicts.at(-1)).toStrictEqual({
    path: ['gone'],
    base: base.gone,
    mine: undefined,
    theirs: theirs.gone,
    result: undefined,
  });
  const keeping = mergeVersions(base, mine, theirs, (each) => each.theirs ?? each.mine);
  expect([keeping.leaf, keeping.gone, keeping.kept]).toEqual([2, { n: 2 }, { n: 1 }]);
  expect(merged(SortedSet.of(1), SortedSet.of('a'), SortedSet.of(1, 2)).result).toEqual(
    SortedSet.of(1, 2),
  );
});

test('a key that both added is merged against an empty base', () => {
  const mine = {
    tags: HashSet.of('a'),
    list: [1],
    same: [1],
    mixed: [1],
    user: { name: 'A', age: 1 },
  };
  const theirs = {
    tags: HashSet.of('b'),
    list: [2],
    same: [1],
    mixed: 2,
    user: { name: 'B', city: 'C' },
  };
  const { result, paths } = merged({}, mine, theirs);
  expect(result).toEqual({
    tags: HashSet.of('a', 'b'),
    list: [2, 1],
    same: [1],
    mixed: [1],
    user: { name: 'A', city: 'C', age: 1 },
  });
  expect(paths).toEqual([['mixed'], ['user', 'name']]);
});

test.each([Set, HashSet, OrderedSet, SortedSet, SortedList])(
  'a $name gets my additions and removals',
  (Class) => {
    const of = (...values) => (Class === Set ? new Set(values) : Class.from(values));
    const rest = range(50, 10);
    const { result, conflicts } = merged(
      of(1, 2, 3, ...rest),
      of(2, 4, ...rest),
      of(1, 2, 5, ...rest),
    );
    expect([[...result].sort((a, b) => a - b), conflicts]).toEqual([[2, 4, 5, ...rest], []]);
    expect(result).toBeInstanceOf(Class);
  },
);

test.each([
  ['abc', 'abcx', 'abcy', 'abcyx'],
  ['abc', 'abcx', 'cab', 'cabx'],
  ['abc', 'axbc', 'bca', 'bcax'],
  ['abc', 'abxc', 'ac', 'axc'],
  ['abc', 'axybc', 'bc', 'xybc'],
  ['abcd', 'dabc', 'abxcd', 'dabxc'],
  ['abcd', 'bcda', 'abcdy', 'bcday'],
  ['abcd', 'dabc', 'abc', 'abc'],
  ['abc', 'axbc', 'abcx', 'abcx'],
  ['abc', 'bc', 'abxc', 'bxc'],
])('in insertion order, %s to my %s and their %s gives %s', (...texts) => {
  for (const before of [[], range(40)])
    for (const make of [
      (keys) => new Set(keys),
      (keys) => OrderedSet.from(keys),
      (keys) => OrderedMap.from(keys.map((key) => [key, 0])),
    ]) {
      const [base, mine, theirs, expected] = texts.map((text) => make([...before, ...text]));
      expect([...mergeVersions(base, mine, theirs).keys()]).toEqual([...expected.keys()]);
    }
});

test('a key that I respelled keeps their value', () => {
  const base = SortedMap.from([['a', 1]], caseInsensitiveOrder);
  expect([...mergeVersions(base, base.delete('a').set('A', 1), base.set('a', 2))]).toEqual([
    ['A', 2],
  ]);
});

test.each([
  ['abc', 'abcx', 'abcy', 'abcyx', 0],
  ['abc', 'abcx', 'abcx', 'abcxx', 0],
  ['abc', 'Xbc', 'aYc', 'XYc', 0],
  ['abc', 'ac', 'acy', 'acy', 0],
  ['abc', 'aXc', 'aXcy', 'aXcy', 0],
  ['abc', 'aXcx', 'aYc', 'aYcx', 1],
  ['abcd', 'abxcd', 'ad', 'ad', 1],
  ['abcde', 'bcdea', 'bcde', 'bcde', 1],
  ['abcde', 'bcdae', 'abcX', 'abcX', 1],
  ['abcde', 'bcdea', 'bcdea', 'bcdea', 0],
])('in a list, %s to my %s and their %s gives %s', (base, mine, theirs, expected, count) => {
  for (const make of [Array.from, Vector.from]) {
    const { result, conflicts } = merged(...[base, mine, theirs].map((text) => make(text)));
    expect([[...result].join(''), conflicts.length]).toEqual([expected, count]);
  }
});

test('a row is merged only if it is sure to be the same row', () => {
  const both = (old, mine, theirs) => merged([old], [mine], [theirs]);
  const todo = { title: 'Sweep', room: 'Hall', done: false };
  expect(both(todo, { ...todo, done: true }, { ...todo, room: 'Den' }).result).toEqual([
    { title: 'Sweep', room: 'Den', done: true },
  ]);
  for (const [old, other] of [
    [todo, { title: 'Dust', room: 'Den', done: false }],
    [
      { ...todo, id: 1 },
      { ...todo, id: 2 },
    ],
    [
      { ...todo, uuid: 'a' },
      { ...todo, uuid: 'b' },
    ],
  ]) {
    const { result, paths } = both(old, { ...old, done: true }, other);
    expect([result, paths]).toEqual([[other], [[]]]);
  }
  const record = OrderedMap.fromObject({ id: 1, a: 0 });
  const { result, paths } = merged(
    [record],
    [record.set('a', 1)],
    [0, record.set('a', 2).set('b', 2)],
  );
  expect([result[1].toObject(), paths]).toEqual([{ id: 1, a: 1, b: 2 }, [[1, 'a']]]);
  expect(mergeVersions([], [{ id: 1 }, 2], [{ id: 1 }])).toEqual([{ id: 1 }, 2]);
});

test('a history is theirs, with the merge of the presents committed', () => {
  const base = UndoHistory.of({ a: 0, b: 0 });
  const result = mergeVersions(
    base,
    base.commit({ a: 1, b: 0 }).commit({ a: 2, b: 0 }),
    base.commit({ a: 0, b: 1 }),
  );
  expect([...result]).toEqual([
    { a: 0, b: 0 },
    { a: 0, b: 1 },
    { a: 2, b: 1 },
  ]);
});

test('it takes one change back, and keeps the later ones', () => {
  const before = Vector.of({ id: 1, n: 0 });
  const after = before.push({ id: 2, n: 0 });
  const now = after.set(0, { id: 1, n: 5 }).push({ id: 3, n: 0 });
  expect(mergeVersions(after, before, now)).toEqual(Vector.of({ id: 1, n: 5 }, { id: 3, n: 0 }));
});

test('it works on drafts, and a write to its result does not reach the base', () => {
  const base = { rows: Vector.of({ n: 1 }) };
  const next = produce(base, (draft) => {
    draft.rows.push({ n: 2 });
    draft.rows = mergeVersions(base.rows, draft.rows, base.rows.push({ n: 3 }));
    draft.rows.get(0).n = 9;
  });
  expect([next.rows.map(({ n }) => n), base.rows.get(0).n]).toEqual([Vector.of(9, 3, 2), 1]);
});

test('cycles and depth are clear errors, and shared parts are merged once', () => {
  const ring = (n) => ((self) => Object.assign(self, { self }))({ n });
  expect(() => mergeVersions(ring(0), ring(1), ring(2))).toThrow(/Cannot merge \$\.self.*cyclic/);
  for (const wrap of [
    (child) => ({ child }),
    (child) => HashMap.from([[1, child]]),
    (child) => [{ id: 1, child }],
  ]) {
    const deep = (levels) =>
      [
        { a: 0, b: 0 },
        { a: 1, b: 0 },
        { a: 0, b: 1 },
        { a: 1, b: 1 },
      ].map((leaf) => nest(levels, wrap, leaf));
    const [base, mine, theirs, expected] = deep(Array.isArray(wrap(0)) ? 490 : 990);
    expect(diffDeep(mergeVersions(base, mine, theirs), expected)).toEqual([]);
    expect(() => mergeVersions(...deep(1100).slice(0, 3))).toThrow(RangeError);
  }
  const doubled = (leaf) => nest(40, (child) => ({ left: child, right: child }), leaf);
  let result = mergeVersions(
    doubled({ a: 0, b: 0 }),
    doubled({ a: 1, b: 0 }),
    doubled({ a: 0, b: 1 }),
  );
  while (result.right) result = result.right;
  expect(result).toEqual({ a: 1, b: 1 });
  expect(() => mergeVersions(1, 2, 3, 'mine')).toThrow(/resolve to be a function/);
});
