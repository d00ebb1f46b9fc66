import { inspect } from 'node:util';
import { describe, expect, test } from 'vitest';
import {
  equals,
  HashMap,
  HashSet,
  naturalOrder,
  nCopies,
  OrderedMap,
  SortedList,
  structural,
  Vector,
} from '../../src';
import { range } from '../support/helpers';

const doubled = (wrap, seed, times = 60) => range(times).reduce((value) => wrap(value), seed);

describe.each([
  ['Vector', (v) => Vector.of(v, v)],
  ['HashMap', (v) => HashMap.fromObject({ a: v, b: v })],
  ['OrderedMap', (v) => OrderedMap.fromObject({ a: v, b: v })],
  ['SortedList', (v) => SortedList.from([v, v], () => 0)],
  ['HashSet', (v) => HashSet.of(Vector.of(1, v), Vector.of(2, v))],
])('a %s that holds one value twice, many levels deep', (_, wrap) => {
  test('is compared quickly', () => {
    expect(equals(doubled(wrap, 1), doubled(wrap, 1))).toBe(true);
    expect(equals(doubled(wrap, 1), doubled(wrap, 2))).toBe(false);
  });

  test('prints as bounded text', () => {
    const value = doubled(wrap, 'x'.repeat(9000), 25);
    expect(String(value).length).toBeLessThan(1_100_000);
    expect(inspect(value, { depth: null, breakLength: Infinity }).length).toBeLessThan(1_100_000);
  });
});

test.each([(v) => [v, v], (v) => ({ a: v, b: v })])(
  'structural reads shared parts once',
  (wrap) => {
    expect(structural.equals(doubled(wrap, 1), doubled(wrap, 1))).toBe(true);
    expect(structural.equals(doubled(wrap, 1), doubled(wrap, 2))).toBe(false);
    expect(structural.hash(doubled(wrap, 1))).toBe(structural.hash(doubled(wrap, 1)));
  },
);

test.each([(v) => [v, v], (v) => Vector.of(v, v)])('natural order does too', (wrap) => {
  expect(naturalOrder(doubled(wrap, 1), doubled(wrap, 1))).toBe(0);
  expect(naturalOrder([doubled(wrap, 1), 1], [doubled(wrap, 1), 2])).toBe(-1);
});

test('an answer is forgotten when its walk ends', () => {
  const [a, b] = [range(500), range(500)];
  expect(structural.equals([a], [b])).toBe(true);
  b[7] = -1;
  expect(structural.equals([a], [b])).toBe(false);
});

test('wide sharing prints as bounded text, and says what is left', () => {
  const text = String(doubled((v) => nCopies(100, v), 0, 5));
  expect(text.length).toBeLessThan(1_100_000);
  expect(text.endsWith('], ... 99 more]')).toBe(true);
  expect(String(nCopies(100, nCopies(100, 0)))).not.toContain('more');
});
