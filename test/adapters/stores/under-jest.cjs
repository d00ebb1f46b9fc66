/* Run by jest from runners.long.test.ts, beside a bundle of the source and the manual's tester. */
/* global describe, expect, jest, test */
/* eslint-disable @typescript-eslint/no-require-imports */
const { deepStrictEqual } = require('node:assert');
const { statSync } = require('node:fs');
const { deserialize, serialize } = require('node:v8');
const perennial = require('./perennial.cjs');

const { fromJS, getIn, HashMap, HashSet, OrderedMap, parse, setIn, SortedSet } = perennial;
const { stringify, structural, toJS, Vector } = perennial;

/** A copy made by Node's core, and so outside the realm in which jest runs a test. */
const foreign = (value) => deserialize(serialize(value));

const MATCHERS = {
  toEqual: (a, b) => expect(a).toEqual(b),
  toStrictEqual: (a, b) => expect(a).toStrictEqual(b),
  toMatchObject: (a, b) => expect({ value: a }).toMatchObject({ value: b }),
  toContainEqual: (a, b) => expect([a]).toContainEqual(b),
  toHaveProperty: (a, b) => expect({ value: a }).toHaveProperty('value', b),
  objectContaining: (a, b) => expect({ value: a }).toEqual(expect.objectContaining({ value: b })),
  arrayContaining: (a, b) => expect([a]).toEqual(expect.arrayContaining([b])),
  toHaveBeenCalledWith(a, b) {
    const spy = jest.fn();
    spy(a);
    expect(spy).toHaveBeenCalledWith(b);
  },
  deepStrictEqual,
};
const NAMES = [
  'Vector',
  'SortedList',
  'HashSet',
  'OrderedSet',
  'SortedSet',
  'HashMap',
  'OrderedMap',
  'SortedMap',
];

describe.each(Object.entries(MATCHERS))('%s', (_, match) => {
  test.each(NAMES)('compares a %s by content', (name) => {
    const items = (last) =>
      [...Array(70).keys(), last].map((n) => (name.endsWith('Map') ? [n, { n }] : n));
    const loaded = perennial[name].from(items(70));
    match(loaded, perennial[name].builder().addAll(items(70)).build());
    expect(() => match(loaded, perennial[name].from(items(71)))).toThrow();
  });
});

describe("values from Node's core", () => {
  const [early, late] = foreign([new Date(1), new Date(2)]);

  test('are of another realm', () => {
    expect([early instanceof Date, statSync('.').mtime instanceof Date]).toEqual([false, false]);
  });

  test("Dates sort, also among the test's own", () => {
    const dates = [late, new Date(3), early];
    for (const sorted of [
      Vector.from(dates).sort(),
      Vector.from(dates).sortBy((date) => date),
      SortedSet.from(dates),
    ]) {
      expect([...sorted].map(Number)).toEqual([1, 2, 3]);
    }
  });

  test('structural compares them by content', () => {
    const key = () => ({ at: new Date(1), path: [1], bytes: Uint8Array.of(1) });
    const set = HashSet.from([key()], structural);
    expect([set.has(foreign(key())), set.has(foreign({ ...key(), at: late }))]).toEqual([
      true,
      false,
    ]);
  });

  test('./json stores them', () => {
    const value = { at: new Date(1), map: new Map([[1, new Set([2])]]), rows: [{ id: 1 }] };
    expect(parse(stringify(Vector.of(foreign(value))))).toStrictEqual(Vector.of(value));
  });

  test('fromJS, toJS and the paths go through them', () => {
    const state = foreign({ rows: [{ id: 1 }] });
    expect(fromJS(state)).toEqual(
      OrderedMap.fromObject({ rows: Vector.of(OrderedMap.fromObject({ id: 1 })) }),
    );
    expect(getIn(setIn(state, ['rows', 0, 'id'], 2), ['rows', 0, 'id'])).toBe(2);

    state.rows.push(Vector.of(early), foreign(new Map()).set('a', Vector.of(1)));
    const [, dates, map] = toJS(state).rows;
    expect([dates, map.get('a')]).toStrictEqual([[early], [1]]);
  });
});

describe('hash collections of keys that go by identity', () => {
  const keys = (last) => [...Array(20).keys(), last].map((id) => ({ id }));
  const set = (last) => HashSet.from(keys(last));
  const map = (last) =>
    HashMap.from(keys(20).map((key) => [key, Vector.of(key.id === 20 ? last : 0)]));

  const repeats = (last) => HashSet.of({ id: 20 }, { id: 21 }, { id: last });

  test("toEqual needs the manual's tester", () => {
    expect(set(20)).not.toEqual(set(20));
    require('./tester.cjs');
  });

  test.each(Object.entries(MATCHERS))('%s then compares them in any order', (_, match) => {
    for (const make of [set, map, (last) => Vector.of(set(last)), repeats]) {
      match(make(20), make(20));
      expect(() => match(make(20), make(21))).toThrow();
    }
  });
});
