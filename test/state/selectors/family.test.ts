import { createSelector } from '@reduxjs/toolkit';
import { afterEach, expect, test, vi } from 'vitest';
import {
  filterSelector,
  groupSelector,
  HashMap,
  mapSelector,
  selectorFamily,
  sliceSelector,
  SortedList,
  Vector,
} from '../../../src';
import { boom, counted, onCall, range, survivors } from '../../support/helpers';

afterEach(() => vi.unstubAllGlobals());

const numbers = Vector.range(0, 100);
const atLeast = (least) => filterSelector((n) => n >= least);

test('parameters compare by content', () => {
  const create = counted(() => () => 0);
  const family = selectorFamily(create);
  expect(family({ ids: [1] }, new Date(5))).toBe(family({ ids: [1] }, new Date(5)));
  expect(
    new Set([family(), family(undefined), family(1), family('1'), family([1]), family(1, 2)]).size,
  ).toBe(6);
  expect(create.calls).toBe(7);
});

test('a member lives while a result does, and the latest few live anyway', async () => {
  const refs = [];
  const family = selectorFamily(
    (least) => {
      const select = atLeast(least % 100);
      refs[least] = new WeakRef(select);
      return select;
    },
    { limit: 3 },
  );
  const mounted = range(300).map((n) => family(n)(numbers));
  family(0);
  expect(await survivors(refs)).toBe(300);
  expect(mounted.every((result, n) => family(n)(numbers) === result)).toBe(true);
  family(0);
  mounted.fill(undefined, 0, 290);
  await survivors(refs.slice(1, 290));
  expect(range(300).filter((n) => refs[n].deref())).toEqual([0, ...range(10, 290)]);
  mounted.fill(undefined);
  await survivors(refs.slice(1, 298));
  expect(range(300).filter((n) => refs[n].deref())).toEqual([0, 298, 299]);
});

test('a shared empty result or a primitive keeps no member, nor its parameters', async () => {
  const family = selectorFamily(({ n }) => (n % 2 ? atLeast(1000) : () => n), { limit: 0 });
  const refs = range(50).map((n) => {
    const param = { n };
    family(param)(numbers);
    return new WeakRef(param);
  });
  expect(await survivors(refs)).toBe(0);
  expect(family({ n: 1 })(numbers)).toBe(Vector.empty());
});

test('with no WeakRef it keeps every member', () => {
  vi.stubGlobal('WeakRef', undefined);
  const family = selectorFamily(atLeast, { limit: 1 });
  const members = range(200).map((n) => family(n));
  expect(members.every((member, n) => family(n) === member)).toBe(true);
});

test('a selector for each group works on that group alone', async () => {
  const double = counted((n) => 2 * n);
  const doubled = selectorFamily(() => mapSelector(double));
  const [groups, each] = [
    groupSelector((n) => n % 100),
    mapSelector((group, key) => doubled(key)(group)),
  ];
  const map = HashMap.from(range(5000).map((n) => [n, n]));
  each(groups(map));
  await survivors([]);
  double.calls = 0;
  expect([
    each(groups(map.set(7, 107)))
      .get(7)
      .get(7),
    double.calls,
  ]).toEqual([214, 1]);
});

test("a member keeps its selector's fields and arguments, and a throw leaves none behind", () => {
  const family = selectorFamily(
    onCall(1, boom, (n) => createSelector([(_, second) => second], (m) => n + m)),
  );
  expect(() => family(1)).toThrow('boom');
  expect([family(1)({}, 2), family(1).recomputations()]).toEqual([3, 1]);
});

test('it names bad arguments', () => {
  expect(() => selectorFamily(atLeast, 5)).toThrow(/an object with a limit, but got 5/);
  expect(() => selectorFamily(atLeast, { limit: -1 })).toThrow(RangeError);
  expect(() => selectorFamily(() => 5)()).toThrow(/result to be a function, but got 5/);
});

test('a slice is the same object for as long as its elements are', () => {
  for (const list of [numbers, SortedList.from(numbers)]) {
    const [top, tail] = [sliceSelector(0, 50), sliceSelector(-5)];
    const [first, last] = [top(list), tail(list)];
    expect([first, last]).toEqual([list.slice(0, 50), list.slice(-5)]);
    expect(top(list.deleteAt(70))).toBe(first);
    expect(tail(list.deleteAt(3))).toBe(last);
    expect(top(list.deleteAt(3))).toEqual(list.deleteAt(3).slice(0, 50));
    expect(top(list)).toBe(first);
  }
  const all = sliceSelector();
  const lists = [Vector.of(1), SortedList.of(1), SortedList.from([1], (a, b) => b - a)];
  expect(lists.map(all).map((list) => list.comparator)).toEqual(
    lists.map((list) => list.comparator),
  );
  expect(() => all(HashMap.empty())).toThrow(/a Vector or a SortedList/);
  expect(() => sliceSelector('1')).toThrow(/the start to be a number/);
});
