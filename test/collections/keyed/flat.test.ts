import { describe, expect, test } from 'vitest';
import {
  diff,
  equals,
  filterSelector,
  groupSelector,
  hash,
  HashMap,
  HashSet,
  mapSelector,
  naturalOrder,
  OrderedMap,
  OrderedSet,
  patch,
  reduceSelector,
  SortedMap,
  SortedSet,
  sortSelector,
} from '../../../src';
import { WIDTH } from '../../../src/core/width';
import { inspectSorted } from '../../support/btree';
import { inspectTrie } from '../../support/champ';
import { counted, ensure, ensureSame, Key, range } from '../../support/helpers';
import { inspectOrdered } from '../../support/order-tree';
import { randomInts, scaled, shuffled } from '../../support/random';
import { isFlat, rawTableOf, tableOf } from '../../support/tables';

/* A `twin` judges keys as the default does, but is not the default, so its collections are always trees. */
const hashed = { twin: { equals, hash }, inspect: (c) => inspectTrie(tableOf(c)) };
const ordered = { ...hashed, inspect: inspectOrdered };
const sorted = { twin: (a, b) => naturalOrder(a, b), inspect: inspectSorted };
const SUBJECTS = [
  { ...hashed, Class: HashMap, isMap: true },
  { ...hashed, Class: HashSet },
  { ...ordered, Class: OrderedMap, isMap: true },
  { ...ordered, Class: OrderedSet },
  { ...sorted, Class: SortedMap, isMap: true },
  { ...sorted, Class: SortedSet },
].map((subject) => ({ ...subject, name: subject.Class.name }));

const contents = (collection) => collection.toArray().flat();

function selectors() {
  const boxed = counted((value) => ({ value }));
  const [odd, total] = [filterSelector((n) => n % 2), reduceSelector(String, (a, b) => a + b, '')];
  const [map, sort, group] = [mapSelector(boxed), sortSelector(), groupSelector((n) => n % 3)];
  const run = (input) => [
    ...contents(map(odd(input)).mapValues((box) => box.value)),
    ...sort(input),
    total(input),
    ...[...group(input).values()].flatMap(contents),
  ];
  return { run, boxed };
}

describe.each(SUBJECTS)('a small $name', ({ Class, isMap, twin, inspect }) => {
  const item = (key, value = 1) => (isMap ? [key, value] : key);
  const put = (target, key, value) => (isMap ? target.set(key, value) : target.add(key));
  const of = (keys, equivalence) =>
    Class.from(
      keys.map((key) => item(key)),
      equivalence,
    );

  test.each([Number, (n) => `key ${n}`])(
    'behaves as its tree, across the threshold and back',
    (keyOf) => {
      const random = randomInts(1);
      const incremental = selectors();
      const forms = [];
      let pair = [Class.empty(), Class.empty(twin)];
      for (let step = 0; step < scaled(240); step++) {
        const grows = Math.floor(step / 40) % 2 === 0;
        const present = [...pair[1].keys()];
        const pick = () =>
          grows || present.length === 0
            ? keyOf(random(3 * WIDTH))
            : present[random(present.length)];
        const [keys, value, index] = [
          range(1 + random(3)).map(pick),
          random(9),
          random(present.length),
        ];
        const write = (target, key) => (grows ? put(target, key, value) : target.delete(key));
        const changes = [
          (c) => keys.reduce(write, c),
          (c) =>
            c.edit((builder) =>
              keys.forEach((key) => (put(builder, key, -1), write(builder, key))),
            ),
          (c) =>
            grows
              ? c[isMap ? 'merge' : 'union'](keys.map((key) => item(key, value)))
              : c.filter((...args) => !keys.includes(args.at(-1))),
          (c) =>
            isMap
              ? c.mapValues((old, key) => (keys.includes(key) ? value : old))
              : c[grows ? 'symmetricDifference' : 'difference'](keys),
          (c) => c.insert?.(index, keys[0], value) ?? keys.reduce(write, c),
        ];
        const before = pair;
        const held = contents(before[0]);
        pair = pair.map(changes[random(changes.length)]);
        const [mine, tree] = pair;
        pair.forEach(inspect);
        forms.push(Number(isFlat(mine)));
        ensureSame(contents(before[0]), held, 'the old version');
        ensureSame(contents(mine), contents(tree));
        ensure(
          mine.size === 0 || (mine === before[0]) === (tree === before[1]),
          'only one form noticed a change',
        );
        ensure(mine.hashCode() === tree.hashCode(), 'the hashes differ');
        const reloaded = Class.from(mine.toArray());
        ensure(mine.equals(reloaded) && reloaded.equals(mine), 'the forms are not equal');
        ensure(mine.equals(before[0]) === tree.equals(before[1]), 'the forms differ on equality');
        for (const [from, to] of [
          [before[0], mine],
          [mine, before[0]],
        ])
          ensureSame(contents(patch(from, diff(from, to))), contents(to), 'patched');
        ensure(diff(before[0], mine).length === diff(before[1], tree).length, 'the diffs differ');
        if (!isMap) continue;
        incremental.boxed.calls = 0;
        ensureSame(incremental.run(mine), selectors().run(tree), 'selected');
        ensure(incremental.boxed.calls <= keys.length, 'a selector redid unchanged work');
      }
      expect(forms.join('')).toMatch(/10+1+0/);
    },
  );

  test('shares its keys with others, by whatever route they came', () => {
    // Keys that are set one by one are shared once they have come a few times.
    range(3).forEach(() => put(put(Class.empty(), 'a', 2), 'b', 3));
    const routes = [
      of(['a', 'b']),
      put(put(Class.empty(), 'a', 2), 'b', 3),
      of(['a', 'c', 'b']).delete('c'),
    ];
    expect(new Set(routes.map((route) => rawTableOf(route).sharedKeys)).size).toBe(1);
  });

  test('answers an unusual key as its tree does', () => {
    const lookalike = { equals: (other) => other === 1, hashCode: () => 1 };
    const outcome = (action) => {
      try {
        return action();
      } catch (error) {
        return error.name;
      }
    };
    for (const keys of [
      [0, 1],
      ['a', 'b'],
    ]) {
      for (const key of [NaN, 1.5, '', '1', null, undefined, 1n, new Key(1), lookalike]) {
        const answers = (c) =>
          [() => c.has(key), () => contents(c.delete(key)), () => contents(put(c, key, 5))].map(
            outcome,
          );
        expect(answers(of(keys))).toEqual(answers(of(keys, twin)));
      }
    }
  });

  test('takes -0 for 0', () => {
    expect([of([0, 1]).has(-0), put(of([0, 1]), -0, 1).size, put(of([1]), -0, 1).has(0)]).toEqual([
      true,
      2,
      true,
    ]);
  });

  test('equals one that met its keys in another order, if order does not count', () => {
    const keys = range(WIDTH).map(String);
    expect(of(keys).equals(of(keys.toReversed()))).toBe(!Class.prototype.insert);
    expect(of(shuffled(keys)).equals(of([...keys.slice(1), 'other']))).toBe(false);
  });
});

test('keys that are no longer used are let go', () => {
  const heapAfter = (from) => {
    for (let i = from; i < from + 30_000; i++) OrderedMap.empty().set(`key ${i}`, i);
    for (let i = 0; i < 200; i++)
      OrderedMap.empty().set([from + i, ...Array(2e4).fill('x')].join(), i);
    globalThis.gc();
    return process.memoryUsage().heapUsed;
  };
  const before = heapAfter(0);
  expect(heapAfter(30_000) - before).toBeLessThan(1_000_000);
});

test.each([
  ['from', (key) => HashMap.from([[key, 0]])],
  ['set', (key) => OrderedMap.empty().set(key, 0)],
  [
    'delete',
    (key) =>
      SortedMap.from([
        ['a', 0],
        [key, 0],
      ]).delete('a'),
  ],
])('a key that was sliced from a long text does not keep the text alive: %s', (name, make) => {
  const heapAfter = (count) => {
    for (let i = 0; i < count; i++) {
      const key = Buffer.alloc(500_000, `${i} ${name} `)
        .toString()
        .slice(0, 13 + i);
      expect(make(key).get(key)).toBe(0);
    }
    globalThis.gc();
    return process.memoryUsage().heapUsed;
  };
  const before = heapAfter(0);
  expect(heapAfter(60) - before).toBeLessThan(3_000_000);
});
