import { describe, expect, test, vi } from 'vitest';
import * as ours from '../../../src';
import { DeepDiff } from '../../../src/state/deep/diff-deep';
import { deepEquals } from '../../../src/state/equality/deep-equals';
import { parse, stringify } from '../../../src/storage/json';
import { ensure, range } from '../../support/helpers';

const { diffDeep, patchDeep, produce, reverseOrder, setIn, structural, UndoHistory, Vector } = ours;
const { HashMap, HashSet, OrderedMap, OrderedSet, SortedList, SortedMap, SortedSet } = ours;

/** The changes, once they are seen to lead from one to the other. */
function changesOf(before, after) {
  const changes = diffDeep(before, after);
  ensure(deepEquals(patchDeep(before, changes), after), 'the changes lead elsewhere');
  return changes;
}
const rowsOf = (size) => range(size).map((id) => ({ id, title: `t${id}`, done: false }));
const entriesOf = (rows) => rows.map((row) => [row.id, row]);
const moved = (list, from, to) => list.toSpliced(from, 1).toSpliced(to, 0, list[from]);

describe.each([10, 300])('among %d rows', (size) => {
  const rows = rowsOf(size);
  const lists = { Array: (all) => all, Vector: (all) => Vector.from(all) };
  const orderedMaps = {
    Map: (all) => new Map(entriesOf(all)),
    OrderedMap: (all) => OrderedMap.from(entriesOf(all)),
  };
  const orderedSets = {
    Set: (all) => new Set(all.map(({ id }) => id)),
    OrderedSet: (all) => OrderedSet.from(all.map(({ id }) => id)),
  };
  const otherMaps = {
    HashMap: (all) => HashMap.from(entriesOf(all)),
    SortedMap: (all) => SortedMap.from(entriesOf(all)),
  };

  test.each(Object.entries({ ...lists, ...orderedMaps, ...otherMaps }))(
    'one field in %s is one set',
    (_, make) => {
      const after = setIn({ rows: make(rows) }, ['rows', 7, 'done'], true);
      for (const all of [rows, rowsOf(size)])
        expect(changesOf({ rows: make(all) }, after)).toEqual([
          { type: 'set', path: ['rows', 7, 'done'], value: true },
        ]);
    },
  );

  test.each(Object.entries({ ...lists, ...orderedMaps, ...orderedSets }))(
    'one move in %s is one move',
    (_, make) => {
      for (const all of [rows, rowsOf(size)])
        for (const [from, index] of [
          [0, size - 2],
          [size - 1, 0],
          [6, 2],
        ])
          expect(changesOf(make(rows), make(moved(all, from, index)))).toEqual([
            { type: 'move', path: [from], index },
          ]);
    },
  );

  test.each(Object.entries(lists))(
    'a number that moves in %s, or a row that is edited too, is moved',
    (_, make) => {
      const move = { type: 'move', path: [1], index: size - 2 };
      expect(changesOf(make(range(size)), make(moved(range(size), 1, size - 2)))).toEqual([move]);
      expect(
        changesOf(make(rows), make(moved(setIn(rows, [1, 'done'], true), 1, size - 2))),
      ).toEqual([move, { type: 'set', path: [size - 2, 'done'], value: true }]);
    },
  );

  test.each([0, 5])('an insertion at %d is one change', (index) => {
    const value = { id: -1 };
    const changesIn = (make) => changesOf(make(rows), make(rows.toSpliced(index, 0, value)));
    for (const make of Object.values(lists))
      expect(changesIn(make)).toEqual([
        { type: 'splice', path: [], index, deleteCount: 0, values: [value] },
      ]);
    for (const make of Object.values(orderedMaps))
      expect(changesIn(make)).toEqual([{ type: 'add', path: [-1], index, value }]);
    for (const make of Object.values(orderedSets))
      expect(changesIn(make)).toEqual([{ type: 'add', path: [-1], index }]);
  });

  test('insertions at one place stay one change each, though the neighbours are relabelled', () => {
    let map = OrderedMap.from(entriesOf(rows));
    for (let key = -1; key > -150; key--)
      expect(changesOf(map, (map = map.insert(5, key, 0)))).toEqual([
        { type: 'add', path: [key], index: 5, value: 0 },
      ]);
  });

  test('if every row is edited, one inserted and one deleted, each still finds its partner', () => {
    const after = [{ id: -1 }, ...rows.slice(0, -1).map((row) => ({ ...row, done: true }))];
    expect(changesOf(rows, after)).toHaveLength(size + 1);
  });
});

test('equal rows that change places are no change', () => {
  const [a, b] = [{ n: 1 }, { n: 1 }];
  for (const make of [(all) => all, (all) => Vector.from(all)]) {
    expect(diffDeep(make([a, b]), make([b, a]))).toEqual([]);
    expect(diffDeep(make([0, -0, 0]), make([-0, 0, -0]))).toEqual([]);
  }
});

describe('a history', () => {
  const grown = (limit) =>
    range(3, 1).reduce((each, n) => each.commit({ n }), UndoHistory.of({ n: 0 }, { limit }));
  const changes = [{ type: 'set', path: ['n'], value: 9 }];

  test.each([
    ['commit', Infinity, (h) => h.commit({ n: 9 }), [{ start: 0, end: 4 }, { changes }], 4],
    ['commit', 3, (h) => h.commit({ n: 9 }), [{ start: 1, end: 4 }, { changes }], 3],
    [
      'undo and commit',
      3,
      (h) => h.undo().undo().commit({ n: 9 }),
      [
        { start: 0, end: 2 },
        { from: 3, changes },
      ],
      2,
    ],
    ...[Infinity, 3].flatMap((limit) => [
      [
        'amend',
        limit,
        (h) => h.amend({ n: 9 }),
        [
          { start: 0, end: 3 },
          { from: 3, changes },
        ],
        3,
      ],
      ['undo', limit, (h) => h.undo(), [{ start: 0, end: 4 }], 2],
      ['clear', limit, (h) => h.clear(), [{ start: 3, end: 4 }], 0],
    ]),
  ])('%s with a limit of %d is one small change', (_, limit, step, versions, position) => {
    const history = grown(limit);
    expect(changesOf({ history }, { history: step(history) })).toStrictEqual([
      { type: 'history', path: ['history'], versions, position, ...(limit === 3 && { limit }) },
    ]);
  });

  test('redo is as small, and an equal history is no change', () => {
    const history = grown(Infinity);
    expect(changesOf(history.undo(), history)).toEqual([
      { type: 'history', path: [], versions: [{ start: 0, end: 4 }], position: 3 },
    ]);
    expect(diffDeep(history, grown(Infinity))).toEqual([]);
    expect(diffDeep(history, history.amend({ n: 3 }))).toEqual([]);
  });
});

describe('keys', () => {
  test.each([
    (n) => new Map([[{ id: 1 }, n]]),
    (n) => new Map([[Vector.empty(), n]]),
    (n) => new Set([{ n }]),
    (n) => HashMap.from([[{ id: 1 }, n]]),
    (n) => OrderedSet.of(Vector.of({ n })),
  ])('that go by identity have their holder replaced, unless it is deeply equal: %#', (make) => {
    expect(changesOf({ a: make(1) }, { a: make(2) })).toEqual([
      { type: 'set', path: ['a'], value: make(2) },
    ]);
    expect(diffDeep(make(1), make(1))).toEqual([]);
  });

  test('that go by content are steps of a path', () => {
    const make = (n) => HashMap.from([[[1, 2], n]], structural);
    expect(changesOf(make(1), make(2))).toEqual([{ type: 'set', path: [[1, 2]], value: 2 }]);
    expect(patchDeep(make(1), diffDeep(make(1), make(2))).get([1, 2])).toBe(2);
  });

  test.each([5, 100])(
    'in reverse order are patched, among %d, whichever call made the order',
    (size) => {
      const map = (keys, order) =>
        SortedMap.from(
          keys.map((key) => [key, 0]),
          order,
        );
      for (const make of [
        map,
        (...args) => SortedSet.from(...args),
        (...args) => SortedList.from(...args),
      ]) {
        const [before, after] = [size, size + 1].map((count) => make(range(count), reverseOrder()));
        for (const next of [after, parse(stringify(after))]) {
          const changes = changesOf(before, next);
          expect(changes).toEqual([
            expect.objectContaining({ type: expect.stringMatching(/add|splice/) }),
          ]);
          expect(patchDeep(before, changes).comparator).toBe(before.comparator);
        }
        const forward = make(range(size));
        expect(changesOf(before, forward)).toEqual([{ type: 'set', path: [], value: forward }]);
      }
    },
  );

  test('__proto__ is a field like any other', () => {
    const after = JSON.parse('{"__proto__": {"a": 1}}');
    const result = patchDeep({}, diffDeep({}, after));
    expect([Object.keys(result), result.a]).toEqual([['__proto__'], undefined]);
    expect(changesOf(after, JSON.parse('{"__proto__": {"a": 2}}'))).toEqual([
      { type: 'set', path: ['__proto__', 'a'], value: 2 },
    ]);
    for (const path of [
      ['__proto__', 'a'],
      ['constructor', 'prototype', 'a'],
    ])
      expect(() => patchDeep({}, [{ type: 'add', path, value: 1 }])).toThrow('is not present');
    expect({}.a).toBeUndefined();
  });

  test('symbols are keys', () => {
    const key = Symbol('key');
    for (const make of [
      (n) => ({ [key]: n }),
      (n) => HashMap.from([[key, n]]),
      (n) => new Map([[key, n]]),
    ])
      expect(changesOf(make(1), make(2))).toEqual([{ type: 'set', path: [key], value: 2 }]);
  });
});

test('a null prototype is kept by a patch, and counts for storage', () => {
  const bare = Object.assign(Object.create(null), { a: 1 });
  expect(Object.getPrototypeOf(patchDeep(bare, diffDeep(bare, { a: 2 })))).toBe(null);
  expect(diffDeep(bare, { a: 1 })).toEqual([]);
  expect(new DeepDiff({ a: 1 }, bare, { forStorage: true }).finish()).toEqual([
    { type: 'set', path: [], value: bare },
  ]);
});

test('drafts are read as they stand, and left as they are', () => {
  const base = { list: Vector.of({ n: 0 }) };
  let changes, patched;
  const next = produce(base, (draft) => {
    draft.list.push({ n: 1 });
    draft.copy = draft.list.get(0);
    changes = diffDeep(base, draft);
    patched = ours.current(patchDeep(draft, [{ type: 'set', path: ['list', 0, 'n'], value: 5 }]));
  });
  expect(next).toEqual({ list: Vector.of({ n: 0 }, { n: 1 }), copy: { n: 0 } });
  expect(patchDeep(base, changes)).toEqual(next);
  expect(patched).toEqual(setIn(next, ['list', 0, 'n'], 5));
});

describe('awkward shapes', () => {
  const nested = (depth, wrap, leaf) => range(depth).reduce((inner) => wrap(inner), leaf);

  test('a cycle is an error, unless both values share it', () => {
    const [a, b] = [{}, {}];
    [a.self, b.self] = [a, b];
    expect(() => diffDeep(a, b)).toThrow('Cannot compare $.self: it is cyclic');
    expect(diffDeep({ a, n: 1 }, { a, n: 2 })).toHaveLength(1);
  });

  test.each([(x) => ({ x }), (x) => [x], (x) => Vector.of(x), (x) => HashMap.from([['x', x]])])(
    '1,000 levels work, and more are an error: %#',
    (wrap) => {
      const [before, after] = [1, 2].map((leaf) => nested(1000, wrap, leaf));
      const changes = diffDeep(before, after);
      expect(changes.map(({ path }) => path.length)).toEqual([1000]);
      expect(diffDeep(patchDeep(before, changes), after)).toEqual([]);
      expect(() => diffDeep(wrap(before), wrap(after))).toThrow('more than 1000 levels');
    },
  );

  test.each([
    (x) => ({ a: x, b: x }),
    (x) => [x, x],
    (x) => Vector.of(x, x),
    (x) => UndoHistory.of([x]).commit({ x }),
  ])('a value with 2^40 paths takes few changes: %#', (wrap) => {
    const [before, same, after] = [1, 1, 2].map((leaf) => nested(40, wrap, leaf));
    expect(diffDeep(before, same)).toEqual([]);
    expect(changesOf(before, after).length).toBeLessThan(2000);
  });
});

test("another loaded copy's values are compared by content, and patched", async () => {
  vi.resetModules();
  const theirs = await import('../../../src');
  const makers = [
    (lib, n) => lib.Vector.of(0, n),
    (lib, n) => lib.HashMap.from([['a', n]]),
    (lib, n) => lib.OrderedSet.of(n, 0),
    (lib, n) => lib.SortedMap.from([[n, 0]]),
    (lib, n) => lib.SortedList.of(0, n),
    (lib, n) => lib.UndoHistory.of(0).commit(n),
  ];
  for (const make of makers) {
    for (const [a, b] of [
      [ours, theirs],
      [theirs, ours],
      [theirs, theirs],
    ]) {
      expect(diffDeep(make(a, 1), make(b, 1))).toEqual([]);
      expect(changesOf(make(a, 1), make(b, 2))).toHaveLength(1);
    }
    const apply = () => patchDeep(make(theirs, 1), diffDeep(make(ours, 1), make(ours, 2)));
    if (make(ours, 1) instanceof SortedList) expect(apply).toThrow('made by this copy');
    else expect(diffDeep(apply(), make(ours, 2))).toEqual([]);
  }
  expect(changesOf(HashSet.of(1), theirs.HashSet.of(2))).toHaveLength(1);
});
