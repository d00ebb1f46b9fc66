import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  current,
  deleteIn,
  fromJS,
  getIn,
  hasIn,
  HashMap,
  HashSet,
  OrderedMap,
  produce,
  setIn,
  SortedList,
  SortedMap,
  SortedSet,
  toJS,
  updateIn,
  Vector,
} from '../../../src';
import { boom, range } from '../../support/helpers';
import { check } from '../../support/random';

const make = (tags = ['a', 'b']) => ({
  users: HashMap.from([
    [Vector.of(7), Object.freeze({ posts: Vector.of({ tags: Object.freeze(tags) }) })],
  ]),
  other: { n: 1 },
});
const state = Object.freeze(make());
const tags = ['users', Vector.of(7), 'posts', 0, 'tags'];

test('goes through objects, maps, Vectors and arrays, and shares what is beside the path', () => {
  expect([getIn(state, [...tags, 1]), getIn(state, [])]).toEqual(['b', state]);
  expect(setIn(state, [...tags, 1], 'c')).toEqual(make(['a', 'c']));
  expect(updateIn(state, tags, (old) => [...old, 'c'])).toEqual(make(['a', 'b', 'c']));
  expect(deleteIn(state, [...tags, 0])).toEqual(make(['b']));
  expect(getIn(deleteIn(state, tags.slice(0, 4)), tags.slice(0, 3))).toBe(Vector.empty());
  expect(deleteIn(state, tags.slice(0, 2)).users.size).toBe(0);
  expect(setIn(state, tags, []).other).toBe(state.other);
  expect(setIn(state, [], 1)).toBe(1);
  expect(state).toEqual(make());
});

test('an update that changes nothing returns the root', () => {
  for (const result of [
    setIn(state, [...tags, 0], 'a'),
    updateIn(state, tags, (old) => old),
    deleteIn(state, ['other', 'absent']),
    deleteIn(state, ['users', 8, 'posts']),
    deleteIn(state, [...tags, 2]),
  ]) {
    expect(result).toBe(state);
  }
});

test('the last key may be new, and undefined is a value', () => {
  expect(setIn({}, ['a'], undefined)).toStrictEqual({ a: undefined });
  expect(deleteIn({ a: undefined }, ['a'])).toStrictEqual({});
  expect(updateIn(SortedMap.empty(), ['a'], (n = 0) => n + 1).get('a')).toBe(1);
});

test('a path that breaks off reads as undefined, and is not written', () => {
  for (const path of [
    ['absent', 'x'],
    ['other', 'n', 'x'],
    [...tags, -1],
    [...tags, 'length'],
    [...tags, 0, 'length'],
  ]) {
    expect(getIn(state, path)).toBeUndefined();
  }
  expect(() => updateIn(state, ['absent', 'x', 'y'], boom)).toThrow(
    /value at \["absent"\] to be a plain object, .* but got undefined/,
  );
  expect(() => setIn(state, ['other', 'n', 'x'], 1)).toThrow(
    /value at \["other", "n"\] .* but got 1/,
  );
  expect(() => setIn(state, [...tags, 2], 'c')).toThrow(
    new RangeError('Index 2 is invalid for size 2'),
  );
  expect(() => setIn(Vector.of(1), [0.5, 'x'], 1)).toThrow(RangeError);
  expect(() => setIn([1], ['length'], 0)).toThrow(TypeError);
  expect(() => setIn({ date: new Date() }, ['date', 'x'], 1)).toThrow(/value at \["date"\]/);
  expect(() => getIn(state, 'other.n')).toThrow(/path to be an array, but got "other.n"/);
  expect(() => setIn({}, [{}], 1)).toThrow(/key of an object/);
  expect(() => deleteIn(state, [])).toThrow(RangeError);
});

test('getIn reads the own properties of any object, and throws on no step', () => {
  const error = Object.assign(new Error('x'), { status: 404 });
  for (const [root, key, expected] of [
    [error, 'status', 404],
    [error, 'code', undefined],
    [error, 'toString', undefined],
    [new Date(), 'getTime', undefined],
    [Uint8Array.of(7), 0, 7],
    [Object.assign(() => {}, { a: 1 }), 'a', 1],
    [new Map([[1, 'a']]), 1, 'a'],
    [SortedList.of(5, 3), '1', 5],
    [HashSet.of(1), 'size', undefined],
    [SortedMap.from([[1, 'a']]), 'x', undefined],
    [{ a: 1 }, {}, undefined],
    [Vector.of(1), Symbol(), undefined],
    [null, 'a', undefined],
  ]) {
    expect(getIn({ root }, ['root', key])).toBe(expected);
    expect(getIn({ root }, ['root', key, 'further', 0])).toBeUndefined();
  }
});

test.each([Array, Vector])("'0' names index 0 of a list, and not key 0 of a map (%#)", (List) => {
  const rows = List.of(5, 6);
  expect(getIn({ rows }, ['rows', '0'])).toBe(5);
  expect(setIn(rows, ['1'], 7)).toStrictEqual(List.of(5, 7));
  expect(updateIn(List.of(rows), ['0', '0'], (n) => n + 1)).toStrictEqual(List.of(List.of(6, 6)));
  expect(deleteIn(rows, ['0'])).toStrictEqual(List.of(6));
  expect(() => setIn(rows, ['2'], 7)).toThrow(new RangeError('Index 2 is invalid for size 2'));
  for (const key of ['', '00', ' 0', '-0', '-1', '0.0', '1e0']) {
    expect(getIn(rows, [key])).toBeUndefined();
    expect(deleteIn(rows, [key])).toBe(rows);
    expect(() => setIn(rows, [key], 7)).toThrow(TypeError);
  }
  expect(getIn(HashMap.from([[0, 'a']]), ['0'])).toBeUndefined();
});

test.each(['__proto__', 'constructor', 'toString'])('%s is an ordinary own key', (key) => {
  expect(getIn({}, [key])).toBeUndefined();
  expect(() => setIn({}, [key, 'polluted'], true)).toThrow(TypeError);
  const object = setIn(setIn(setIn({}, [key], {}), [key, 'polluted'], true), ['other'], 1);
  expect(Object.entries(object)).toEqual([
    [key, { polluted: true }],
    ['other', 1],
  ]);
  expect(Object.getPrototypeOf(object)).toBe(Object.prototype);
  expect(Object.keys(deleteIn(object, [key]))).toEqual(['other']);
  expect(Object.entries(toJS(fromJS(object)))).toEqual(Object.entries(object));
  expect(Object.entries(toJS(object))).toEqual(Object.entries(object));
  expect([{}.polluted, Object.polluted]).toEqual([undefined, undefined]);
});

test('an object without a prototype stays so, and a path may be any length', () => {
  expect(Object.getPrototypeOf(setIn(Object.create(null), ['a'], 1))).toBeNull();
  const path = Array(20_000).fill(0);
  expect(
    getIn(
      setIn(
        path.reduce((inner) => [inner], 1),
        path,
        2,
      ),
      path,
    ),
  ).toBe(2);
});

describe('toJS and fromJS', () => {
  test('are opposites on JSON', () => {
    check(
      200,
      fc.jsonValue(),
      (value) => void expect(JSON.stringify(toJS(fromJS(value)))).toBe(JSON.stringify(value)),
    );
  });

  test('convert each kind, and leave the rest', () => {
    const date = new Date();
    expect(fromJS({ a: [1, { date }] })).toStrictEqual(
      OrderedMap.fromObject({ a: Vector.of(1, OrderedMap.fromObject({ date })) }),
    );
    const one = Vector.of(1);
    expect(
      toJS([
        HashMap.from([[one, one]]),
        HashSet.of(one),
        SortedList.of(one),
        OrderedMap.from([[true, one]]),
        new Map([[1, one]]),
        new Set([one]),
        { date },
      ]),
    ).toStrictEqual([
      new Map([[[1], [1]]]),
      new Set([[1]]),
      [[1]],
      new Map([[true, [1]]]),
      new Map([[1, [1]]]),
      new Set([[1]]),
      { date },
    ]);
    expect(fromJS([date, one]).toArray()).toEqual([date, one]);
  });

  test('name a cycle or too deep a value, and convert a shared part once', () => {
    const nest = (levels, wrap) => range(levels).reduce(wrap, 1);
    const cyclic = {};
    cyclic.self = [cyclic];
    for (const convert of [toJS, fromJS]) {
      expect(() => convert(cyclic)).toThrow(/cyclic/);
      expect(() => convert(nest(1001, (inner) => [inner]))).toThrow(/1000 levels/);
    }
    for (const wrap of [(inner) => [inner, inner], (inner) => ({ a: inner, b: inner })]) {
      expect(Object.keys(toJS(fromJS(nest(1000, wrap))))).toHaveLength(2);
    }
  });
});

test('the fallback and hasIn tell a missing value from undefined', () => {
  const root = { a: undefined, list: [0], error: new Error('x') };
  expect([getIn(root, ['a'], 1), getIn(root, ['b'], 1), getIn(root, ['a', 'b'], 1)]).toEqual([
    undefined,
    1,
    1,
  ]);
  for (const path of [[], ['a'], ['list', '0'], ['error', 'message']])
    expect(hasIn(root, path)).toBe(true);
  for (const path of [['b'], ['a', 'b'], ['list', 1], ['toString'], [{}]])
    expect(hasIn(root, path)).toBe(false);
});

test('a native Map is copied, and a set or SortedList can be read and deleted from', () => {
  const make = () => ({
    map: new Map([[1, { n: 1 }]]),
    sets: [new Set([1, 2]), HashSet.of(1, 2), SortedSet.of(1, 2)],
    list: SortedList.of(2, 1),
  });
  const root = make();
  expect(setIn(root, ['map', 1, 'n'], 2).map).toStrictEqual(new Map([[1, { n: 2 }]]));
  expect(setIn(root, ['map', 1, 'n'], 1)).toBe(root);
  expect(deleteIn(root, ['map', 1]).map).toStrictEqual(new Map());
  expect([...deleteIn(root, ['list', 0]).list]).toEqual([2]);
  for (const i of range(3)) {
    expect([2, 'x', '_contents'].map((member) => hasIn(root, ['sets', i, member]))).toEqual([
      true,
      false,
      false,
    ]);
    expect([...deleteIn(root, ['sets', i, 1]).sets[i]]).toEqual([2]);
    expect(deleteIn(root, ['sets', i, 3])).toBe(root);
    expect(() => setIn(root, ['sets', i, 1], 3)).toThrow(/value at \["sets", \d\] to be a plain/);
  }
  produce(root, (draft) => {
    expect(setIn(draft, ['map', 2], 0).map.size).toBe(2);
    expect(
      deleteIn(draft, ['sets', 0, 1]).sets[0].size + deleteIn(draft, ['sets', 1, 1]).sets[1].size,
    ).toBe(2);
    expect(setIn(draft, ['more', 0], 1, () => Vector.empty()).more.size).toBe(1);
    expect(current(draft)).toBe(root);
  });
  expect(root).toEqual(make());
});

test('create gives the container for each missing step', () => {
  const asked = [];
  const create = (key, depth) =>
    (asked.push([key, depth]), { map: HashMap.empty(), list: Vector.empty(), rows: [] })[key] ?? {};
  expect(
    setIn({ a: { map: undefined } }, ['a', 'map', 'list', 0, 'rows', '0'], 1, create),
  ).toStrictEqual({
    a: { map: HashMap.fromObject({ list: Vector.of({ rows: [1] }) }) },
  });
  expect(asked).toEqual([
    ['map', 1],
    ['list', 2],
    [0, 3],
    ['rows', 4],
  ]);
  expect(
    updateIn(
      {},
      ['a', 'n'],
      (n) => n + 1,
      () => ({ n: 5 }),
    ),
  ).toEqual({ a: { n: 6 } });
  expect(setIn({}, ['a', 'n'], 5, () => ({ n: 5 }))).toEqual({ a: { n: 5 } });
  expect(setIn(state, [...tags, 0], 'a', boom)).toBe(state);
  expect(() => setIn({}, ['rows', 1], 1, create)).toThrow('Index 1 is invalid for size 0');
  expect(() => setIn({ a: null }, ['a', 'b'], 1, create)).toThrow(/value at \["a"\] .* got null/);
  expect(() => setIn({}, ['a', 'b'], 1, () => 5)).toThrow(/value at \["a"\] .* got 5/);
  expect(() => setIn({}, ['a'], 1, {})).toThrow(/create to be a function/);
  expect(Object.keys(setIn({}, ['__proto__', 'polluted'], 1, () => ({})))).toEqual(['__proto__']);
});
