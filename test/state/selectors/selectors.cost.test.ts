import { expect, test } from 'vitest';
import {
  filterSelector,
  flatMapSelector,
  groupSelector,
  HashMap,
  joinSelector,
  mapSelector,
  OrderedMap,
  sliceSelector,
  SortedList,
  sortSelector,
  Vector,
} from '../../../src';
import { range } from '../../support/helpers';
import { slotsRead } from '../../support/reads';

const SIZE = 100_000;
const FEW = SIZE / 10;
const names = HashMap.from(range(SIZE).map((n) => [n, `name ${n}`]));
const join =
  (
    select = joinSelector(
      (n) => n,
      (_, name) => name,
    ),
  ) =>
  (list) =>
    select(list, names);
const INPUTS = {
  Vector: [Vector.range(0, SIZE), (list) => list.insert(50_000, 7).deleteAt(9)],
  SortedList: [SortedList.from(range(SIZE)), (list) => list.add(50_000).deleteAt(9)],
};

test.each([
  ['sortSelector', 'Vector', () => sortSelector((a, b) => (a % 5) - (b % 5))],
  ['groupSelector', 'Vector', () => groupSelector((n) => n % 5)],
  ['joinSelector', 'Vector', join],
  ['joinSelector', 'SortedList', join],
  ['mapSelector', 'SortedList', () => mapSelector((n) => [n])],
  ['filterSelector', 'SortedList', () => filterSelector((n) => n % 2)],
  ['sliceSelector', 'SortedList', () => sliceSelector(1, -1)],
])('%s reads little of a %s after an edit', (_, kind, make) => {
  const [[list, edit], select] = [INPUTS[kind], make()];
  select(list);
  const next = edit(list);
  expect(slotsRead(() => select(next))).toBeLessThan(FEW);
});

test.each([
  Vector.range(0, SIZE),
  HashMap.from(range(SIZE).entries()),
  OrderedMap.from(range(SIZE).entries()),
])(
  'a join reads little after a change on either side, even under a key that half the rows have (%#)',
  (left) => {
    const select = joinSelector(
      (n) => (n % 2 ? n : 0),
      (_, name) => name,
    );
    select(left, names);
    const [moved, renamed] = [left.set(500, 7), names.set(7, 'new')];
    expect(slotsRead(() => select(moved, names))).toBeLessThan(FEW);
    expect(slotsRead(() => select(moved, renamed))).toBeLessThan(FEW);
    expect(select(moved, renamed).get(500)).toBe('new');
  },
);

test('flatMapSelector reads only the changes of a map that it is given, even if that map moves', () => {
  const select = flatMapSelector((part) => part);
  const outer = OrderedMap.fromObject({ a: HashMap.from([[-1, 0]]), b: names });
  select(outer);
  for (const next of [
    outer.set('b', names.set(5, 'new')),
    outer.delete('a'),
    outer.set('b', names.delete(5)),
  ])
    expect(slotsRead(() => select(next))).toBeLessThan(FEW);
});
