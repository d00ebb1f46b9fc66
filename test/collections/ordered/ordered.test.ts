import { expect, test } from 'vitest';
import { OrderedMap, OrderedSet } from '../../../src';
import { WIDTH } from '../../../src/core/width';
import { inspectOrdered } from '../../support/order-tree';
import { counted, range, survivors } from '../../support/helpers';

test('a key keeps its place until it is deleted', () => {
  const map = OrderedMap.fromObject({ a: 1, b: 2, c: 3 });
  expect([...map.set('a', 9).keys()]).toEqual(['a', 'b', 'c']);
  const moved = map.delete('a').set('a', 1);
  expect([moved.first(), moved.at(1), moved.at(-2), moved.last(), moved.at(3)]).toEqual([
    ['b', 2],
    ['c', 3],
    ['c', 3],
    ['a', 1],
    undefined,
  ]);
  expect(moved.equals(map)).toBe(false);
  expect(moved).not.toEqual(map);
  expect(moved.hashCode()).not.toBe(map.hashCode());
  expect(moved.deleteAll('bc').merge(map).equals(map)).toBe(true);

  const set = OrderedSet.of(3, undefined, 3, 1);
  expect([set.first(), set.at(1), set.last(), OrderedSet.empty().last()]).toEqual([
    3,
    undefined,
    1,
    undefined,
  ]);
  expect([...set.intersection([1, 3])]).toEqual([3, 1]);
});

test('order counts between two equivalences too', () => {
  const equivalence = () => ({ equals: (a, b) => a === b, hash: () => 0 });
  const set = OrderedSet.from([1, 2], equivalence());
  expect(
    [
      [1, 2],
      [2, 1],
    ].map((values) => set.equals(OrderedSet.from(values, equivalence()))),
  ).toEqual([true, false]);
});

test('get is one hash lookup, and iteration none', () => {
  const equivalence = { equals: counted((a, b) => a === b), hash: counted((n) => n) };
  const map = OrderedMap.from(
    range(1000).map((n) => [n, n]),
    equivalence,
  );
  equivalence.hash.calls = equivalence.equals.calls = 0;
  expect([map.get(500), [...map].length]).toEqual([500, 1000]);
  expect(equivalence.hash.calls).toBe(1);
});

test.each([
  'union',
  'intersection',
  'difference',
  'symmetricDifference',
  'isDisjointFrom',
  'isSupersetOf',
])('%s with a few values reads only those', (method) => {
  const equivalence = { equals: (a, b) => a === b, hash: counted((n) => n) };
  const set = OrderedSet.from(range(1000), equivalence);
  equivalence.hash.calls = 0;
  set[method]([5, -1]);
  expect(equivalence.hash.calls).toBeLessThan(12);
});

test('each delete copies a logarithmic number of nodes', () => {
  let set = OrderedSet.from(range(600));
  for (const n of range(600).map((i) => (i * 7) % 600)) {
    const old = inspectOrdered(set);
    set = set.delete(n);
    const copied = [...inspectOrdered(set)].filter((node) => !old.has(node));
    expect(copied.length).toBeLessThanOrEqual(WIDTH === 4 ? 22 : 6);
  }
});

test('nothing grows under churn', async () => {
  const refs = [];
  let map = OrderedMap.from(range(100).map((n) => [-n - 1, n]));
  for (let n = 0; n < 20_000; n++) {
    const value = {};
    if (n < 1000) refs.push(new WeakRef(value));
    map = map.set(n, value).delete(n - 100);
  }
  expect(map.size).toBe(100);
  expect(inspectOrdered(map).size).toBeLessThan(200);
  expect(await survivors(refs)).toBe(0);
});
