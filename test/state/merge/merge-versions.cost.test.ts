import { expect, test } from 'vitest';
import {
  HashMap,
  HashSet,
  mergeVersions,
  OrderedMap,
  SortedList,
  SortedMap,
  UndoHistory,
  Vector,
} from '../../../src';
import { range } from '../../support/helpers';
import { slotsRead } from '../../support/reads';

const SIZE = 100_000;
const rows = range(SIZE).map((id) => ({ id }));
const row = (id, side) => ({ id, [side]: true });
const editMap = (map, at, side) =>
  map
    .set(7, row(7, side))
    .delete(at)
    .set(SIZE + at, row(at, side));
const editList = (list, at, side) =>
  list
    .set(7, row(7, side))
    .deleteAt(at)
    .push(row(SIZE + at, side));

test.each([
  ['Vector', () => Vector.from(rows), editList],
  ...[HashMap, SortedMap].map((Class) => [Class.name, () => Class.from(rows.entries()), editMap]),
  [
    'OrderedMap',
    () => OrderedMap.from(rows.entries()),
    (map, at, side) => editMap(map, at, side).insert(at, -at, 0),
  ],
  ['HashSet', () => HashSet.from(range(SIZE)), (set, at) => set.delete(at).add(-at)],
  ['SortedList', () => SortedList.from(range(SIZE)), (list, at) => list.deleteAt(at).add(at * 1.5)],
  [
    'UndoHistory',
    () => UndoHistory.of(Vector.from(rows)),
    (all, ...args) => all.commit(editList(all.present, ...args)),
  ],
  [
    'list of large lists',
    () => [Vector.from(rows)],
    ([list], ...args) => [editList(list, ...args)],
  ],
])('a few changes to a %s of 100,000 read little of it', (_, make, edit) => {
  const base = { part: make() };
  const [mine, theirs] = [
    { part: edit(base.part, 30_000, 'mine') },
    { part: edit(base.part, 60_000, 'theirs') },
  ];
  let [result, conflicts] = [undefined, 0];
  expect(
    slotsRead(() => (result = mergeVersions(base, mine, theirs, () => conflicts++))),
  ).toBeLessThan(SIZE / 4);
  expect([result.part === mine.part, result.part === theirs.part, conflicts]).toEqual([
    false,
    false,
    0,
  ]);
});
