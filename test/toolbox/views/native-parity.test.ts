import { isDeepStrictEqual } from 'node:util';
import { runInNewContext } from 'node:vm';
import { describe, expect, test } from 'vitest';
import {
  caseInsensitiveOrder,
  checked,
  HashMap,
  instanceOf,
  SortedSet,
  unmodifiable,
  UnsupportedOperationError,
} from '../../../src';
import { SUBJECTS } from '../../collections/contract/subjects';
import { boom, range } from '../../support/helpers';
import { traced } from './set-calls';

const anything = () => true;

/* What Node 26's own Set of 1, 2 and 3 gives. */
const SET_CALLS = [
  ['union', [3, 1], '1,2,3: size has keys keys() next next next'],
  ['union', [9, 1], '1,2,3,9: size has keys keys() next next next'],
  ['union', [3, 9, 1], '1,2,3,9: size has keys keys() next next next next'],
  ['union', [4, 3, 2, 1, 4, 1], '1,2,3,4: size has keys keys() next next next next next next next'],
  ['intersection', [3, 1], '3,1: size has keys keys() next next next'],
  ['intersection', [9, 1], '1: size has keys keys() next next next'],
  ['intersection', [3, 9, 1], '1,3: size has keys has(1) has(2) has(3)'],
  ['intersection', [4, 3, 2, 1, 4, 1], '1,2,3: size has keys has(1) has(2) has(3)'],
  ['difference', [3, 1], '2: size has keys keys() next next next'],
  ['difference', [9, 1], '2,3: size has keys keys() next next next'],
  ['difference', [3, 9, 1], '2: size has keys has(1) has(2) has(3)'],
  ['difference', [4, 3, 2, 1, 4, 1], ': size has keys has(1) has(2) has(3)'],
  ['symmetricDifference', [3, 1], '2: size has keys keys() next next next'],
  ['symmetricDifference', [9, 1], '2,3,9: size has keys keys() next next next'],
  ['symmetricDifference', [3, 9, 1], '2,9: size has keys keys() next next next next'],
  [
    'symmetricDifference',
    [4, 3, 2, 1, 4, 1],
    '4: size has keys keys() next next next next next next next',
  ],
  ['isSubsetOf', [3, 1], 'false: size has keys'],
  ['isSubsetOf', [9, 1], 'false: size has keys'],
  ['isSubsetOf', [3, 9, 1], 'false: size has keys has(1) has(2)'],
  ['isSubsetOf', [4, 3, 2, 1, 4, 1], 'true: size has keys has(1) has(2) has(3)'],
  ['isSupersetOf', [3, 1], 'true: size has keys keys() next next next'],
  ['isSupersetOf', [9, 1], 'false: size has keys keys() next return'],
  ['isSupersetOf', [3, 9, 1], 'false: size has keys keys() next next return'],
  ['isSupersetOf', [4, 3, 2, 1, 4, 1], 'false: size has keys'],
  ['isDisjointFrom', [3, 1], 'false: size has keys keys() next return'],
  ['isDisjointFrom', [9, 1], 'false: size has keys keys() next next return'],
  ['isDisjointFrom', [3, 9, 1], 'false: size has keys has(1)'],
  ['isDisjointFrom', [4, 3, 2, 1, 4, 1], 'false: size has keys has(1)'],
];

describe('the Set methods of a view', () => {
  test.each(SET_CALLS)('%s of %j does as ES2025 says', (method, values, expected) => {
    const sets = [
      unmodifiable(new Set([1, 2, 3])),
      unmodifiable(SortedSet.of(1, 2, 3)),
      checked(new Set([1, 2, 3]), anything),
    ];
    if (method in Set.prototype) sets.push(new Set([1, 2, 3]));
    for (const set of sets) expect(traced(set, method, values)).toBe(expected);
  });

  test('do not iterate the larger side', () => {
    const large = Object.assign(new Set(range(1000)), { entries: boom });
    const small = Object.assign(new Set([-1]), { has: boom });
    const view = unmodifiable(large);
    expect([
      view.isDisjointFrom(small),
      view.isSubsetOf(small),
      view.isSupersetOf(small),
      view.intersection(small).size,
    ]).toEqual([true, false, false, 0]);
  });

  test('read the size as the standard does', () => {
    const view = unmodifiable(new Set([1]));
    const sized = (size) => ({ size, has: anything, keys: () => [].values() });
    expect(['1', Infinity, 0.9, -0.5].map((size) => view.isSubsetOf(sized(size)))).toEqual([
      true,
      true,
      false,
      false,
    ]);
    expect(() => view.union(sized(-1))).toThrow(RangeError);
    for (const size of [undefined, NaN, 1n])
      expect(() => view.union(sized(size))).toThrow(TypeError);
  });

  test("judge the argument's values by the source's comparator", () => {
    const names = SortedSet.from(['ada', 'bo', 'cy'], caseInsensitiveOrder);
    for (const source of [names, names.toBuilder(), unmodifiable(names)]) {
      const [view, other] = [unmodifiable(source), new Set(['BO', null])];
      expect([...view.difference(other)]).toEqual(['ada', 'cy']);
      expect([...view.symmetricDifference(other)]).toEqual(['ada', 'cy', null]);
      expect([...view.union(other)]).toEqual(['ada', 'bo', 'cy', null]);
    }
  });
});

test('getOrInsert checks what it inserts, and an unmodifiable view refuses it', () => {
  const map = new Map([[1, undefined]]);
  const view = checked(map, instanceOf(Number), instanceOf(String));
  expect([
    view.getOrInsert(1, 5),
    view.getOrInsertComputed(1, boom),
    view.getOrInsert(2, 'b'),
  ]).toEqual([undefined, undefined, 'b']);
  expect(view.getOrInsertComputed(-0, (key) => (view.set(0, 'early'), `${1 / key}`))).toBe(
    'Infinity',
  );
  expect(() => view.getOrInsert(3, 3)).toThrow('Refused 3 at key 3');
  expect(() => view.getOrInsertComputed('k', () => 'v')).toThrow('Refused "k" as a key');
  expect(() => view.getOrInsertComputed(1, 'v')).toThrow(/a function/);
  expect(() => unmodifiable(map).getOrInsert(1, 'v')).toThrow(UnsupportedOperationError);
  expect(() => unmodifiable(map).getOrInsertComputed(4, boom)).toThrow(UnsupportedOperationError);
  expect([...map]).toEqual([
    [1, undefined],
    [2, 'b'],
    [0, 'Infinity'],
  ]);
});

describe.each(SUBJECTS)('$name', ({ of, add, isMap }) => {
  const guarded = (builder) => checked(builder, anything, isMap ? anything : undefined);
  const forms = [
    (numbers) => of(numbers).toBuilder(),
    (numbers) => guarded(of(numbers).toBuilder()),
    (numbers) => unmodifiable(of(numbers)),
  ];

  test('every iterator can be read on after a break', () => {
    for (const source of [of, ...forms].map((make) => make([1, 2, 3]))) {
      for (const method of [Symbol.iterator, 'keys', 'values', 'entries']) {
        const iterator = source[method]();
        expect(source[method]()).toEqual(source[method]());
        const [first] = iterator;
        expect([first, ...iterator]).toEqual([...source[method]()]);
        expect(iterator.next()).toEqual({ value: undefined, done: true });
      }
    }
  });

  test("a builder's finished iterator stays finished", () => {
    const builder = of([1]).toBuilder();
    const iterator = builder.entries();
    expect([...iterator]).toHaveLength(1);
    add(builder, 2);
    expect(iterator.next().done).toBe(true);
  });

  test('builders and views are deeply equal if their contents are', () => {
    for (const make of forms) {
      expect(isDeepStrictEqual(make([1, 2]), make([1, 2]))).toBe(true);
      expect(isDeepStrictEqual(make([1, 2]), make([1, 3]))).toBe(false);
      expect(make([1, 2])).toEqual(make([1, 2]));
      expect(make([1, 2])).toStrictEqual(make([1, 2]));
      expect(make([1, 2])).not.toEqual(make([1, 3]));
      expect(JSON.stringify(make([1, 2]))).toBe(JSON.stringify(of([1, 2])));
    }
  });
});

test('order does not count between two map or set views', () => {
  const entries = Object.entries({ a: [1], b: [2] });
  const map = checked(new Map(entries.toReversed()), anything, anything);
  expect(isDeepStrictEqual(map, unmodifiable(HashMap.from(entries)))).toBe(true);
  expect(isDeepStrictEqual(unmodifiable(new Set('ab')), unmodifiable(new Set('ba')))).toBe(true);
});

describe('another realm', () => {
  test.each([
    ['promise', runInNewContext('async () => false')],
    ['rejection', runInNewContext('async () => { throw new Error("late"); }')],
    ['thenable', () => ({ then: boom })],
  ])("a guard's %s is refused", (_, validate) => {
    for (const guard of [validate, { '~standard': { validate } }])
      expect(() => checked([], guard).push(1)).toThrow(/asynchronous/);
  });

  test('instanceOf knows its built-ins, and not a class that only shares a name', () => {
    const values = runInNewContext(
      '[new Date(), new RangeError(), new Map(), [], new (class Date {})(), 1]',
    );
    const matches = (Class) => [...values].findLastIndex(instanceOf(Class));
    expect([Date, Error, RangeError, TypeError, Map, Array].map(matches)).toEqual([
      0, 1, 1, -1, 2, 3,
    ]);
    expect(matches(runInNewContext('Number'))).toBe(5);
  });
});
