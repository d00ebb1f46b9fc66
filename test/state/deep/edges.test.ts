import { describe, expect, test } from 'vitest';
import {
  diffDeep,
  HashMap,
  HashSet,
  OrderedMap,
  patchDeep,
  reverseOrder,
  SortedList,
  SortedMap,
  SortedSet,
  structural,
  UndoHistory,
  Vector,
} from '../../../src';
import { DeepDiff } from '../../../src/state/deep/diff-deep';
import { deepEquals } from '../../../src/state/equality/deep-equals';
import { parse, stringify } from '../../../src/storage/json';
import { ensure, Key, range } from '../../support/helpers';
import { randomInts } from '../../support/random';

/** The changes, once they are seen to lead from one to the other. */
function changesOf(before, after) {
  const changes = diffDeep(before, after);
  ensure(deepEquals(patchDeep(before, changes), after), 'the changes lead elsewhere');
  return changes;
}
const forStorage = (before, after) => new DeepDiff(before, after, { forStorage: true }).finish();
const outline = (changes) => changes.map(({ type, path }) => [type, ...path].join(' '));
const set = (path, value) => ({ type: 'set', path, value });

describe('for storage', () => {
  test('an equal leaf and the order of fields count, which otherwise they do not', () => {
    const [before, after] = [
      { a: 0, b: 0, c: new Date(0) },
      { a: 0, c: new Date(0), b: 0 },
    ];
    expect(diffDeep(before, after)).toEqual([]);
    expect(outline(forStorage(before, after))).toEqual(['move c', 'set c']);
    expect(outline(forStorage({ 1: 0, a: 0 }, { 0: 0, 1: 0, a: 0 }))).toEqual(['add 0']);
  });

  test('a field that is put or moved among many is one change', () => {
    const entries = range(340).map((i) => [`field${i}`, i]);
    const before = Object.fromEntries(entries);
    for (const edited of [
      entries.toSpliced(170, 0, ['new', 0]),
      entries.toSpliced(0, 0, ['__proto__', 0]),
      entries.toSpliced(300, 1).toSpliced(5, 0, entries[300]),
      entries.toSpliced(5, 1).toSpliced(300, 0, entries[5]),
    ]) {
      const after = Object.fromEntries(edited);
      expect(forStorage(before, after)).toHaveLength(1);
      const history = UndoHistory.of(before);
      const text = stringify(history.commit(after));
      expect(text.length - stringify(history).length).toBeLessThan(100);
      expect(Object.entries(parse(text).present)).toEqual(edited);
    }
  });

  test('a field cannot go before one that is missing', () => {
    const add = { type: 'add', path: ['b'], value: 1, beforeField: 'z' };
    expect(() => patchDeep({ a: 0 }, [add])).toThrow('$.b: "z" is not present');
    expect(() => patchDeep(new Map([['z', 0]]), [add])).toThrow(RangeError);
    const changes = [add, set([1], 5), { type: 'delete', path: [2] }];
    const patched = patchDeep(Object.assign(Object.create(null), { 1: 0, 2: 0, z: 0 }), changes);
    expect(Object.entries(patched).join(' ')).toBe('1,5 b,1 z,0');
    expect(Object.getPrototypeOf(patched)).toBe(null);
  });

  test('equal elements are not taken for each other', () => {
    expect(forStorage([0, -0], [-0, 0])).not.toEqual([]);
    const sorted = () => SortedList.of(new Date(0));
    expect(outline(forStorage(sorted(), sorted()))).toEqual(['splice']);
  });

  test('a large container is replaced once over a quarter of it has changed', () => {
    const before = OrderedMap.from(range(44_000).entries());
    const countFor = (changed) =>
      forStorage(
        before,
        before.mapValues((n) => (n < changed ? -1 : n)),
      ).length;
    expect([11_000, 11_001].map(countFor)).toEqual([11_000, 1]);
  });

  test.each([() => [1], () => new Map(), () => new Set()])(
    'a native with a field of its own is left whole: %s',
    (make) => {
      expect(forStorage(make(), make())).toEqual([]);
      for (const name of ['field', Symbol()])
        expect(outline(forStorage(make(), Object.assign(make(), { [name]: 1 })))).toEqual(['set']);
    },
  );
});

test('a container that is filled or cleared is one change', () => {
  const full = HashMap.from(range(100).entries());
  expect(changesOf(full.clear(), full)).toEqual([set([], full)]);
  expect(changesOf(full, full.clear())).toEqual([set([], full.clear())]);
});

test('a container that gives way to one of another kind is replaced', () => {
  expect(changesOf([1], Vector.of(1))).toEqual([set([], Vector.of(1))]);
  expect(changesOf([1], { 0: 1 })).toEqual([set([], { 0: 1 })]);
});

test('keys that are added at the end need no index, and do need a value', () => {
  const adds = ['a', 'b'].map((key) => ({ type: 'add', path: [key], value: 0 }));
  expect(changesOf(new Map(), new Map().set('a', 0).set('b', 0))).toStrictEqual(adds);
  expect(() => patchDeep({}, [{ type: 'add', path: ['a'] }])).toThrow('has no value');
});

test('a version is derived from the one that its change names', () => {
  const history = UndoHistory.of({ a: 0, b: 0 }).commit({ a: 1, b: 0 });
  const [{ versions }] = changesOf(history, history.amend({ a: 0, b: 1 }));
  expect(versions.at(-1)).toEqual({ from: 1, changes: [set(['a'], 0), set(['b'], 1)] });
});

describe('keys', () => {
  test.each([
    ['a value object', new Key(1), undefined, 1],
    ['one that compares a field by identity', new Key({}, 1), undefined, 0],
    ['one with a field that it ignores', Object.assign(new Key(1), { note: {} }), undefined, 1],
    ['a Date, by content', new Date(0), structural, 1],
    ['a Date, by identity', new Date(0), undefined, 0],
  ])('are steps of a path if a copy finds them: %s', (_, key, equivalence, steps) => {
    const [before, after] = [1, 2].map((n) => HashMap.from([[key, n]], equivalence));
    expect(changesOf(before, after).map(({ path }) => path.length)).toEqual([steps]);
  });

  test('that are told apart in another way have their map replaced', () => {
    const after = HashMap.from([['a', 2]], structural);
    expect(changesOf(HashMap.from([['a', 1]]), after)).toEqual([set([], after)]);
  });

  const caseless = {
    equals: (a, b) => a.toLowerCase() === b.toLowerCase(),
    hash: (key) => key.length,
  };
  test.each([
    [(value) => ({ 1: value }), 1, '1'],
    [(value) => HashMap.from([[new Key(1), value]]), new Key(1), new Key(1)],
    [(value) => HashMap.from([['a', value]], caseless), 'a', 'A'],
    [(value) => SortedMap.from([[1, value]], (a, b) => a - b), 1, '1'],
  ])('that are spelled in two ways lead to one child: %#', (make, one, other) => {
    const changes = [set([one, 'x'], 1), set([other, 'y'], 2), set([one, 'z'], 3)];
    const result = patchDeep(make({ x: 0, y: 0, z: 0 }), changes);
    expect(result.get?.(one) ?? result[one]).toEqual({ x: 1, y: 2, z: 3 });
  });

  test('of any kind can be put into a native Map at an index', () => {
    const [key, base] = [new Key(1), new Map([NaN, new Key(1)].map((each) => [each, 0]))];
    const result = patchDeep(base, [
      { type: 'add', path: [key], index: 0, value: 1 },
      { type: 'delete', path: [NaN] },
    ]);
    expect([...result.values()]).toEqual([1, 0]);
  });
});

describe('lists', () => {
  test.each([2, 3])('of %d values that repeat take about as many changes as were made', (few) => {
    const random = randomInts();
    const before = range(3000).map(() => Number(random(10) === 0) * random(few));
    const after = [...before];
    for (const n of range(20)) after.splice(100 + 140 * n, n % 2 ? 3 : 0, random(2));
    const sizes = changesOf(before, after).map((change) => 1 + (change.values?.length ?? 0));
    expect(sizes.reduce((a, b) => a + b)).toBeLessThan(80);
  });

  test('move each of several equal rows', () => {
    const rows = () => [{ same: 1 }, { same: 1 }];
    const changes = changesOf([...rows(), ...range(5)], [...range(5), ...rows()]);
    expect(changes.map(({ type }) => type)).toEqual(['move', 'move']);
  });

  test('edit the row that is most like the new one, and replace one that is nothing like it', () => {
    const row = (a, n) => ({ a, b: n, c: n, d: n });
    const before = [row('x', 1), row('y', 2), row('z', 3)];
    expect(outline(changesOf(before, [row('y', 9)]))).toEqual([
      'splice',
      'splice',
      'set 0 b',
      'set 0 c',
      'set 0 d',
    ]);
    for (const unlike of [row('w', 9), { e: 1, f: 1 }, [1, 2]])
      expect(outline(changesOf([row('x', 1)], [unlike]))).toEqual(['set 0']);
    const nested = (n) => [{ a: [n, 0], b: [n, 0] }];
    expect(outline(changesOf(nested(1), nested(2)))).toEqual(['set 0 a 0', 'set 0 b 0']);
  });

  test('that are sorted replace an element that differs, however little', () => {
    const byId = (a, b) => a.id - b.id;
    const make = (n) => SortedList.from([{ id: 0, data: range(300).with(150, n) }], byId);
    expect(outline(changesOf(make(1), make(2)))).toEqual(['splice']);
    expect(diffDeep(make(1), make(1))).toEqual([]);
  });

  test.each([Vector, SortedList])('stay a $name through many splices', (Class) => {
    const shift = { type: 'splice', path: [], index: 0, deleteCount: 1, values: [] };
    const result = patchDeep(Class.from(range(11_000)), Array(100).fill(shift));
    expect([result instanceof Class, result.first()]).toEqual([true, 100]);
  });
});

test('a path of over 1,000 steps is refused', () => {
  const cycle = {};
  cycle.a = cycle;
  expect(() => patchDeep(cycle, [set(Array(1001).fill('a'), 0)])).toThrow('over 1000 steps');
});

test.each([
  ['flat', 1],
  ['trees', 100],
])('sorted collections whose keys cannot be compared give their changes: %s', (_, size) => {
  const numbers = range(size);
  const entries = (keys) => keys.map((key) => [key, 0]);
  for (const [a, b] of [
    [SortedSet.from(numbers), SortedSet.from(numbers.map(String))],
    [SortedMap.from(entries(numbers)), SortedMap.from(entries(['a']))],
  ]) {
    expect(patchDeep(a, diffDeep(a, b)).equals(b)).toBe(true);
    expect(patchDeep(b, diffDeep(b, a)).equals(a)).toBe(true);
  }
});

describe('a change of comparator or equivalence', () => {
  const ignoringCase = {
    equals: (a, b) => a.toLowerCase() === b.toLowerCase(),
    hash: (text) => text.toLowerCase().length,
  };

  test.each([
    [SortedMap.empty(), SortedMap.empty(reverseOrder())],
    [SortedSet.of(1), SortedSet.from([1], reverseOrder())],
    [SortedList.of(1, 1), SortedList.from([1, 1], (a, b) => a - b)],
    [HashSet.of('a'), HashSet.from(['a'], ignoringCase)],
    [OrderedMap.from([['a', 1]]), OrderedMap.from([['a', 1]], structural)],
  ])('replaces the collection, though no row moves: %s', (before, after) => {
    expect(diffDeep(before, after)).toEqual([set([], after)]);
    expect(patchDeep({ a: [before] }, diffDeep({ a: [before] }, { a: [after] })).a[0]).toBe(after);
    const swapped = patchDeep([before, after], diffDeep([before, after], [after, before]));
    ensure(swapped[0] === after && swapped[1] === before, 'the two were taken for equal');
  });

  test('is none if another function gives the same order', () => {
    const [before, after] = [0, 1].map(() => SortedSet.from([1, 2], reverseOrder()));
    expect(diffDeep(before, after)).toEqual([]);
    expect(outline(diffDeep(before, after.add(3)))).toEqual(['add 3']);
  });

  test("never shows one collection's keys to the other's equivalence", () => {
    const [numbers, words] = [[HashSet.of(1, 2)], [HashSet.from(['a', 'b'], ignoringCase)]];
    expect(diffDeep(numbers, words)).toEqual([set([0], words[0])]);
    expect(diffDeep(words, numbers)).toEqual([set([0], numbers[0])]);
  });
});
