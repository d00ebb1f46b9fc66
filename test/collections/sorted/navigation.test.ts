import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { naturalOrder, reverseOrder, SortedList, SortedMap, SortedSet } from '../../../src';
import { WIDTH } from '../../../src/core/width';
import { inspectSorted } from '../../support/btree';
import { counted, ensure, ensureSame, range } from '../../support/helpers';
import { check, shuffled } from '../../support/random';

const distinct = (keys) => [...new Set(keys)];
const KINDS = [
  { Class: SortedSet, item: (key) => key, keyOf: (item) => item, unique: distinct, sub: 'subSet' },
  { Class: SortedList, item: (key) => key, keyOf: (item) => item, unique: (keys) => keys },
  {
    Class: SortedMap,
    item: (key) => [key, 'value'],
    keyOf: (item) => item?.[0],
    unique: distinct,
    sub: 'subMap',
  },
].map((kind) => ({
  ...kind,
  of: (keys, comparator) => kind.Class.from(keys.map(kind.item), comparator),
  add: (target, key) => (target.add ? target.add(key) : target.set(key, 'value')),
}));

describe.each(KINDS)('$Class.name', ({ Class, of, add, item, keyOf, unique, sub }) => {
  const keysOf = (collection) => [...collection].map(keyOf);

  test.each([
    ['numbers', (n) => (n === 599 ? NaN : n / 2), undefined],
    ['strings', String, undefined],
    ['numbers in reverse', (n) => n, reverseOrder()],
  ])('of %s answers as a scan of a sorted array does', (_, make, comparator) => {
    const key = fc.noBias(fc.nat(600)).map(make);
    const compare = comparator ?? naturalOrder;
    check(
      25,
      fc.array(key, { maxLength: 1500, size: 'max' }),
      fc.array(key, { minLength: 8 }),
      (input, probes) => {
        const half = input.length >> 1;
        const collection = input.slice(half).reduce(add, of(input.slice(0, half), comparator));
        const keys = unique(input).toSorted(compare);
        const expectPart = (part, expected) => (
          inspectSorted(part),
          ensureSame(keysOf(part), expected)
        );
        expectPart(collection, keys);
        ensureSame(keysOf(collection.descending()), keys.toReversed());
        ensureSame(
          keys.map((_, i) => keyOf(collection.at(i))),
          keys,
        );
        ensureSame([collection.first(), collection.last(), collection.at(keys.length)].map(keyOf), [
          keys[0],
          keys.at(-1),
          undefined,
        ]);
        probes.forEach((a, i) => {
          const b = probes.at(i - 1);
          const orders = keys.map((key) => compare(key, a));
          ensureSame(
            [
              collection.floor(a),
              collection.ceiling(a),
              collection.lower(a),
              collection.higher(a),
            ].map(keyOf),
            [
              keys.findLast((_, j) => orders[j] <= 0),
              keys.find((_, j) => orders[j] >= 0),
              keys.findLast((_, j) => orders[j] < 0),
              keys.find((_, j) => orders[j] > 0),
            ],
          );
          ensure(collection.indexOf(a) === orders.indexOf(0), 'indexOf');
          ensure(collection.has(a) === orders.includes(0), 'has');
          ensure(collection.rank(a) === orders.filter((order) => order < 0).length, 'rank');
          const halfOpen = keys.filter((key, j) => orders[j] >= 0 && compare(key, b) < 0);
          expectPart(collection.range({ gte: a, lt: b }), halfOpen);
          expectPart(
            collection.range({ gt: a, lte: b }),
            keys.filter((key, j) => orders[j] > 0 && compare(key, b) <= 0),
          );
          if (sub && compare(a, b) <= 0) expectPart(collection[sub](a, b), halfOpen);
          if (sub && compare(a, b) > 0) expect(() => collection[sub](a, b)).toThrow(RangeError);
        });
      },
    );
  });

  test('every slice of a tree of several levels is a sound tree', () => {
    const size = WIDTH === 4 ? 90 : 2300;
    const step = WIDTH === 4 ? 1 : 47;
    const collection = shuffled(range(size)).reduce(add, Class.empty());
    for (let from = 0; from <= size; from += step) {
      for (let to = size; to >= from; to -= step) {
        const part = collection.slice(from, to);
        inspectSorted(part);
        ensure(part.size === to - from && (to === from || keyOf(part.first()) === from), 'slice');
      }
    }
  });

  test('a slice can be emptied from either end, or refilled', () => {
    const collection = of(range(WIDTH ** 2 * 3));
    for (const [from, to] of [
      [WIDTH ** 2 - 1, WIDTH ** 2 + 1],
      [WIDTH ** 2 - 1, 2 * WIDTH ** 2 + 1],
    ]) {
      const part = collection.slice(from, to);
      const step = (result, change) => ((result = change(result)), inspectSorted(result), result);
      for (const keys of [keysOf(part), keysOf(part).reverse()]) {
        expect(keys.reduce((result, key) => step(result, (r) => r.delete(key)), part)).toBe(
          Class.empty(),
        );
      }
      const around = [...range(WIDTH, from - WIDTH), ...range(WIDTH, to)];
      const refilled = around.reduce((result, key) => step(result, (r) => add(r, key)), part);
      ensureSame(keysOf(refilled), range(to - from + 2 * WIDTH, from - WIDTH));
    }
  });

  test('slice and at count from the end, and range takes any mix of bounds', () => {
    const digits = of(range(10));
    expect(keysOf(digits.slice(-3, -1))).toEqual([7, 8]);
    expect([keysOf(digits.slice(8, 99)), keysOf(digits.slice(5, 2))]).toEqual([[8, 9], []]);
    expect([digits.at(-2), digits.at(1.7), digits.at(-11)]).toEqual([item(8), item(1), undefined]);
    expect(keysOf(digits.range({ gt: 2, gte: 1, lt: 5, lte: 8 }))).toEqual([3, 4]);
    expect(keysOf(digits.range({ gt: 0, gte: 3, lt: 9, lte: 4 }))).toEqual([3, 4]);
    for (const whole of [
      digits.slice(),
      digits.range({}),
      digits.range({ gt: undefined, lt: 99 }),
    ]) {
      expect(whole).toBe(digits);
    }
    for (const bad of [{ from: 1 }, { gtee: 1 }, 5, undefined]) {
      expect(() => digits.range(bad)).toThrow(/gt, gte, lt or lte/);
    }
  });

  test('withComparator', () => {
    const digits = of(range(3));
    const down = digits.withComparator(reverseOrder());
    expect([digits.comparator, keysOf(down)]).toEqual([naturalOrder, [2, 1, 0]]);
    expect(down.withComparator(down.comparator)).toBe(down);
    expect([down.equals(digits), down.withComparator((a, b) => a - b).equals(digits)]).toEqual([
      false,
      true,
    ]);
    expect(down.clear().comparator).toBe(down.comparator);
    expect(of(['a']).equals(of([1]))).toBe(false);
    expect(() => digits.withComparator()).toThrow(TypeError);
  });

  test.each([
    ['x', '"x"'],
    [undefined, 'undefined'],
    [null, 'null'],
    [1n, '1n'],
  ])('%o among numbers is a TypeError that names both, on reads as on writes', (bad, name) => {
    const numbers = of(range(200));
    const builder = numbers.toBuilder();
    add(builder, 200);
    const error = new RegExp(`^(${name} and \\d+|\\d+ and ${name}) have no natural order`);
    for (const method of [
      'has',
      'delete',
      'indexOf',
      'rank',
      'floor',
      'ceiling',
      'lower',
      'higher',
    ]) {
      expect(() => numbers[method](bad), method).toThrow(error);
    }
    for (const attempt of [
      () => add(numbers, bad),
      () => of([...range(200), bad]),
      () => add(builder, bad),
      () => builder.has(bad),
      () => builder.delete(bad),
      () => builder.addAll([300, bad].map(item)),
    ]) {
      expect(attempt).toThrow(error);
    }
    expect(() => builder.addAll([item(bad)])).toThrow(TypeError);
    expect(builder.build()).toEqual(of(range(201)));
  });

  test('a first key with no order is refused too', () => {
    expect(() => of([{}])).toThrow(TypeError);
    expect(() => add(Class.empty(), undefined)).toThrow(TypeError);
    expect(() => of(['a']).has(1)).toThrow('1 and "a" have no natural order');
    expect(() => of([1], () => 'no')).toThrow(/gave "no"/);
  });

  describe('of 30,000 keys', () => {
    const size = 30_000;
    const comparator = counted((a, b) => a - b);
    const cost = (work) => ((comparator.calls = 0), work(), comparator.calls);
    const large = of(range(size), comparator);
    const old = inspectSorted(large);
    const levels = Math.ceil(Math.log(size) / Math.log(WIDTH / 2));

    test('loads sorted input in linear time', () => {
      expect(cost(() => of(range(size), comparator))).toBeLessThan(2 * size);
    });

    test.each([
      ['add', (c) => add(c, 12_345.5)],
      ['delete', (c) => c.delete(12_345)],
      ['range', (c) => c.range({ gt: 1234, lt: 23_456 })],
      ['slice', (c) => c.slice(1234, 23_456)],
    ])('%s is logarithmic, and shares the rest', (_, change) => {
      expect(cost(() => change(large))).toBeLessThan(60);
      expect(
        [...inspectSorted(change(large))].filter((node) => !old.has(node)).length,
      ).toBeLessThanOrEqual(4 * levels);
    });

    test('equals skips shared subtrees', () => {
      const same = add(large.delete(777), 777);
      expect(cost(() => expect(large.equals(same)).toBe(true))).toBeLessThan(8 * WIDTH);
    });
  });
});

describe('set algebra on 30,000 keys', () => {
  const comparator = counted((a, b) => a - b);
  const large = SortedSet.from(shuffled(range(30_000)), comparator);
  const others = {
    'another version': large.delete(5000).add(20_000.5),
    'a range that barely overlaps': SortedSet.from(range(30_000, 29_990), comparator),
    'a few keys': SortedSet.from([-1, 9000, 9000.5, 25_000], comparator),
  };
  const methods = ['union', 'intersection', 'difference', 'symmetricDifference'];

  test.each(methods.flatMap((method) => Object.keys(others).map((name) => [method, name])))(
    '%s with %s adopts what it need not read',
    (method, name) => {
      const old = new Set([...inspectSorted(large), ...inspectSorted(others[name])]);
      comparator.calls = 0;
      const result = large[method](others[name]);
      expect(comparator.calls).toBeLessThan(700);
      expect([...inspectSorted(result)].filter((node) => !old.has(node)).length).toBeLessThan(100);
    },
  );
});

test('a change of nothing returns the receiver, even if its argument asks for a rank meanwhile', () => {
  function* asking(collection, values) {
    collection.first();
    yield* values;
  }
  for (const change of [
    (set) => set.union(asking(set, [1])),
    (set) => set.intersection(asking(set, [1, 2])),
    (set) => set.difference(asking(set, [3])),
    (set) => set.symmetricDifference(asking(set, [])),
  ]) {
    const set = SortedSet.of(1, 2);
    expect(change(set)).toBe(set);
  }
  for (const change of [
    (map) => map.deleteAll(asking(map, ['b'])),
    (map) => map.merge(asking(map, [['a', 1]])),
    (map) => map.merge([['a', 2]], () => map.first()[1]),
  ]) {
    const map = SortedMap.from([['a', 1]]);
    expect(change(map)).toBe(map);
  }
});
