import { expect, test } from 'vitest';
import {
  diff,
  filterSelector,
  groupSelector,
  HashMap,
  mapSelector,
  nCopies,
  OrderedMap,
  patch,
  reduceSelector,
  SortedList,
  SortedMap,
  sortSelector,
  Vector,
} from '../../../src';
import { counted, range } from '../../support/helpers';
import { slotsRead } from '../../support/reads';

const SIZE = 32_000;
/** A scan reads a slot for each element at the least. */
const FEW = SIZE / 2;
const SELECTORS = {
  map: () => mapSelector((n) => n),
  filter: () => filterSelector((n) => n < 5),
  reduce: () => reduceSelector((n) => n, Math.max, 0),
  sort: () => sortSelector(),
  group: () => groupSelector((n) => n),
};

test.each([HashMap, OrderedMap, SortedMap])(
  'a change to a $name of ties costs hardly more in a larger one',
  (Class) => {
    const [small, large] = [SIZE / 16, SIZE].map((size) => {
      const before = Class.from(range(size).map((n) => [n, n % 2]));
      const versions = [
        before.set(10, 1),
        before,
        before.set(10, 1).set(size - 1, 0),
        before.delete(4),
      ];
      return [...Object.values(SELECTORS), () => (after) => patch(before, diff(before, after))].map(
        (make) => {
          const select = make();
          select(before);
          return slotsRead(() => versions.forEach((after) => select(after)));
        },
      );
    });
    large.forEach((slots, i) =>
      expect(slots, Object.keys(SELECTORS)[i]).toBeLessThan(4 * small[i]),
    );
  },
);

test.each([
  ['separate nodes', () => Vector.from(Array(SIZE).fill(0))],
  ['copies', () => nCopies(SIZE, 0)],
])('a shifted run of %s is not scanned', (_, make) => {
  const before = make();
  for (const name of ['map', 'filter', 'reduce']) {
    const select = SELECTORS[name]();
    const result = select(before);
    const [same, other] = [0, 1].map((value) => before.deleteAt(100).insert(SIZE - 100, value));
    expect(
      slotsRead(() => expect(select(same) === result).toBe(true)),
      name,
    ).toBeLessThan(FEW);
    expect(
      slotsRead(() => expect(select(other) === result).toBe(false)),
      name,
    ).toBeLessThan(FEW);
  }
});

test('patch does not scan a run that it shifts', () => {
  const shift = (size) => {
    const before = Vector.from(Array(size).fill(0));
    const changes = [
      { index: 100, deleteCount: 1, values: [] },
      { index: size - 100, deleteCount: 0, values: [1] },
    ];
    return slotsRead(() => patch(before, changes));
  };
  expect(shift(8 * SIZE)).toBeLessThan(1.5 * shift(SIZE));
});

test('patch cuts a long range out of a SortedList without reading it', () => {
  const list = SortedList.from(range(SIZE));
  const cut = { index: 777, deleteCount: SIZE - 2000, values: [800] };
  expect(slotsRead(() => patch(list, [cut]))).toBeLessThan(FEW);
});

test.each(['map', 'filter'])(
  'after many changes a %s selector reads about what a fresh one does',
  (name) => {
    const before = Vector.from(range(SIZE).map((n) => (n * 7919) % SIZE));
    for (const after of [before.map((n, i) => (i % 2 ? n : -n)), before.sort(), before.reverse()]) {
      const select = SELECTORS[name]();
      select(before);
      expect(slotsRead(() => select(after))).toBeLessThan(
        8 * slotsRead(() => SELECTORS[name]()(after)),
      );
    }
  },
);

test('a whole pass keeps the results of the elements that stay', () => {
  const box = counted((n) => ({ n }));
  const select = mapSelector(box);
  const before = Vector.range(0, 5000);
  const result = select(before);
  expect(select(Vector.from([...before]))).toBe(result);
  box.calls = 0;
  expect(select(before.filter((n) => n % 10 > 0)).get(0)).toBe(result.get(1));
  expect(box.calls).toBe(0);
});
