import { expect, test } from 'vitest';
import {
  deepFreeze,
  HashMap,
  OrderedMap,
  SortedList,
  SortedMap,
  UndoHistory,
  Vector,
} from '../../../src';
import { range } from '../../support/helpers';
import { reads } from '../../support/reads';

const keyed = (Class) => [
  Class.name,
  (rows) => Class.from(rows.entries()),
  (map, row) => map.set(row.id, row),
];

test.each([
  ['Vector', (rows) => Vector.from(rows), (list, row) => list.set(row.id, row)],
  [
    'SortedList',
    (rows) => SortedList.from(rows, (a, b) => a.id - b.id),
    (list, row) => list.add(row),
  ],
  ...[HashMap, OrderedMap, SortedMap].map(keyed),
  [
    'UndoHistory',
    (rows) => UndoHistory.of(Vector.from(rows)),
    (all, row) => all.commit(all.present.set(row.id, row)),
  ],
])('the next version of a %s of 100,000 rows costs O(log n)', (_, make, put) => {
  const rows = make(range(100_000).map((id) => ({ id })));
  expect(reads(() => deepFreeze({ rows })).slots).toBeGreaterThan(100_000);
  const row = { id: 54_321 };
  const next = { rows: put(rows, row) };
  expect(reads(() => deepFreeze(next)).slots).toBeLessThan(2000);
  expect(Object.isFrozen(row)).toBe(true);
});
