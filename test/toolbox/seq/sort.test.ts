import fc from 'fast-check';
import { expect, test } from 'vitest';
import { chained, comparing, naturalOrder, reverseOrder, seq, Vector } from '../../../src';
import { counted, ensureSame, range } from '../../support/helpers';
import { check, shuffled } from '../../support/random';

const keyOf = (row) => row.key;
const ORDERS = [
  comparing(keyOf),
  reverseOrder(comparing(keyOf)),
  (a, b) => naturalOrder(a.key, b.key),
  chained(
    comparing((row) => row.id % 2),
    comparing(keyOf, reverseOrder()),
  ),
];

test('the first few of a sort are those of the stable sort of all', () => {
  const key = fc.oneof(fc.nat(20), fc.constantFrom(NaN, -0, Infinity, -Infinity, 0.5));
  const keys = fc.array(key, { maxLength: 300, size: 'max' });
  check(
    200,
    keys,
    fc.nat(40),
    fc.nat(5),
    fc.constantFrom(...ORDERS),
    (numbers, count, skip, order) => {
      const rows = numbers.map((key, id) => ({ id, key }));
      const page = (sorted) =>
        sorted
          .map((row) => row)
          .drop(skip)
          .take(count)
          .toArray();
      const expected = rows.toSorted(order).slice(skip, skip + count);
      ensureSame(page(seq(rows).sort(order)), expected);
      ensureSame(
        page(seq(range(rows.length)).sortBy((i) => rows[i], order)),
        expected.map((row) => row.id),
      );
      ensureSame(
        page(seq(numbers).sort()),
        numbers.toSorted(naturalOrder).slice(skip, skip + count),
      );
    },
  );
});

test('the key of a sort gets each index once, across arrays, leaves and iterators', () => {
  const values = range(5000);
  const source = seq(Vector.from([-1, ...values.slice(0, 3000)]))
    .drop(1)
    .concat(new Set(values.slice(3000, 4000)), values.slice(4000));
  const seen = [];
  const top = source.sortBy((value, index) => (seen.push(index), -value)).take(2);
  expect(top.toArray()).toEqual([4999, 4998]);
  expect(seen).toEqual(values);
});

test('a step that may skip values, between a sort and a take, gets them all', () => {
  const sorted = seq(shuffled(range(500))).sort();
  expect(sorted.filter((n) => n > 400).first()).toBe(401);
  expect(sorted.chunk(200).take(2).last()[199]).toBe(399);
  expect(
    sorted
      .distinctBy((n) => n >> 8)
      .take(2)
      .toArray(),
  ).toEqual([0, 256]);
});

test('the top few cost about one comparison a value, and O(log k) at the worst', () => {
  const callsFor = (values) => {
    const compare = counted((a, b) => a - b);
    expect(seq(values).sort(compare).take(8).toArray()).toEqual(range(8));
    return compare.calls / values.length;
  };
  expect(callsFor(shuffled(range(20_000)))).toBeLessThan(1.2);
  expect(callsFor(range(20_000).reverse())).toBeLessThan(10);
});

test('the top few hold only a few values', () => {
  const heap = () => (globalThis.gc(), process.memoryUsage().heapUsed);
  const growthUnder = (result) => {
    const start = heap();
    let end;
    function* rows() {
      for (let id = 0; id < 4000; id++) yield { id, payload: new Array(1000).fill(id) };
      end = heap();
    }
    result(seq(rows()).sortBy((row) => -row.id));
    return (end - start) / 1e6;
  };
  expect(growthUnder((sorted) => sorted.last())).toBeGreaterThan(12);
  expect(growthUnder((sorted) => sorted.take(20).toArray())).toBeLessThan(4);
});
