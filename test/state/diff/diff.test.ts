import { describe, expect, test } from 'vitest';
import {
  diff,
  HashMap,
  HashSet,
  nCopies,
  OrderedMap,
  OrderedSet,
  patch,
  reverseOrder,
  SortedList,
  SortedMap,
  SortedSet,
  Vector,
} from '../../../src';
import { INTERNAL } from '../../../src/core/internal';
import { WIDTH } from '../../../src/core/width';
import { sortedListNodes, vectorNodes } from '../../../src/state/diff/list-nodes';
import { diffLists, splicesOf } from '../../../src/state/diff/diff-lists';
import { treeOf } from '../../../src/collections/vector/vector';
import { SUBJECTS } from '../../collections/contract/subjects';
import { counted, ensure, ensureSame, once, range } from '../../support/helpers';
import { checkHistories, MAP_HISTORIES, VECTOR_HISTORY } from '../../support/histories';
import { randomInts } from '../../support/random';

const byTens = (a, b) => Math.floor(a / 10) - Math.floor(b / 10);
const listEdits = {
  add: (list, x, y) => list.addAll(range(x % 3 ? 1 : x % 50).map((i) => (y + i * x) % 300)),
  deleteAt: (list, x) => (list.size ? list.deleteAt(x % list.size) : list),
  slice: (list, x, y) => list.slice(x % 200, -(y % 90) - 1),
  unrelated: (_, x, y) =>
    SortedList.from(
      range(x % 1500).map((n) => (n * y) % 300),
      byTens,
    ),
};
const setEdits = (Class) => ({
  add: (set, x, y) => set.union(range(x % 3 ? 1 : x % 50).map((i) => (y + i * x) % 900)),
  delete: (set, x) => set.delete(x % 900),
  unrelated: (_, x, y) => Class.from(range(x % 900).map((n) => (n * y) % 901)),
});
const HISTORIES = [
  VECTOR_HISTORY,
  ...MAP_HISTORIES,
  ['SortedList', listEdits],
  ...[HashSet, OrderedSet, SortedSet].map((Class) => [Class.name, setEdits(Class)]),
];

test.each(HISTORIES)('patching a %s with a diff gives the other version', (name, edits) => {
  checkHistories(name === 'Vector' ? 60 : 8, edits, (versions) => {
    versions.forEach((before, i) => {
      for (const after of [
        versions.at(i - 1),
        versions[(i + 1) % versions.length],
        versions[(i * 7) % versions.length],
      ]) {
        const changes = diff(before, after);
        const patched = patch(before, changes);
        SUBJECTS.find(({ Class }) => patched instanceof Class).inspect(patched);
        ensure(patched.equals(after), 'the patched version differs');
        // Colliding keys iterate by their spelling, which a patch does not change.
        if (!name.includes('collisions')) ensureSame([...patched.values()], [...after.values()]);
        if (name !== 'Vector')
          ensure((changes.length === 0) === before.equals(after), 'equal versions have changes');
      }
    });
  });
});

test('changes are plain data, of the documented forms', () => {
  const map = SortedMap.fromObject({ a: 1, b: undefined, c: 3 });
  expect(diff(map, map.delete('b').set('a', 2).set('d', undefined))).toStrictEqual([
    { type: 'update', key: 'a', value: 2, previous: 1 },
    { type: 'delete', key: 'b', previous: undefined },
    { type: 'add', key: 'd', value: undefined },
  ]);
  expect(diff(HashSet.of(1, 2), HashSet.of(2, 3))).toStrictEqual([
    { type: 'delete', value: 1 },
    { type: 'add', value: 3 },
  ]);
  expect(diff(Vector.of(1, 2, 3, 4), Vector.of(0, 1, 2, 4))).toStrictEqual([
    { index: 0, deleteCount: 0, values: [0] },
    { index: 3, deleteCount: 1, values: [] },
  ]);
  expect(diff(Vector.of(0, 1), Vector.of(-0, 2))).toEqual([
    { index: 0, deleteCount: 2, values: [-0, 2] },
  ]);
});

test('in an ordered collection a moved key is a delete and an add', () => {
  const map = OrderedMap.fromObject({ a: 1, b: 2, c: 3 });
  const expected = [
    { type: 'delete', key: 'a', previous: 1 },
    { type: 'add', key: 'a', value: 1 },
  ];
  expect(diff(map, map.delete('a').set('a', 1))).toEqual(expected);
  expect(diff(map, OrderedMap.fromObject({ b: 2, c: 3, a: 1 }))).toEqual(expected);
});

test.each(SUBJECTS)(
  '$name: no change is no change, and bad arguments are named',
  ({ name, of }) => {
    const collection = of(range(100));
    expect(diff(collection, of(range(100)))).toEqual([]);
    expect(patch(collection, once([]))).toBe(collection);
    expect(() => diff(collection, [])).toThrow(`to be another ${name}, but got []`);
    expect(() => diff([], collection)).toThrow(/a collection, but got \[\]/);
    expect(() => patch([], [])).toThrow(/a collection, but got \[\]/);
    expect(() => patch(collection, {})).toThrow(/changes to be iterable/);
    expect(() => patch(collection, [null])).toThrow(
      'Cannot apply change 0, null. It is not an object',
    );
  },
);

test.each([SortedSet, SortedList])(
  'a $name is compared with one of other keys, or an alike comparator',
  (Class) => {
    const numbers = Class.of(1, 2);
    for (const other of [Class.of('a'), Class.from([2, 3], (a, b) => a - b)]) {
      expect(patch(numbers, diff(numbers, other)).equals(other)).toBe(true);
    }
    expect(() => diff(numbers, Class.from([1, 2], reverseOrder()))).toThrow(
      /orders and compares keys as the first does/,
    );
  },
);

test.each([
  [
    HashMap.from([[1, 1]]),
    { type: 'set', key: 1, value: 1 },
    TypeError,
    'add, update or delete, but got "set"',
  ],
  [HashMap.empty(), { type: 'add', value: 1 }, TypeError, 'It has no key'],
  [HashMap.empty(), { type: 'add', key: 1 }, TypeError, 'It has no value'],
  [HashMap.from([[1, 1]]), { type: 'add', key: 1, value: 2 }, RangeError, '1 is already present'],
  [HashMap.empty(), { type: 'update', key: 1, value: 2 }, RangeError, '1 is not present'],
  [HashSet.empty(), { type: 'delete', value: 1 }, RangeError, '1 is not present'],
  [HashSet.of(1), { type: 'update', value: 1 }, TypeError, 'add or delete, but got "update"'],
  [Vector.of(1), { type: 'add', value: 1 }, TypeError, 'its index to be a number'],
  [Vector.of(1), { index: 0, deleteCount: -1, values: [] }, RangeError, 'its deleteCount'],
  [
    Vector.of(1),
    { index: 1, deleteCount: 1, values: [] },
    RangeError,
    'Range 1 to 2 is invalid for size 1',
  ],
  [
    Vector.of(1),
    { index: 0, deleteCount: 0, values: 'ab' },
    TypeError,
    'its values to be an array',
  ],
  [
    SortedList.of(1, 3),
    { index: 1, deleteCount: 0, values: [2, 4] },
    RangeError,
    '4 is out of order at index 2',
  ],
  [
    SortedList.of(1, 3),
    { index: 1, deleteCount: 0, values: [0] },
    RangeError,
    '0 is out of order at index 1',
  ],
])('%s refuses %j', (collection, change, Kind, cause) => {
  expect(() => patch(collection, [change])).toThrow(Kind);
  expect(() => patch(collection, [change])).toThrow(
    new RegExp(`^Cannot apply change 0, \\{.*${cause}`),
  );
});

describe('between related versions', () => {
  const size = 200_000;
  const vector = Vector.range(0, size);

  /** The splices, and how many nodes and elements were read to find them. */
  function measure(before, after) {
    let reads = 0;
    const counting = (sequence) => ({
      ...sequence,
      childrenOf: (placed, children = sequence.childrenOf(placed)) => (
        (reads += children.length),
        children
      ),
      elements: (from, to) => ((reads += to - from), sequence.elements(from, to)),
    });
    const sequenceOf = (list) =>
      counting(
        list instanceof Vector
          ? vectorNodes(treeOf(list))
          : sortedListNodes(SortedList.unwrap(INTERNAL, list)),
      );
    const [a, b] = [before, after].map(sequenceOf);
    return { splices: splicesOf(diffLists(a, b), b), reads };
  }

  test.each([
    ['a Vector', vector],
    ['two billion copies', nCopies(2 ** 31 - 1000, 0)],
  ])('scattered edits to %s give small splices, for little reading', (_, before) => {
    const random = randomInts();
    let after = before.unshift(-1).push(-2);
    for (let i = 1; i <= 30; i++) {
      const at = random(after.size - 3);
      after = [
        after.set(at, -i),
        after.insert(at, -i),
        after.splice(at, 1, -i, -i),
        after.splice(at, 2, -i),
      ][i % 4];
    }
    for (const { splices, reads } of [measure(before, after), measure(after, before)]) {
      expect(splices.length).toBeGreaterThan(30);
      expect(
        splices.reduce((sum, { deleteCount, values }) => sum + deleteCount + values.length, 0),
      ).toBeLessThan(200);
      expect(reads).toBeLessThan(32 * 1000);
    }
  });

  test.each([
    ['cutting out most of it', vector.splice(777, size - 2000), [[777, size - 2000]]],
    [
      'keeping the middle',
      vector.slice(90_000, 110_000),
      [
        [0, 90_000],
        [20_000, 90_000],
      ],
    ],
  ])('%s reads only around the cuts', (_, after, expected) => {
    const { splices, reads } = measure(vector, after);
    expect(splices).toEqual(
      expected.map(([index, deleteCount]) => ({ index, deleteCount, values: [] })),
    );
    expect(reads).toBeLessThan(12_000);
  });

  test('a SortedList of ties is read only around the change', () => {
    const list = SortedList.from(range(size), () => 0);
    const { splices, reads } = measure(list, list.deleteAt(5).add(-1));
    expect(splices).toEqual([
      { index: 5, deleteCount: 1, values: [] },
      { index: size - 1, deleteCount: 0, values: [-1] },
    ]);
    expect(reads).toBeLessThan(1000);
  });

  test.each([HashMap, OrderedMap, SortedMap])('a $name asks about few keys', (Class) => {
    const ask = counted((a, b) => a - b);
    const equivalence =
      Class === SortedMap ? ask : { equals: (a, b) => ask(a, b) === 0, hash: (n) => ask(n, 0) };
    const before = Class.from(
      range(50_000).map((n) => [n, n]),
      equivalence,
    );
    const after = before.set(7, -1).delete(25_000).set(-1, 0);
    ask.calls = 0;
    expect(diff(before, after)).toHaveLength(3);
    expect(ask.calls).toBeLessThan(Math.max(12 * WIDTH, 200));
  });
});
