import { describe, expect, test } from 'vitest';
import {
  HashMap,
  HashSet,
  mapSelector,
  mergeDeep,
  OrderedMap,
  reconcile,
  SortedList,
  SortedMap,
  Vector,
  diff,
} from '../../../src';
import { deepEquals } from '../../../src/state/equality/deep-equals';
import { range } from '../../support/helpers';
import { slotsRead } from '../../support/reads';

const SIZE = 10_000;
/** A scan reads a slot for each element at the least. */
const FEW = SIZE / 2;
const byId = (a, b) => a.id - b.id;
const keyed = (Map) => ({
  make: (rows) => Map.from(rows.map((row) => [row.id, row])),
  put: (map, row) => map.set(row.id, row),
});
const KINDS = {
  Vector: { make: (rows) => Vector.from(rows), put: (list, row) => list.set(row.id, row) },
  SortedList: {
    make: (rows) => SortedList.from(rows, byId),
    put: (list, row) => list.deleteAt(row.id).add(row),
  },
  HashMap: keyed(HashMap),
  SortedMap: keyed(SortedMap),
  OrderedMap: keyed(OrderedMap),
};
const rowsOf = (ids) => ids.map((id) => ({ id, done: false }));

describe.each(Object.entries(KINDS))('%s', (name, { make, put }) => {
  const previous = make(rowsOf(range(SIZE)));

  test('related versions are compared and reconciled at the cost of the change', () => {
    const [same, other] = [false, true].map((done) => put(previous, { id: 4000, done }));
    expect(slotsRead(() => expect(deepEquals(previous, same)).toBe(true))).toBeLessThan(FEW);
    expect(slotsRead(() => expect(deepEquals(previous, other)).toBe(false))).toBeLessThan(FEW);
    expect(slotsRead(() => reconcile(previous, other))).toBeLessThan(FEW);
  });

  test('a reconciled copy shares its nodes, after an insertion, a move and an edit', () => {
    const rows = rowsOf([-1, 5000, ...range(SIZE).toSpliced(5000, 1)]);
    rows[2000].done = true;
    const result = reconcile(previous, make(rows));
    if (name.endsWith('Map')) {
      const select = mapSelector((row) => row.done);
      select(previous);
      expect(slotsRead(() => select(result))).toBeLessThan(SIZE);
    }
    // The diff of an ordered map lists all that follows an insertion.
    if (name !== 'OrderedMap') expect(slotsRead(() => diff(previous, result))).toBeLessThan(SIZE);
  });
});

test('mergeDeep reads only the keys of the source', () => {
  const target = { rows: KINDS.HashMap.make(rowsOf(range(SIZE))) };
  expect(slotsRead(() => mergeDeep(target, { rows: new Map([[7, { done: true }]]) }))).toBeLessThan(
    300,
  );
});

test('mergeDeep does not list the keys of a plain object that it leaves as it is', () => {
  let listings = 0;
  const ownKeys = (target) => (listings++, Reflect.ownKeys(target));
  const target = { byId: new Proxy({ 1: { done: true }, 2: { done: false } }, { ownKeys }) };
  expect(mergeDeep(target, { byId: { 1: { done: true } } })).toBe(target);
  expect(listings).toBe(0);
  expect(mergeDeep(target, { byId: { 1: { done: false } } }).byId[1].done).toBe(false);
  expect(listings).toBeGreaterThan(0);
});

test('members that go by identity are paired in linear time', () => {
  const cost = (size) => {
    const [a, b] = [0, 1].map(() => HashSet.from(rowsOf(range(size))));
    return slotsRead(() =>
      expect(reconcile(a, b.add({})).intersection(a).size + +deepEquals(a, b)).toBe(size + 1),
    );
  };
  expect(cost(1000)).toBeLessThan(6 * cost(250));
});
