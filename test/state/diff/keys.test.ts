import { expect, test } from 'vitest';
import {
  diff,
  filterSelector,
  groupSelector,
  HashMap,
  mapSelector,
  OrderedMap,
  patch,
  reduceSelector,
  SortedList,
  SortedMap,
  SortedSet,
  sortSelector,
} from '../../../src';
import { range } from '../../support/helpers';

class Key {
  constructor(id, name) {
    Object.assign(this, { id, name });
  }
  equals(other) {
    return other instanceof Key && other.id === this.id;
  }
  hashCode() {
    return this.id % 40;
  }
  compareTo(other) {
    return this.id - other.id;
  }
}
const namesIn = (map) =>
  [...map].map(([key, value]) => [key.name, value.size ? namesIn(value) : value]);

test.each([HashMap, OrderedMap, SortedMap])(
  'selectors on a $name follow a key that gives way to an equal one',
  (Class) => {
    const makers = [
      () => mapSelector((_, key) => key.name),
      () => mapSelector((value) => value),
      () => filterSelector(() => true),
      () => filterSelector((_, key) => key.name === 'old'),
      () => groupSelector((_, key) => new Key(key.id, key.name)),
    ];
    for (const size of [1, 30, 100]) {
      const before = Class.from(range(size).map((id) => [new Key(id, 'old'), 0]));
      const key = new Key(size - 1, 'new');
      const renamed = Class.from(range(size).map((id) => [new Key(id, 'new'), 0]));
      for (const after of [before.delete(key).set(key, 0), renamed]) {
        for (const make of makers) {
          const select = make();
          select(before);
          expect(namesIn(select(after)).sort()).toEqual(namesIn(make()(after)).sort());
        }
        const join = reduceSelector(
          (_, { name }) => name,
          (a, b) => a + b,
          '',
        );
        join(before);
        expect(join(after)).toContain('new');
        expect(diff(before, after)).toEqual([]);
      }
    }
  },
);

test('keys with no order between two versions are deleted before any is added', () => {
  expect(diff(SortedSet.of([0, 0], [1, 'x']), SortedSet.of([1, 2]))).toEqual([
    { type: 'delete', value: [0, 0] },
    { type: 'delete', value: [1, 'x'] },
    { type: 'add', value: [1, 2] },
  ]);
  const large = SortedSet.from(range(2000).map((n) => [2 * n, 0]));
  expect(diff(large.add([7, 'x']).add([7, 'y']), large.add([7, 1]))).toHaveLength(3);
});

test.each([3, 600])(
  '%i keys with no order between two versions are patched and selected',
  (size) => {
    const keys = [
      range(size).map((n) => [n, n % 3 ? n : 'x']),
      range(size).map((n) => [n, n % 2 ? n : 'x']),
    ];
    const maps = keys.map((list) => SortedMap.from(list.map((key) => [key, key[0]])));
    for (const [a, b] of [
      maps,
      keys.map((list) => SortedSet.from(list)),
      keys.map((list) => SortedList.from(list)),
    ]) {
      expect(patch(a, diff(a, b)).equals(b)).toBe(true);
      expect(patch(b, diff(b, a)).equals(a)).toBe(true);
    }
    for (const make of [mapSelector, filterSelector, groupSelector, () => sortSelector()]) {
      const select = make((n) => n % 2);
      select(maps[0]);
      expect(select(maps[1]).equals(make((n) => n % 2)(maps[1]))).toBe(true);
    }
  },
);
