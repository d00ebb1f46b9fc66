import { describe, expect, test } from 'vitest';
import { chained, comparing, SortedList, SortedMap, SortedSet } from '../../../src';
import { range } from '../../support/helpers';

const subtract = (a, b) => a - b;

describe.each([2, 200])("a comparator's NaN among %i keys", (size) => {
  const map = SortedMap.from(
    range(size).map((n) => [n, n]),
    subtract,
  );
  const set = SortedSet.from(range(size), subtract);

  test.each([NaN, undefined, 'x'])('is refused for %s, by every route', (key) => {
    const calls = [
      ...[
        'get',
        'has',
        'set',
        'delete',
        'rank',
        'indexOf',
        'floor',
        'ceiling',
        'lower',
        'higher',
      ].map((name) => () => map[name](key)),
      ...['union', 'intersection', 'difference', 'isSupersetOf'].map(
        (name) => () => set[name]([key]),
      ),
      () => set.add(key),
      () => set.subSet(key, 1),
      () => map.merge([[key, 1]]),
      () => map.toBuilder().delete(key),
      () => SortedSet.from([...range(size), key], subtract),
    ];
    for (const call of calls) expect(call, String(call)).toThrow(/^Comparing .+ with .+ gave NaN/);
  });

  test('names both keys', () => {
    expect(() => map.slice(0, 1).get(NaN)).toThrow(
      new TypeError('Comparing NaN with 0 gave NaN, which is not a number'),
    );
  });

  test('is a tie between infinities', () => {
    expect(map.set(Infinity, 1).set(Infinity, 2).last()).toEqual([Infinity, 2]);
    const boxes = SortedSet.from([{ n: Infinity }, { n: Infinity }], (a, b) => a.n - b.n);
    expect(boxes.size).toBe(1);
  });
});

test('a NaN is not hidden by a combinator, or by compareTo', () => {
  const byN = comparing((box) => box.n, subtract);
  for (const comparator of [byN, chained(byN, () => 0)])
    expect(() => SortedSet.from([{ n: 1 }], comparator).has({})).toThrow(/gave NaN/);
  const box = (n) => ({ n, compareTo: (other) => n - other.n });
  expect(() => SortedSet.of(box(1)).has(box(NaN))).toThrow(/gave NaN/);
  expect(() => SortedSet.of([box(1)]).has([box(NaN)])).toThrow(/gave NaN/);
});

test('a SortedList takes NaN for a tie, which loses nothing', () => {
  const list = SortedList.from([1], subtract).add(NaN);
  expect([...list]).toEqual([1, NaN]);
  expect(list.has(NaN)).toBe(true);
});
