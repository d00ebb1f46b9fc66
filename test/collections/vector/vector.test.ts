import { describe, expect, test } from 'vitest';
import { ConcurrentModificationError, Vector } from '../../../src';
import { AWKWARD, boom, Key, once, onCall, range } from '../../support/helpers';
import { checkVector } from '../../support/rrb';

const array = range(100).map((n) => n % 40);
const vector = Vector.from(array.slice(7)).unshift(...array.slice(0, 7));
const POSITIONS = [
  undefined,
  NaN,
  0,
  -0,
  1.9,
  -1.9,
  5,
  -5,
  99,
  100,
  -100,
  -101,
  Infinity,
  -Infinity,
  '3',
  null,
  2 ** 32,
];
const BAD_INDICES = [-1, 0.5, NaN, Infinity, 101, 2 ** 32, 2 ** 32 + 1];

describe('making one', () => {
  test('from takes iterables, iterators and array-likes', () => {
    const bare = once([1, 2]);
    checkVector(Vector.from({ next: () => bare.next() }), [1, 2]);
    checkVector(Vector.from({ length: 2, 0: 'a' }), ['a', undefined]);
    checkVector(Vector.from('a😀'), ['a', '😀']);
    checkVector(Vector.from(new Float64Array(array)), array);
    checkVector(Vector.from(new Set([1, 2])), [1, 2]);
    checkVector(Vector.from(new Array(40)), Array(40).fill(undefined));
    expect(() => Vector.from({ length: -1 })).toThrow(/length.*-1/);
  });

  test('fromAsync', async () => {
    async function* source() {
      yield* array;
    }
    checkVector(await Vector.fromAsync(source()), array);
    checkVector(await Vector.fromAsync([Promise.resolve(1), 2]), [1, 2]);
    await expect(Vector.fromAsync(null)).rejects.toThrow(/async iterable, but got null/);
  });

  test('range', () => {
    checkVector(Vector.range(0, 100), range(100));
    checkVector(Vector.range(10, 0, -3), [10, 7, 4, 1]);
    checkVector(Vector.range(0, 1, 0.25), [0, 0.25, 0.5, 0.75]);
    checkVector(Vector.range(5, 0), []);
    expect(Vector.range(1, 1.3, 0.1).size).toBe(3);
    for (const args of [
      [0, 1, 0],
      [0, 1, NaN],
      [0, Infinity],
      [NaN, 1],
    ]) {
      expect(() => Vector.range(...args)).toThrow(RangeError);
    }
    expect(() => Vector.range(5)).toThrow(/end to be a number, but got undefined/);
  });

  test('stores any value', () => {
    const values = [...AWKWARD, ...AWKWARD, ...AWKWARD];
    checkVector(Vector.of(...values), values);
    checkVector(
      Vector.empty()
        .push(...values)
        .reverse(),
      values.toReversed(),
    );
  });
});

describe('answers as an Array does', () => {
  test('at, slice, fill, splice and the searches coerce and clamp', () => {
    for (const a of POSITIONS) {
      expect(vector.at(a)).toBe(array.at(a));
      expect(vector.toBuilder().at(a)).toBe(array.at(a));
      expect(vector.indexOf(5, a)).toBe(array.indexOf(5, a));
      expect(vector.includes(5, a)).toBe(array.includes(5, a));
      if (a !== undefined) expect(vector.lastIndexOf(5, a)).toBe(array.lastIndexOf(5, a));
      checkVector(vector.splice(a), array.toSpliced(a));
      for (const b of POSITIONS) {
        checkVector(vector.slice(a, b), array.slice(a, b));
        checkVector(vector.fill('x', a, b), [...array].fill('x', a, b));
        checkVector(vector.splice(a, b, 'x'), array.toSpliced(a, b, 'x'));
      }
    }
    expect(vector.splice()).toBe(vector);
  });

  test.each(['find', 'findIndex', 'findLast', 'findLastIndex', 'some', 'every'])('%s', (method) => {
    for (const test of [(n) => n === 3, (n, i) => n < i, () => false, () => true]) {
      expect(vector[method](test)).toBe(array[method](test));
    }
  });

  test.each(['reduce', 'reduceRight'])('%s', (method) => {
    const reducer = (text, n, i) => `${text} ${n}@${i}`;
    expect(vector[method](reducer)).toBe(array[method](reducer));
    expect(vector[method](reducer, 'start')).toBe(array[method](reducer, 'start'));
    expect(() => Vector.empty()[method](reducer)).toThrow(TypeError);
  });

  test('map, flatMap and join', () => {
    const seen = [];
    vector.map((...args) => seen.push(args));
    expect(seen).toEqual(array.map((n, i) => [n, i]));
    const spread = (n, i) => Array(n % 3).fill(i);
    checkVector(
      vector.flatMap((n, i) => once(spread(n, i))),
      array.flatMap(spread),
    );
    expect(() => vector.flatMap((n) => n)).toThrow(/result to be iterable, but got 0/);
    expect(Vector.of(1, null, 'a').join()).toBe('1,,a');
    expect(vector.join('-')).toBe(array.join('-'));
  });
});

test('searches use equals', () => {
  const values = Vector.of(NaN, new Key(1), Vector.of(1), -0, undefined, new Key(1));
  const wanted = [NaN, new Key(1), Vector.of(1), 0, undefined, null];
  expect(wanted.map((value) => values.indexOf(value))).toEqual([0, 1, 2, 3, 4, -1]);
  expect(values.lastIndexOf(new Key(1))).toBe(5);
  expect([NaN, null].map((value) => values.toBuilder().includes(value))).toEqual([true, false]);
});

test('update and updateRange hand over what is there', () => {
  checkVector(
    vector.update(50, (n) => n + 1),
    array.with(50, 11),
  );
  checkVector(
    Vector.range(0, 5).updateRange(1, 4, (part) => [part.join('')]),
    [0, '123', 4],
  );
});

test('a change that changes nothing returns the receiver', () => {
  const same = [
    vector.set(5, 5),
    vector.update(5, (n) => n),
    vector.push(),
    vector.unshift(),
    vector.concat(),
    vector.concat([], Vector.empty()),
    vector.slice(),
    vector.subList(0, 100),
    vector.splice(3, 2, 3, 4),
    vector.fill(5, 5, 6),
    vector.fill(0, 9, 3),
    vector.updateRange(3, 90, (part) => part),
    vector.updateRange(3, 90, (part) => part.toArray()),
    vector.flatMap((n) => [n]),
    vector.edit((builder) =>
      builder
        .set(5, 5)
        .push()
        .unshift()
        .sort(() => 0),
    ),
  ];
  expect(same.map((result) => result === vector)).toEqual(same.map(() => true));
  const palindrome = Vector.of(1, NaN, 1);
  expect(palindrome.reverse()).toBe(palindrome);
  expect(Vector.empty().pop().shift()).toBe(Vector.empty());
  expect(vector.set(0, -0).get(0)).toBe(-0);
});

test('pushes onto one version do not see each other', () => {
  const base = Vector.of(1).push(2).unshift(0);
  const branches = [
    base.push('a'),
    base.push('b'),
    base.unshift('c'),
    base.unshift('d'),
    base.pop().push('e'),
  ];
  expect(branches.map((branch) => branch.join(''))).toEqual([
    '012a',
    '012b',
    'c012',
    'd012',
    '01e',
  ]);
  const seen = [];
  const latest = Vector.of(1, 2);
  for (const value of latest) seen.push(latest.push(value).size);
  expect(seen).toEqual([3, 3]);
});

describe('bad indices', () => {
  test.each([...BAD_INDICES, 100, '1', 1n, null, undefined, Symbol()])(
    'reading %o gives undefined',
    (index) => {
      expect(vector.get(index)).toBeUndefined();
      expect(vector.toBuilder().get(index)).toBeUndefined();
    },
  );

  test.each(BAD_INDICES)('writing at %d is a RangeError with the value and the size', (index) => {
    const error = new RangeError(`Index ${index} is invalid for size 100`);
    for (const target of [vector, vector.toBuilder()]) {
      for (const method of ['set', 'insert', 'deleteAt']) {
        expect(() => target[method](index, 0)).toThrow(error);
      }
    }
    expect(() => vector.update(index, boom)).toThrow(error);
    expect(() => vector.subList(0, index)).toThrow(`Range 0 to ${index} is invalid for size 100`);
    expect(() => vector.updateRange(index, 100, boom)).toThrow(RangeError);
  });

  test('the end is a place to insert, but not an element', () => {
    expect(vector.insert(100, 'x').last()).toBe('x');
    expect(() => vector.set(100, 'x')).toThrow(RangeError);
    expect(() => vector.deleteAt(100)).toThrow(RangeError);
    expect(() => vector.subList(3, 2)).toThrow(RangeError);
  });

  test('an index of another type is a TypeError', () => {
    expect(() => vector.set('1', 0)).toThrow(
      new TypeError('Expected the index to be a number, but got "1"'),
    );
    expect(() => vector.subList(1)).toThrow(TypeError);
    expect(() => vector.concat(5)).toThrow(TypeError);
  });
});

describe('a builder', () => {
  test.each([1, 50, 150])('is as it was after a comparator throws on call %i', (nth) => {
    const builder = vector.toBuilder().set(50, 7);
    expect(() => builder.sort(onCall(nth, boom, (a, b) => a - b))).toThrow('boom');
    expect(() => builder.sortBy(onCall(Math.min(nth, 100), boom, (n) => n))).toThrow('boom');
    checkVector(builder.build(), array.with(50, 7));
  });

  test('keeps a write that a comparator makes, and fails the sort', () => {
    const builder = vector.toBuilder();
    const comparator = onCall(
      9,
      () => builder.set(0, 7),
      (a, b) => a - b,
    );
    expect(() => builder.sort(comparator)).toThrow(ConcurrentModificationError);
    checkVector(builder.build(), array.with(0, 7));
  });

  test.each([
    ['pop'],
    ['shift'],
    ['unshift', 1],
    ['insert', 1, 1],
    ['deleteAt', 1],
    ['reverse'],
    ['sort'],
  ])('fails an iteration after %s', (method, ...args) => {
    const builder = vector.toBuilder();
    const iterator = builder.values();
    builder[method](...args);
    expect(() => iterator.next()).toThrow(ConcurrentModificationError);
  });

  test("edit ignores its function's result, even a promise that was an element", () => {
    expect(Vector.of(Promise.resolve()).edit((builder) => builder.pop()).size).toBe(0);
  });

  test('can add itself', () => {
    const builder = vector.toBuilder().set(50, 7);
    checkVector(builder.addAll(builder).set(50, 10).build(), [...array, ...array.with(50, 7)]);
  });
});
