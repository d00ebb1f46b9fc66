import { describe, expect, test } from 'vitest';
import {
  diff,
  filterSelector,
  flatMapSelector,
  groupSelector,
  HashMap,
  HashSet,
  mapSelector,
  OrderedMap,
  reduceSelector,
  SortedList,
  SortedMap,
  sortSelector,
  structural,
  Vector,
} from '../../../src';
import { WIDTH } from '../../../src/core/width';
import { SUBJECTS } from '../../collections/contract/subjects';
import { boom, counted, ensure, ensureSame, onCall, range, survivors } from '../../support/helpers';
import {
  checkHistories,
  MAP_HISTORIES,
  SORTED_LIST_HISTORY,
  VECTOR_HISTORY,
} from '../../support/histories';
import { randomInts } from '../../support/random';

const show = (value) => JSON.stringify(value, (_, item) => (Object.is(item, -0) ? '-0' : item));
const inspectAny = (result) =>
  SUBJECTS.find(({ Class }) => result instanceof Class)?.inspect(result);

/* For each selector: its callback, how to make one of it, and the same thing done from scratch. */
const onElements = (collection, fn) => (collection.mapValues ? fn : (value) => fn(value));
const unsorted = (c) => (c instanceof SortedList ? Vector.from(c) : c);
const SELECTORS = {
  mapSelector: [
    (value, key) => `${key}:${value >> 2}`,
    mapSelector,
    (c, fn) => (c.mapValues ? c.mapValues(fn) : unsorted(c).map(onElements(c, fn))),
  ],
  filterSelector: [
    (value, key) => (value + String(key).charCodeAt(0)) % 3 > 0,
    filterSelector,
    (c, fn) => unsorted(c).filter(onElements(c, fn)),
  ],
  reduceSelector: [
    (value, key) => `${key}:${value} `,
    (measure) => reduceSelector(measure, (a, b) => a + b, ''),
    (c, fn) => c.reduce((text, ...args) => text + onElements(c, fn)(...args), ''),
  ],
  sortSelector: [
    (a, b) => (a >> 3) - (b >> 3),
    sortSelector,
    (c, fn) => SortedList.from(c.values(), fn),
  ],
  groupSelector: [
    (value) => value % 4,
    groupSelector,
    (c, fn) =>
      HashMap.from(
        [...HashSet.from(c.values()).map(fn)].map((name) => [
          name,
          c.filter((value) => fn(value) === name),
        ]),
      ),
  ],
  flatMapSelector: [
    (value, key) =>
      range(value % 3).map((i) => [(value * 7 + String(key).length * i) % 90, `${key}`]),
    flatMapSelector,
    (c, fn) => HashMap.from([...c].flatMap(([key, value]) => fn(value, key))),
  ],
};
const suits = (name, kind) =>
  name === 'flatMapSelector'
    ? kind.includes('Map')
    : kind !== 'SortedList' || !/sort|group/.test(name);

describe.each(Object.entries(SELECTORS))('%s', (name, [callback, make, fromScratch]) => {
  test.each(
    [VECTOR_HISTORY, SORTED_LIST_HISTORY, ...MAP_HISTORIES].filter(([kind]) => suits(name, kind)),
  )('on a %s always gives what it would from scratch, even after a throw', (kind, edits) => {
    checkHistories(kind === 'Vector' ? 12 : 3, edits, (versions) => {
      let countdown = Infinity;
      const select = make((...args) => (--countdown === 0 && boom(), callback(...args)));
      let last;
      const known = new Map();
      const read = (input) => {
        const result = select(input);
        // The last call decides the identity only of a new input's result.
        if (known.has(input)) last = undefined;
        else known.set(input, result);
        ensure(Object.is(result, known.get(input)), 'the same input gave another object');
        return result;
      };
      versions.forEach((version, i) => {
        try {
          countdown = i % 3 ? Infinity : 1 + (i % 2);
          const result = read(versions.at(i % 3 ? i : -i - 1));
          last = [result, show(result)];
        } catch (error) {
          ensure(error.message === 'boom', error.stack);
        }
        countdown = Infinity;
        const before = last;
        const result = read(version);
        inspectAny(result);
        ensure(show(result) === show(fromScratch(version, callback)), 'the result is wrong');
        ensure(!before || show(before[0]) === before[1], 'an earlier result has changed');
        ensure(
          !last || (result === last[0]) === (show(result) === last[1]),
          'the same result is a new object',
        );
        last = [result, show(result)];
      });
    });
  });

  test.each([Vector, HashMap, OrderedMap, SortedMap].filter((Class) => suits(name, Class.name)))(
    'after one change to a large $name makes fewer than 200 calls',
    (Class) => {
      const size = WIDTH === 4 ? 3000 : 100_000;
      const isList = Class === Vector;
      const spy = counted(callback);
      const combine = counted((a, b) => a + b);
      const select =
        name === 'reduceSelector'
          ? reduceSelector((value) => spy(value).length, combine, 0)
          : make(spy);
      let input = Class.from(range(size).map((n) => (isList ? n % 999 : [n, n % 999])));
      let last = select(input);
      for (const change of [
        (c) => c.set(1234, 4),
        (c) => c.set(1234, 6),
        (c) => (isList ? c.insert(2000, 7) : c.set(2000.5, 7)),
        (c) => (isList ? c.deleteAt(77) : c.delete(77)),
      ]) {
        spy.calls = combine.calls = 0;
        const result = select((input = change(input)));
        expect(spy.calls + combine.calls).toBeLessThan(200);
        if (name !== 'reduceSelector' && name !== 'groupSelector') {
          const nodesOf = (collection, found = inspectAny(collection)) => found.nodes ?? found;
          const old = nodesOf(last);
          expect([...nodesOf(result)].filter((node) => !old.has(node)).length).toBeLessThan(40);
        }
        last = result;
      }
    },
  );

  test('does not keep the history alive', async () => {
    const select = make(
      name === 'sortSelector'
        ? (a, b) => a.n - b.n
        : name === 'mapSelector'
          ? (value) => [value]
          : name === 'flatMapSelector'
            ? (value, key) => [[key, value]]
            : (value) => value.n % 2,
    );
    const refs = [];
    let map = HashMap.from(range(500).map((n) => [n, { n }]));
    for (let i = 0; i < 100; i++) {
      refs.push(new WeakRef(map), new WeakRef(map.get(i % 5)));
      select((map = map.set(i % 5, { n: i })));
    }
    expect(await survivors(refs)).toBe(0);
    expect(select(map)).toBe(select(map));
  });

  test('names a bad callback or input', () => {
    expect(() => make('oops')).toThrow(/a function, but got "oops"/);
    expect(() => make(callback)([1])).toThrow(/selector's input.*but got \[1\]/);
    expect(() => make(callback)(undefined)).toThrow(TypeError);
  });

  test('follows a jump to another class, or to keys of another kind', () => {
    const select = make(callback);
    const inputs = [
      HashMap.from([[1, 1]]),
      SortedMap.from([[1, 2]]),
      SortedMap.from([['a', 2]]),
      OrderedMap.from([[1, 4]]),
    ];
    for (const input of suits(name, 'Vector') ? [...inputs, Vector.of(1), inputs[0]] : inputs) {
      expect(select(input)).toEqual(fromScratch(input, callback));
    }
  });
});

test.each([HashMap, OrderedMap, SortedMap])(
  'selectors chain on a $name, each paying for one change',
  (Class) => {
    const calls = counted(() => {});
    const spying =
      (fn) =>
      (...args) => (calls(), fn(...args));
    const [odd, doubled] = [
      filterSelector(spying((n) => n % 2)),
      mapSelector(spying((n) => 2 * n)),
    ];
    const [sorted, sum] = [
      sortSelector(spying((a, b) => b - a)),
      reduceSelector(
        (n) => n,
        spying((a, b) => a + b),
        0,
      ),
    ];
    const total = (map) => sum(sorted(doubled(odd(map))));
    const map = Class.from(range(20_000).map((n) => [n, n]));
    expect(total(map)).toBe(2e8);
    calls.calls = 0;
    expect(total(map.set(100, 1))).toBe(2e8 + 2);
    expect(calls.calls).toBeLessThan(200);
  },
);

test('a group that has not changed stays the same object', () => {
  const byParity = groupSelector((n) => n % 2);
  const map = OrderedMap.from(range(1000).map((n) => [n, n]));
  const [before, after] = [byParity(map), byParity(map.set(5, 7))];
  expect(after.get(0)).toBe(before.get(0));
  expect(diff(before.get(1), after.get(1))).toEqual([
    { type: 'update', key: 5, value: 7, previous: 5 },
  ]);
});

test('one selector serves several collections, and never works twice on one', () => {
  const compare = counted((a, b) => a - b);
  const select = sortSelector(compare);
  const maps = range(50).map((n) => HashMap.from(range(40).map((i) => [i, (i * 7) % (n + 9)])));
  const results = maps.map(select);
  compare.calls = 0;
  expect([maps.every((map, i) => select(map) === results[i]), compare.calls]).toEqual([true, 0]);
});

test('groups go by an equivalence, and keep their identity through a large change', () => {
  for (const list of [Vector.range(0, 400), OrderedMap.from(range(400).entries())]) {
    const select = groupSelector((n) => [n < 10, n % 2], structural);
    const before = select(list);
    const after = select(range(300, 100).reduce((all, n) => all.set(n, n + 1), list));
    expect(after.get([true, 1])).toBe(before.get([true, 1]));
    expect([...select(list.set(0, 11)).get([false, 1]).values()].slice(0, 3)).toEqual([11, 11, 13]);
    expect(select(list.constructor.from([...list.set(0, 11)]))).toBe(select(list.set(0, 11)));
  }
  const byLetter = groupSelector((text) => text[0], {
    equals: (a, b) => a.toLowerCase() === b.toLowerCase(),
    hash: () => 0,
  });
  const words = Vector.of('ab', 'Ac');
  expect([words, words.shift()].map((each) => [...byLetter(each).keys()])).toEqual([['a'], ['A']]);
});

test('a Vector keeps its order in sorts and groups through many insertions at a few places', () => {
  const random = randomInts(3);
  const [sorted, grouped] = [
    sortSelector((a, b) => (a % 3) - (b % 3)),
    groupSelector((n) => n % 3),
  ];
  let list = Vector.range(0, 200);
  for (let step = 0; step < 400; step++) {
    // The middle of the list is also the middle of what was inserted, where order keys run out.
    list = list.insert(list.size >> 1, 1000 + step);
    if (random(2))
      list = list
        .insert(5, 2000 + step)
        .push(step)
        .deleteAt(list.size >> 2);
    const parts = range(3).map((rest) => list.toArray().filter((n) => n % 3 === rest));
    ensureSame(sorted(list).toArray(), parts.flat());
    parts.forEach((part, rest) => ensureSame(grouped(list).get(rest).toArray(), part));
  }
});

test.each(SUBJECTS)('reduceSelector folds a $name', ({ of, isMap }) => {
  const members = reduceSelector(
    (...args) => HashSet.of(args.length),
    (a, b) => a.union(b),
    'none',
  );
  expect(members(of([]))).toBe('none');
  const first = members(of(range(99)));
  expect([...first]).toEqual([isMap ? 2 : 1]);
  expect(members(of(range(50)))).toBe(first);
});

test('sortSelector recovers if a value was changed in place', () => {
  const select = sortSelector((a, b) => a.n - b.n);
  const map = HashMap.from(range(100).map((n) => [n, { n }]));
  select(map);
  map.get(5).n = 1000;
  expect([...select(map.delete(5))].map(({ n }) => n)).toEqual(range(100).toSpliced(5, 1));
});

test('a selector may be called from its own callback', () => {
  const vector = Vector.range(0, 100);
  const select = mapSelector(
    onCall(
      101,
      () => select(Vector.of(5)),
      (n) => n + 1,
    ),
  );
  select(vector);
  expect(select(vector.set(0, 99))).toEqual(Vector.range(1, 101).set(0, 100));
});
