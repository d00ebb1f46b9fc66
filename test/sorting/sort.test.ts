import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { comparing, naturalOrder, nullsFirst, reverseOrder, Vector } from '../../src';
import { radixOrder } from '../../src/sorting/radix-sort';
import { counted, ensureSame, range } from '../support/helpers';
import { check, randomInts, shuffled } from '../support/random';

vi.mock('../../src/sorting/radix-sort', { spy: true });

const plain = (a, b) => (a < b ? -1 : a > b ? 1 : Number(a !== a) - Number(b !== b));
const units = (...codes) => fc.constantFrom(...codes.map((code) => String.fromCharCode(code)));

const KEYS = {
  'small integers': fc.integer({ min: -5, max: 5 }),
  integers: fc.integer(),
  doubles: fc.oneof(fc.double(), fc.constantFrom(0, -0, NaN, Infinity, -Infinity, 1, 2 ** 31)),
  'close doubles': fc.integer({ min: -99, max: 99 }).map((n) => Math.sign(n) + n * 2 ** -40),
  'doubles that differ in one low bit': fc
    .integer({ min: 0, max: 33 })
    .map((n) => 1 + 2 ** (n - 52)),
  'narrow strings': fc.string({ unit: units(0, 1, 97, 127, 128, 255) }),
  'wide strings': fc.string({ unit: units(0, 97, 255, 256, 0x7fff, 0x8000, 0xd800, 0xffff) }),
  'long prefixes': fc
    .string({ unit: units(0, 97, 98), maxLength: 4 })
    .map((s) => 'p'.repeat(301) + s),
  bigints: fc.bigInt(),
};

describe.each(Object.entries(KEYS))('%s', (_, key) => {
  test('sort as a stable native sort does, by every route', () => {
    check(40, fc.array(key, { maxLength: 400, size: 'max' }), (keys) => {
      ensureSame(Vector.from(keys).sort().toArray(), keys.toSorted(plain));
      const items = keys.map((key) => ({ key }));
      const [vector, getKey] = [Vector.from(items), (item) => item.key];
      const up = items.toSorted((a, b) => plain(a.key, b.key));
      const down = items.toSorted((a, b) => plain(b.key, a.key));
      ensureSame(vector.sortBy(getKey).toArray(), up);
      ensureSame(vector.sortBy(getKey, plain).toArray(), up);
      ensureSame(vector.sort(reverseOrder(comparing(getKey, reverseOrder()))).toArray(), up);
      ensureSame(vector.sortBy(getKey, reverseOrder()).toArray(), down);
      ensureSame(
        vector.sortBy((item) => item, comparing(getKey, reverseOrder(plain))).toArray(),
        down,
      );
    });
  });

  test('sort in their thousands', () => {
    const keys = fc.sample(key, { numRuns: 6000, seed: 1 });
    ensureSame(Vector.from(keys).sort().toArray(), keys.toSorted(plain));
  });
});

test.each([47, 48, 49, 2047, 2048, 2049])(
  '%i integers sort, where the kernel changes its method',
  (size) => {
    const random = randomInts(size);
    const keys = range(size).map(() => random(2 ** 32) | 0);
    ensureSame(Vector.from(keys).sort().toArray(), keys.toSorted(plain));
  },
);

test.each([
  ['integers', (n) => n, 1],
  ['doubles', (n) => n / 3, 1],
  ['strings', String, 1],
  ['bigints', BigInt, 0],
])('the radix kernel takes numbers and strings, as elements or keys: %s', (_, make, calls) => {
  const numbers = Vector.from(shuffled(range(100)));
  radixOrder.mockClear();
  numbers.map((n) => make(n)).sort();
  numbers.sortBy(make);
  expect(radixOrder).toHaveBeenCalledTimes(2 * calls);
});

test('a NaN sorts last whatever its bits are', () => {
  const bits = BigUint64Array.of(0xfff8n << 48n, (0x7ff8n << 48n) + 5n, 0x7ff8n << 48n);
  const keys = [...new Float64Array(bits.buffer), ...shuffled(range(60, -30))];
  const order = Vector.range(0, keys.length).sortBy((i) => keys[i]);
  expect(order.slice(-3).toArray()).toEqual([0, 1, 2]);
});

describe('with a comparator', () => {
  const size = 5000;
  const random = randomInts();
  const nearly = range(size).map((n) => (random(100) === 0 ? random(size) : n));
  test.each([
    ['sorted', range(size), 1],
    ['nearly sorted', nearly, 2],
    ['reversed', range(size).reverse(), 1],
    ['reversed, with ties', range(size).map((n) => (size - n) >> 2), 2],
    ['two runs', [...range(size / 2), ...range(size / 2)], 2.1],
    ['few values', range(size).map(() => random(3)), 2.1],
    ['shuffled', shuffled(range(size)), 2.1],
  ])('%s input takes few comparisons', (_, keys, perElement) => {
    const items = keys.map((key) => ({ key }));
    const comparator = counted((a, b) => a.key - b.key);
    ensureSame(
      Vector.from(items).sort(comparator).toArray(),
      items.toSorted((a, b) => a.key - b.key),
    );
    expect(comparator.calls).toBeLessThanOrEqual(perElement * size);
  });

  test('an inconsistent one loses no element', () => {
    const sorted = Vector.range(0, size).sort(() => random(3) - 1);
    expect(sorted.sort().equals(Vector.range(0, size))).toBe(true);
  });

  test('is asked about undefined', () => {
    expect([...Vector.of(2, undefined, 1).sort(nullsFirst())]).toEqual([undefined, 1, 2]);
  });

  test('NaN is a tie, and a non-number is an error', () => {
    const vector = Vector.of(2, 1);
    expect(vector.sort(() => NaN)).toBe(vector);
    expect(() => vector.sort((a, b) => a > b)).toThrow(/Comparing 1 with 2 gave false/);
    expect(() => vector.sort(null)).toThrow(/comparator to be a function, but got null/);
    expect(() => vector.sortBy('id')).toThrow(/key to be a function/);
  });

  test('may itself sort', () => {
    const inner = Vector.from(shuffled(range(60)));
    const sorted = inner.sort((a, b) => inner.sort().get(a) - b);
    expect(sorted.toArray()).toEqual(range(60));
  });
});

test('a key is computed once for each element', () => {
  for (const size of [1, 10, 500]) {
    const vector = Vector.from(shuffled(range(size)));
    const key = counted((n) => [n]);
    vector.sortBy(key);
    vector.sort(comparing(key));
    expect(key.calls).toBe(2 * size);
  }
});

test('sorted input comes back as itself', () => {
  for (const values of [range(1000), [0, -0, 0, NaN, NaN], ['a', 'a', 'b'], [undefined]]) {
    const vector = Vector.from(values);
    expect(vector.sort()).toBe(vector);
    expect(vector.sortBy((value) => value, naturalOrder)).toBe(vector);
  }
});

test.each([3, 300])('%i mixed values are a TypeError that names two of them', (size) => {
  const numbers = Vector.from(shuffled(range(size)));
  expect(() => numbers.push('x').sort()).toThrow(/"x" and \d+ have no natural order/);
  expect(() => numbers.push(undefined).sort()).toThrow(/undefined and \d+/);
});

test('sorts strings that differ only in how many NULs they end with', () => {
  const words = [0, 1, 3, 4, 5, 8, 9, 12, 13, 40].flatMap((count) =>
    ['', 'a', 'a\0b', '\u0100'].flatMap((stem) =>
      ['', 'z'].map((end) => stem + '\0'.repeat(count) + end),
    ),
  );
  const given = shuffled([...words, ...words]);
  expect(Vector.from(given).sort().toArray()).toEqual(given.toSorted());
  expect(Vector.from(given).sort(reverseOrder()).toArray()).toEqual(given.toSorted().reverse());
});
