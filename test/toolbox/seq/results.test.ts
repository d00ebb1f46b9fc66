import { inspect } from 'node:util';
import { expect, test } from 'vitest';
import {
  HashMap,
  HashSet,
  OrderedMap,
  reverseOrder,
  seq,
  SortedList,
  SortedMap,
  structural,
  Vector,
} from '../../../src';
import { boom, counted, Key, once, range } from '../../support/helpers';

test('sum makes up for rounding, and takes only numbers', () => {
  expect(seq([1e100, 1, -1e100]).sum()).toBe(1);
  expect(seq(range(10)).sum(() => 0.1)).toBe(1);
  expect(seq([5, 5]).sum((n, i) => n * i)).toBe(5);
  expect([[], [1, Infinity], [Infinity, -Infinity], [1, NaN]].map((xs) => seq(xs).sum())).toEqual([
    0,
    Infinity,
    NaN,
    NaN,
  ]);
  for (const bad of ['2', 2n, null, undefined])
    expect(() => seq([1, bad]).sum()).toThrow(/each value of a sum to be a number, but got/);
});

test('min and max give the first such value, and read each key once', () => {
  const words = seq(['fig', 'pear', 'yam', 'plum']);
  const length = counted((word) => word.length);
  expect([words.minBy(length), words.maxBy(length), length.calls]).toEqual(['fig', 'pear', 8]);
  expect([words.min(), words.max(), words.max(reverseOrder())]).toEqual(['fig', 'yam', 'fig']);
  expect(words.maxBy((_, index) => index, reverseOrder())).toBe('fig');
  expect([seq([]).min(), seq([]).maxBy(boom), seq([]).last()]).toEqual([
    undefined,
    undefined,
    undefined,
  ]);
  expect(words.count((word, index) => word.length + index > 4)).toBe(3);
});

test('to takes a comparator or an equivalence, and the native Map and Set', () => {
  const pairs = seq([1, 2]).keyBy((n) => [n]);
  expect(pairs.to(HashMap, structural).get([2])).toBe(2);
  expect(pairs.to(OrderedMap).get([2])).toBe(undefined);
  expect([...pairs.to(SortedMap, reverseOrder()).values()]).toEqual([2, 1]);
  expect(
    seq(once([1, 2]))
      .to(SortedList, reverseOrder())
      .toArray(),
  ).toEqual([2, 1]);
  expect(seq([1, 1]).to(Set)).toEqual(new Set([1]));
  expect(seq('a').zip([1]).to(Map)).toEqual(new Map([['a', 1]]));
  expect(seq([1]).to(Float64Array)).toEqual(Float64Array.of(1));
  for (const Class of [Map, Set, Array, Vector])
    expect(() => pairs.to(Class, reverseOrder())).toThrow(/to be left out for this class/);
  expect(() => pairs.to(WeakMap)).toThrow(/Map, Set or a class with from/);
});

test("another class's from gets the pipeline unread", () => {
  const lazy = seq([1]).map(boom);
  expect(lazy.to({ from: (...args) => args.length === 1 && args[0] === lazy })).toBe(true);
});

test('toArray is right on both sides of a block', () => {
  for (const size of [8191, 8192, 8193, 20_000]) {
    const values = range(size).map((n) => [n]);
    expect(
      seq(values)
        .toArray()
        .every((value, i) => value === values[i]),
    ).toBe(true);
    expect(seq(values).toArray()).toHaveLength(size);
  }
});

test('JSON.stringify writes the values', () => {
  expect(JSON.stringify({ ids: seq([1, 2]).map(String) })).toBe('{"ids":["1","2"]}');
});

test('console.log shows the source and the steps, and runs nothing', () => {
  const pipeline = seq(Vector.of(1, 2)).drop(1).filter(boom).groupBy(boom);
  expect(inspect(pipeline)).toBe(
    "Seq { source: Vector [1, 2], steps: [ 'drop', 'filter', 'groupBy' ] }",
  );
  expect(inspect({ a: { pipeline } }, { depth: 1 })).toBe('{ a: { pipeline: [Seq] } }');
  const source = once([1]);
  inspect(seq(source));
  expect([...source]).toEqual([1]);
});

test('keys go by equals, whichever kinds they mix', () => {
  const object = {};
  const keys = [
    NaN,
    -0,
    '0',
    object,
    new Key(1, 7),
    NaN,
    0,
    new Key(2, 7),
    object,
    new Key(1, 7),
    {},
  ];
  const counts = [
    [NaN, 2],
    [0, 2],
    ['0', 1],
    [object, 2],
    [new Key(1, 7), 2],
    [new Key(2, 7), 1],
    [{}, 1],
  ];
  expect(
    seq(keys)
      .countBy((key) => key)
      .toArray(),
  ).toEqual(counts);
  expect(seq(keys).distinct().count()).toBe(HashSet.from(keys).size);
  expect(
    seq([new Date(1), new Date(1)])
      .distinctBy((date) => date, structural)
      .count(),
  ).toBe(1);
  const ignoringCase = { equals: (a, b) => a.toLowerCase() === b.toLowerCase(), hash: () => 1 };
  expect(seq('aBAb').countBy(String, ignoringCase).toArray()).toEqual([
    ['a', 2],
    ['B', 2],
  ]);
});

test('a nullish key matches nothing, and no value can change the matches of another', () => {
  const itself = (key) => key;
  const keys = [null, undefined, 0, 0];
  const joined = seq(keys).joinBy(keys, itself, itself).toArray();
  expect(joined).toEqual([
    [null, []],
    [undefined, []],
    [0, [0, 0]],
    [0, [0, 0]],
  ]);
  for (const [, matches] of joined) expect(() => matches.push(1)).toThrow(TypeError);
});
