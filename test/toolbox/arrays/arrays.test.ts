import { describe, expect, test } from 'vitest';
import { comparing, reverseOrder, UnsupportedOperationError, Vector } from '../../../src';
import * as A from '../../../src/toolbox/arrays';
import { boom, ensureSame, Key, onCall, range } from '../../support/helpers';
import { randomInts, shuffled } from '../../support/random';

const TYPES = [
  Array,
  Int8Array,
  Uint8Array,
  Uint8ClampedArray,
  Int16Array,
  Uint16Array,
  Int32Array,
  Uint32Array,
  Float32Array,
  Float64Array,
  BigInt64Array,
  BigUint64Array,
];
const ascending = (a, b) => (a < b ? -1 : a > b ? 1 : 0);

describe.each(TYPES.map((Type) => [Type.name, Type]))('%s', (name, Type) => {
  const element = name.startsWith('Big') ? BigInt : Number;
  const make = (numbers) => Type.from(numbers, element);

  test.each([20, 500])('sorts and searches a range of %i elements', (size) => {
    const random = randomInts(size);
    const input = make(range(size).map(() => random(2 ** 33) - 2 ** 32));
    for (const comparator of [
      undefined,
      reverseOrder(),
      comparing((n) => Number(n) % 5),
      ascending,
    ]) {
      const array = input.slice();
      expect(A.sort(array, comparator, 3, size - 2)).toBe(array);
      const middle = [...input].slice(3, -2).sort(comparator ?? ascending);
      ensureSame(array, [...input.slice(0, 3), ...middle, ...input.slice(-2)]);
      const first = middle.findIndex((n) => (comparator ?? ascending)(n, middle[9]) === 0);
      expect(A.binarySearch(array, middle[9], comparator, 3, size - 2)).toBe(3 + first);
    }
    ensureSame(A.sort(input.slice()), [...input].sort(ascending));
  });

  test('sorts 60,000 elements', () => {
    const random = randomInts();
    const input = make(range(60_000).map(() => random(2 ** 33) - 2 ** 32));
    ensureSame(A.sort(input.slice()), Type === Array ? input.sort(ascending) : input.sort());
  });

  test('fills, copies, compares and prints', () => {
    const array = make([1, 2, 3]);
    const padding = Type === Array ? undefined : element(0);
    expect(A.copyOf(array, 2)).toStrictEqual(make([1, 2]));
    expect(A.copyOfRange(array, 2, 4)).toStrictEqual(Type.from([element(3), padding]));
    expect(A.copyOf(array, 3)).not.toBe(array);
    expect([A.equals(array, [...array]), A.equals(array, make([1, 2]))]).toEqual([true, false]);
    expect(A.hashCode(array)).toBe(Vector.from(array).hashCode());
    expect(A.binarySearch(array, element(9))).toBe(-4);
    expect(A.toString(A.fill(array, element(7), 1))).toBe('[1, 7, 7]');
    expect(A.toString(A.fill(array, element(0)))).toBe('[0, 0, 0]');
  });

  test('asList writes through, and cannot be resized', () => {
    const array = make([3, 1, 2]);
    const list = A.asList(array);
    list[0] = element(4);
    list.sort(ascending);
    for (const resize of [
      ...['push', 'pop', 'shift', 'unshift', 'splice'].map(
        (method) => () => list[method](element(0)),
      ),
      () => (list.length = 1),
      () => (list[3] = element(0)),
      () => delete list[0],
    ]) {
      expect(resize).toThrow(UnsupportedOperationError);
    }
    expect(array).toEqual(make([1, 2, 4]));
    expect(list).toEqual([...array]);
  });
});

test.each([6, 6000])('%i floats sort stably, with -0 a tie of 0 and NaN last', (size) => {
  const input = range(size).map((i) => [NaN, 0, -0, 1, 0, -Infinity][i % 6]);
  ensureSame(A.sort(Float64Array.from(input)), Vector.from(input).sort().toArray());
});

test('a sort that fails leaves the array as it was', () => {
  const array = shuffled(range(200));
  expect(() => A.sort(array, onCall(500, boom, ascending))).toThrow('boom');
  expect(array).toEqual(shuffled(range(200)));
});

test('a copy of a Buffer is a Buffer of its own', () => {
  const buffer = Buffer.from('abc');
  const copy = A.copyOf(buffer, 4);
  buffer[0] = 0;
  expect(copy).toStrictEqual(Buffer.from('abc\0'));
});

test('the deep forms look into nested arrays, and name a cycle', () => {
  const make = () => [1, [new Key(1), new Int8Array([2])], 'x'];
  expect([
    A.equals(make(), make()),
    A.deepEquals(make(), make()),
    A.deepEquals(make(), [1, [], 'x']),
  ]).toEqual([false, true, false]);
  expect(A.deepHashCode(make())).toBe(A.deepHashCode(make()));
  expect(A.deepHashCode([[1], 2])).not.toBe(A.deepHashCode([1, [2]]));
  expect(A.toString([undefined, Object.create(null), { a: 1 }, Vector.of(1)])).toBe(
    '[undefined, {}, {"a": 1}, Vector [1]]',
  );
  const cyclic = (array = []) => (array.push(array), array);
  for (const walk of [A.deepEquals, A.deepHashCode, A.deepToString])
    expect(() => walk(cyclic(), cyclic())).toThrow(/cyclic/);
});

test('bad arguments are named', () => {
  for (const name of Object.keys(A))
    expect(() => A[name]('abc', 1), name).toThrow(/typed array, but got "abc"/);
  expect(() => A.fill(new Int8Array(1), 'x')).toThrow(/a number, but got "x"/);
  expect(() => (A.asList(new BigInt64Array(1))[0] = 1)).toThrow(/a bigint, but got 1/);
  expect(() => A.copyOf([], 2 ** 31)).toThrow(/Cannot allocate/);
});
