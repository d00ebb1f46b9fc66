import { describe, expect, test } from 'vitest';
import { diff, OrderedMap, OrderedSet, patch, reverseOrder, structural } from '../../../src';
import { WIDTH } from '../../../src/core/width';
import { counted, ensure, ensureSame, range } from '../../support/helpers';
import { inspectOrdered } from '../../support/order-tree';
import { randomInts, scaled } from '../../support/random';

test.each([3, 3 * WIDTH, 40 * WIDTH])('positions among %i keys follow an array', (size) => {
  const random = randomInts(size);
  const pool = [[OrderedMap.from(range(size).map((n) => [n, -n])), range(size)]];
  for (let step = 0; step < scaled(80); step++) {
    const [map, keys] = pool.at(-1 - random(Math.min(pool.length, 3)));
    const key = random(size + 20);
    const rest = keys.filter((other) => other !== key);
    const [index, from, to] = [random(rest.length + 1), random(4), keys.length - random(4)];
    const [next, expected] = [
      () => [map.insert(index, key, -key), rest.toSpliced(index, 0, key)],
      () => [map.insert(index, key, -key), rest.toSpliced(index, 0, key)],
      () => [map.set(key, -key), keys.includes(key) ? keys : [...keys, key]],
      () => [map.delete(key), rest],
      () => [map.slice(from, to), keys.slice(from, to)],
      () => [map.reverse(), keys.toReversed()],
      () => [map.sortBy((_, n) => n % 7), keys.toSorted((a, b) => (a % 7) - (b % 7))],
    ][random(7)]();
    inspectOrdered(next);
    ensureSame(
      [...next].flat(),
      expected.flatMap((n) => [n, -n]),
    );
    ensureSame([...next.slice(index, index + 3).keys()], expected.slice(index, index + 3));
    ensure(next.indexOf(key) === expected.indexOf(key), 'indexOf is wrong');
    ensure(
      (next === map) === (`${keys}` === `${expected}`),
      'a change went unnoticed, or was made up',
    );
    const other = pool[random(pool.length)][0];
    ensureSame([...patch(other, diff(other, next))].flat(), [...next].flat(), 'patched');
    ensureSame(
      [...other.merge(next).keys()],
      [...new Set([...other.keys(), ...expected])],
      'merged',
    );
    pool.push([next, expected]);
  }
});

describe.each([
  ['after the same key', () => 50],
  ['before the same key', (size) => size - 50],
  ['between the last two', (size) => size >> 1],
  ['at the front', () => 0],
  ['just before the end', (size) => size - 1],
])('inserting again and again %s', (_, place) => {
  test('keeps the order, and rehashes few keys', () => {
    const equivalence = { equals: (a, b) => a === b, hash: counted((n) => n) };
    const keys = range(100);
    let set = OrderedSet.from(keys, equivalence);
    for (let key = 100; key < 1500; key++) {
      set = set.insert(place(key), key);
      keys.splice(place(key), 0, key);
    }
    expect(equivalence.hash.calls / 1400).toBeLessThan(40);
    inspectOrdered(set);
    ensureSame([...set], keys);
  });
});

test('insert refuses an index that the result lacks', () => {
  const set = OrderedSet.of('a', 'b');
  expect([...set.insert(2, 'c')]).toEqual(['a', 'b', 'c']);
  for (const [index, value] of [
    [2, 'a'],
    [3, 'c'],
    [-1, 'c'],
    [0.5, 'a'],
  ])
    expect(() => set.insert(index, value)).toThrow(`Index ${index} is invalid for size 2`);
});

test('a key that moves stays the one stored first, and takes the new value', () => {
  const [first, second] = [[1], [2]];
  const moved = OrderedMap.from(
    [
      [first, 'a'],
      [second, 'b'],
    ],
    structural,
  ).insert(0, [2], 'c');
  expect(moved.first()[0]).toBe(second);
  expect([...moved.values()]).toEqual(['c', 'a']);
});

test('a map sorts by value, stably, asking for each key once', () => {
  const map = OrderedMap.fromObject({ a: 2, b: 1, c: 2 });
  expect([...map.sort().keys()]).toEqual(['b', 'a', 'c']);
  expect([...map.sort(reverseOrder()).keys()]).toEqual(['a', 'c', 'b']);
  const key = counted((_, name) => name);
  expect([map.sortBy(key) === map, key.calls]).toEqual([true, 3]);
  expect([...OrderedSet.of('bb', 'a').sortBy((word) => word.length)]).toEqual(['a', 'bb']);
});

test('replacing a value copies one path', () => {
  const map = OrderedMap.from(range(WIDTH ** 2 + 1).map((n) => [n, n]));
  const old = inspectOrdered(map);
  expect([...inspectOrdered(map.set(7, 0))].filter((node) => !old.has(node))).toHaveLength(3);
});
