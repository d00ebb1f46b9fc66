import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import {
  chained,
  comparing,
  HashMap,
  nullsLast,
  OrderedMap,
  OrderedSet,
  reverseOrder,
  SortedList,
  SortedMap,
  SortedSet,
  sortSelector,
  Vector,
} from '../../src';
import { createEntityAdapter } from '../../src/adapters/redux';
import { orderByDistance } from '../../src/sorting/by-distance';
import * as Arrays from '../../src/toolbox/arrays';
import { boom, counted, ensure, ensureSame, onCall, range } from '../support/helpers';
import { check, randomInts, shuffled } from '../support/random';

const byText = (a, b) => (a < b ? -1 : a > b ? 1 : 0);
const byX = (a, b) => a.x - b.x;

/** Seeded rows, whose `x` takes about `spread` values. */
function rowsOf(count, spread, salt = 0, makeX = (n) => n) {
  const random = randomInts(salt);
  return range(count).map((id) => ({
    id,
    x: makeX(random(spread), random),
    y: random(1000),
    name: random(1e6).toString(36),
  }));
}

const sometimes = (value) => (n, random) => (random(20) === 0 ? value(random) : n);

/** Each is a comparator that gives one order, and what to make of a random integer for its `x`. */
const CONSISTENT = {
  'an integer field': [byX],
  'a double, descending': [(a, b) => b.x - a.x, (n) => n / 7 - 99],
  Dates: [byX, (n) => new Date(1.7e12 + n * 1e6)],
  'a name for ties': [(a, b) => a.x - b.x || byText(a.name, b.name)],
  'a larger difference for ties': [(a, b) => a.x - b.x || 1e6 * (a.y - b.y)],
  'a size that means nothing': [(a, b) => Math.sign(a.x - b.x) * (1 + ((a.y * b.id) % 97))],
  'a size that misleads now and then': [(a, b) => (a.x - b.x) * (a.id % 50 ? 1 : 1e-3)],
  'a size that shrinks with distance': [(a, b) => (a.x === b.x ? 0 : 1 / (a.x - b.x))],
  'infinities, which give NaN': [byX, sometimes((random) => (random(2) ? Infinity : -Infinity))],
  'NaN for a tie': [(a, b) => a.x - b.x || NaN],
  '-0 for a tie': [(a, b) => -(b.x - a.x)],
  'differences that overflow': [byX, (n) => (n % 2 ? 1 : -1) * (1.7e308 - n * 1e300)],
  'differences that round near 2^53': [byX, (n) => (n % 2 ? 2 ** 53 - n : n - 2 ** 53)],
  'one value far from the rest': [byX, sometimes(() => 1e30)],
  nulls: [(a, b) => nullsLast((p, q) => p - q)(a.x, b.x), sometimes(() => null)],
  'a tie that is always positive': [(a, b) => a.x - b.x || 1],
  'a result that is never positive': [(a, b) => Math.min(a.x - b.x, 0)],
};

const shapes = fc.record({
  count: fc.integer({ min: 200, max: 900 }),
  spread: fc.constantFrom(2, 7, 60, 1000, 1e6),
  salt: fc.nat(1e6),
});

describe.each(Object.entries(CONSISTENT))('a comparator with %s', (_, [comparator, makeX]) => {
  test('gives the order of the native sort, and sees only two different elements', () => {
    check(12, shapes, ({ count, spread, salt }) => {
      const rows = rowsOf(count, spread, salt, makeX);
      const real = new Set(rows);
      const watched = (a, b) => {
        ensure(real.has(a) && real.has(b) && a !== b, 'it was given something else');
        return comparator(a, b);
      };
      const expected = rows.toSorted(comparator);
      for (const given of [rows, expected.toReversed()])
        ensureSame(Vector.from(given).sort(watched).toArray(), given.toSorted(comparator));
    });
  });

  test('gives that order from any pivot, whatever a sample would have said', () => {
    check(12, shapes, ({ count, spread, salt }) => {
      const rows = rowsOf(count, spread, salt, makeX);
      const order = orderByDistance(rows, comparator, salt % count);
      ensureSame(
        order.map((i) => rows[i]),
        rows.toSorted(comparator),
      );
    });
  });

  test('makes O(n log n) comparisons from any pivot', () => {
    const rows = rowsOf(4096, 1e5, 1, makeX);
    const counting = counted(comparator);
    orderByDistance(rows, counting, 5);
    expect(counting.calls).toBeLessThan(4096 * (12 + 3));
  });
});

test('an inconsistent comparator loses no element', () => {
  check(30, shapes, fc.constantFrom(1, 30, 300), ({ count, spread, salt }, lieEvery) => {
    const random = randomInts(salt);
    const lying = (a, b) => (random(lieEvery) === 0 ? [NaN, -1e9, 0, 5][random(4)] : a.x - b.x);
    const rows = rowsOf(count, spread, salt);
    const byId = (a, b) => a.id - b.id;
    for (const comparator of [lying, chained(lying, lying)])
      ensureSame(Vector.from(rows).sort(comparator).toArray().sort(byId), rows);
    ensureSame(
      orderByDistance(rows, lying, 0).sort((a, b) => a - b),
      range(count),
    );
  });
});

test('a comparator that throws on any one call leaves a builder and an array as they were', () => {
  const rows = rowsOf(300, 40);
  const comparator = counted((a, b) => a.x - b.x || a.y - b.y);
  Vector.from(rows).sort(comparator);
  const total = comparator.calls;
  for (let nth = 1; nth <= total; nth += 13) {
    const [builder, array] = [Vector.from(rows).toBuilder(), rows.slice()];
    expect(() => builder.sort(onCall(nth, boom, comparator))).toThrow('boom');
    expect(() => Arrays.sort(array, onCall(nth, boom, comparator))).toThrow('boom');
    ensureSame(builder.toArray(), rows);
    ensureSame(array, rows);
  }
});

test('a result that is no number is an error, wherever it turns up', () => {
  const rows = rowsOf(400, 1e6);
  const comparator = (a, b) => (a === rows[399] || b === rows[399] ? 'far' : a.x - b.x);
  expect(() => Vector.from(rows).sort(comparator)).toThrow(/gave "far", which is not a number/);
});

describe('everything that sorts', () => {
  const rows = shuffled(range(3000)).map((x, id) => ({ id, x: x / 3 }));
  const pairs = rows.map((row) => [row.id, row]);
  const adapted = (sortComparer) => {
    const adapter = createEntityAdapter({ sortComparer });
    return adapter.setAll(adapter.getInitialState(), rows).entities.values();
  };
  const ROUTES = [
    ['Vector', 2.1, (by) => Vector.from(rows).sort(by)],
    ['reverseOrder', 2.1, (by) => Vector.from(rows).sort(reverseOrder(by)).reverse()],
    ['a builder', 2.1, (by) => Vector.from(rows).toBuilder().sort(by)],
    ['OrderedMap', 2.1, (by) => OrderedMap.from(pairs).sort(by).values()],
    ['OrderedSet', 2.1, (by) => OrderedSet.from(rows).sort(by)],
    ['SortedList', 2.1, (by) => SortedList.from(rows, by)],
    // A set or map compares neighbours once more, to find keys that tie.
    ['SortedSet', 3.1, (by) => SortedSet.from(rows, by)],
    [
      'SortedMap',
      3.1,
      (by) =>
        SortedMap.from(
          rows.map((row) => [row, 0]),
          by,
        ).keys(),
    ],
    ['sortSelector', 2.1, (by) => sortSelector(by)(HashMap.from(pairs))],
    ['the entity adapter', 2.1, adapted],
    ['Arrays.sort', 2.1, (by) => Arrays.sort(rows.slice(), by)],
  ];

  test.each(ROUTES)('%s makes at most %d subtractions for each element', (_, most, sort) => {
    const comparator = counted(byX);
    ensureSame([...sort(comparator)], rows.toSorted(byX));
    expect(comparator.calls).toBeLessThan(most * rows.length);
  });

  test.each(ROUTES)('%s goes by the keys of a chain', (_, most, sort) => {
    const key = counted((row) => row.x);
    ensureSame([...sort(chained(comparing(key), comparing(boom)))], rows.toSorted(byX));
    expect(key.calls).toBeLessThan(2 * (most - 1.5) * rows.length + 1000);
  });
});

test('ties that a second field decides cost only their own sort', () => {
  const rows = rowsOf(8000, 1000);
  const comparator = counted((a, b) => a.x - b.x || byText(a.name, b.name));
  Vector.from(rows).sort(comparator);
  expect(comparator.calls).toBeLessThan(4 * rows.length);
});

describe('chained', () => {
  const STEPS = [
    comparing((row) => row.x),
    comparing((row) => row.y % 3, reverseOrder()),
    comparing((row) => row.name[0]),
    reverseOrder(comparing((row) => row.name.length)),
    comparing((row) => (row.y % 5 ? row.y % 7 : null), nullsLast()),
    comparing((row) => (row.y % 4 ? row.y % 2 : NaN)),
    (a, b) => (a.y % 11) - (b.y % 11),
    (a, b) => byText(a.name, b.name),
    reverseOrder(
      chained(
        comparing((row) => row.y % 2),
        byX,
      ),
    ),
  ];

  test('gives the order of the native sort, reversed and under a key too', () => {
    const steps = fc.array(fc.constantFrom(...STEPS), { maxLength: 4 });
    check(60, shapes, steps, ({ count, spread, salt }, chosen) => {
      const [rows, chain] = [rowsOf(count, spread, salt), chained(...chosen)];
      for (const comparator of [chain, reverseOrder(chain)]) {
        const expected = rows.toSorted(comparator);
        ensureSame(Vector.from(rows).sort(comparator).toArray(), expected);
        const indices = Vector.range(0, count).sortBy((i) => rows[i], comparator);
        ensureSame(indices.map((i) => rows[i]).toArray(), expected);
      }
    });
  });

  test('reads a later key only of elements that tie', () => {
    const rows = rowsOf(500, 300);
    const later = vi.fn((row) => row.y);
    Vector.from(rows).sort(chained(byX, comparing(later)));
    const tied = rows.filter((row) => rows.some((other) => other !== row && other.x === row.x));
    expect(new Set(later.mock.calls.flat())).toEqual(new Set(tied));
  });

  test('takes thousands of steps', () => {
    const rows = rowsOf(60, 1000);
    const ties = range(20_000).map(() => () => 0);
    ensureSame(
      Vector.from(rows)
        .sort(chained(...ties, byX))
        .toArray(),
      rows.toSorted(byX),
    );
  });
});
