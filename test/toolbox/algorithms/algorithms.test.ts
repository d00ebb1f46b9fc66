import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import * as P from '../../../src';
import { counted, Key, once, range } from '../../support/helpers';
import { check } from '../../support/random';
import { checkVector, newVectorNodes } from '../../support/rrb';

const { Vector, nCopies, seededRandom, shuffle } = P;

test('a list is a Vector, an array or a typed array, and nothing else', () => {
  for (const list of [Vector.of(1, 2, 3), [1, 2, 3], new Float32Array([1, 2, 3])]) {
    checkVector(P.rotate(list, 1), [3, 1, 2]);
    expect([P.binarySearch(list, 3), P.indexOfSubList(list, list), ...list]).toEqual([
      2, 0, 1, 2, 3,
    ]);
  }
  for (const name of [
    'binarySearch',
    'rotate',
    'swap',
    'copy',
    'replaceAll',
    'shuffle',
    'indexOfSubList',
  ]) {
    expect(() => P[name](new Set([1])), name).toThrow(
      /a Vector, an array or a typed array, but got Set/,
    );
  }
  for (const name of ['min', 'frequency', 'disjoint', 'containsAll'])
    expect(() => P[name](5), name).toThrow(/iterable/);
});

test('a change that changes nothing returns the Vector', () => {
  const vector = Vector.range(0, 100);
  const results = [
    P.rotate(vector, -200),
    P.swap(vector, 5, 5),
    P.copy(vector, []),
    P.copy(vector, vector),
    P.removeAll(vector, [-1]),
    P.retainAll(vector, vector),
    P.replaceAll(vector, -1, 0),
    shuffle(vector, { nextInt: (bound) => bound - 1 }),
    P.partition(vector, () => true)[0],
  ];
  expect(results.map((result) => result === vector)).toEqual(results.map(() => true));
});

test('rotate, swap, copy and binarySearch are logarithmic', () => {
  const vector = Vector.range(0, 200_000);
  for (const result of [
    P.rotate(vector, 12_345),
    P.swap(vector, 7, 150_000),
    P.copy(vector, vector.slice(99_999)),
  ]) {
    expect(newVectorNodes(vector, result)).toBeLessThan(20);
  }
  const most = nCopies(2 ** 31 - 1, 0).fill(1, 2 ** 31 - 9);
  expect(P.binarySearch(most, 1)).toBe(2 ** 31 - 9);
  expect(P.binarySearch(most, 2)).toBe(-(2 ** 31));
  expect(P.rotate(most, 1).slice(0, 2).toArray()).toEqual([1, 0]);
  expect(
    P.copy(most, nCopies(2 ** 31 - 2, 0))
      .slice(-2)
      .toArray(),
  ).toEqual([0, 1]);
  expect(() => P.rotate(vector, 0.5)).toThrow('the distance to be a whole number, but got 0.5');
});

describe('equals is called a linear number of times', () => {
  const equals = counted(Key.prototype.equals.call.bind(Key.prototype.equals));
  const key = (id) => Object.assign(new Key(id), { equals: (other) => equals(new Key(id), other) });
  const size = 3000;
  const [many, others, same] = [
    range(size).map(key),
    range(size, size).map(key),
    range(size).map(() => key(0)),
  ];
  const almost = [...same.slice(size / 2), key(1), ...same.slice(size / 2 + 2)];

  test.each([
    ['removeAll', [many, others], (result) => result.size === size],
    ['retainAll', [many, range(size).map(key)], (result) => result.size === size],
    ['containsAll', [many, range(size).map(key)], (result) => result],
    ['disjoint', [many, others], (result) => result],
    ['indexOfSubList', [[...same, ...same], almost], (result) => result === -1],
    ['lastIndexOfSubList', [[...same, ...same], almost], (result) => result === -1],
  ])('by %s', (name, args, isRight) => {
    equals.calls = 0;
    expect(isRight(P[name](...args))).toBe(true);
    expect(equals.calls).toBeLessThan(6 * size);
  });
});

test('the sub-list searches agree with those of strings on repetitive data', () => {
  const text = (maxLength) =>
    fc.string({ unit: fc.constantFrom('a', 'b'), maxLength, size: 'max' });
  check(1500, text(40), text(7), (list, target) => {
    expect(P.indexOfSubList([...list], [...target])).toBe(list.indexOf(target));
    expect(P.lastIndexOfSubList([...list], [...target])).toBe(list.lastIndexOf(target));
  });
});

test('min and max give the first of equals, and take undefined as a value', () => {
  const byLength = P.comparing((word) => word.length);
  expect([
    P.min(once(['bb', 'a', 'c']), byLength),
    P.max(once(['bb', 'a', 'cc']), byLength),
  ]).toEqual(['a', 'bb']);
  expect(P.min([undefined, 1], P.nullsFirst())).toBeUndefined();
  expect(() => P.max([undefined, 1])).toThrow(TypeError);
  expect(P.frequency(once([NaN, new Key(1), NaN]), NaN)).toBe(2);
});

describe('shuffle', () => {
  test("with a seed gives the JDK's permutation", () => {
    for (const seed of [42, 42n, 2 ** 48 + 42]) {
      expect(shuffle(['Q1', 'Q2', 'Q3', 'Q4', 'Q5'], seededRandom(seed)).join()).toBe(
        'Q2,Q3,Q4,Q5,Q1',
      );
    }
  });

  test('gives each order for exactly one sequence of draws, so it is unbiased', () => {
    const orders = range(24).map((n) => {
      const draws = [(n % 4) / 4, ((n >> 2) % 3) / 3, Math.floor(n / 12) / 2];
      return shuffle([1, 2, 3, 4], () => draws.shift() + 0.01).join('');
    });
    expect(new Set(orders).size).toBe(24);
    expect(new Set(range(2000).map(() => shuffle([1, 2, 3]).join(''))).size).toBe(6);
  });

  test('refuses a bad source of randomness', () => {
    expect(() => shuffle([1, 2], () => 1)).toThrow('Random value 1 is out of range for 2 elements');
    expect(() => shuffle([1, 2], () => '0')).toThrow(TypeError);
    expect(() => shuffle([1, 2], { nextInt: () => 0.5 })).toThrow(RangeError);
    expect(() => shuffle([], 42)).toThrow(/nextInt\(bound\), but got 42/);
    expect(() => seededRandom(0.5)).toThrow(RangeError);
    expect(() => seededRandom('1')).toThrow(TypeError);
    for (const bound of [0, -1, 0.5, 2 ** 31])
      expect(() => seededRandom(1).nextInt(bound)).toThrow(RangeError);
  });
});

test('groupBy, countBy and partition keep the order of arrival', () => {
  const words = ['pear', 'fig', 'kiwi', 'banana'];
  const key = (word) => Vector.of(word.length);
  expect(`${P.groupBy(once(words), key)}`).toBe(
    'OrderedMap {Vector [4] => Vector ["pear", "kiwi"], Vector [3] => Vector ["fig"], Vector [6] => Vector ["banana"]}',
  );
  expect([...P.countBy(once(words), (_, index) => index < 3)]).toEqual([
    [true, 3],
    [false, 1],
  ]);
  expect(
    P.partition(once(words), (word, index) => word.length === 3 || index === 3).map((part) =>
      part.join(),
    ),
  ).toEqual(['fig,banana', 'pear,kiwi']);
  for (const name of ['groupBy', 'countBy', 'partition'])
    expect(() => P[name]([], 'length')).toThrow(TypeError);
});
