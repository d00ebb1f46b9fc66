import { describe, expect, test } from 'vitest';
import {
  diffDeep,
  HashMap,
  HashSet,
  OrderedMap,
  OrderedSet,
  patchDeep,
  produce,
  reconcile,
  setIn,
  SortedList,
  SortedMap,
  SortedSet,
  UndoHistory,
  Vector,
} from '../../../src';
import { HISTORY } from '../../../src/state/history/undo-history';
import { range } from '../../support/helpers';
import { slotsRead } from '../../support/reads';

/** A scan reads a slot for each element at the least. */
const SIZE = 30_000;
const FEW = SIZE / 2;
const [ids, MIDDLE] = [range(SIZE), SIZE / 2];
const rows = ids.map((id) => ({ id }));
const entries = rows.map((row) => [row.id, row]);

function expectCheap(before, after, maxChanges = FEW) {
  let changes;
  expect(slotsRead(() => (changes = diffDeep(before, after)))).toBeLessThan(maxChanges);
  expect(changes.length).toBeGreaterThan(0);
  expect(slotsRead(() => patchDeep(before, changes))).toBeLessThan(maxChanges);
}

const edit = (each) => setIn(each, [MIDDLE, 'id'], -1);
const keyed = [edit, (map) => map.delete(7), (map) => map.set(-1, 0)];
const members = [(set) => set.add(-1), (set) => set.delete(MIDDLE)];
const move = (list) => list.deleteAt(100).insert(SIZE - 100, list.get(100));

test.each([
  [
    'Vector',
    () => Vector.from(rows),
    [edit, move, (list) => list.insert(9, 0), (list) => list.slice(MIDDLE)],
  ],
  [
    'Vector of equal values',
    () => Vector.from(ids.map((id) => Number(id === 100))),
    [
      move,
      (list) => list.set(MIDDLE, 2),
      (list) => list.insert(MIDDLE, 0),
      (list) => list.deleteAt(MIDDLE),
    ],
  ],
  [
    'SortedList',
    () => SortedList.from(ids),
    [(list) => list.add(MIDDLE), (list) => list.deleteAt(9)],
  ],
  [
    'SortedList of equal values',
    () => SortedList.from(ids.map(() => 0)),
    [(list) => list.add(0), (list) => list.deleteAt(MIDDLE)],
  ],
  ['HashMap', () => HashMap.from(entries), keyed],
  ['SortedMap', () => SortedMap.from(entries), keyed],
  ['OrderedMap', () => OrderedMap.from(entries), [...keyed, (map) => map.insert(9, MIDDLE, 0)]],
  ['HashSet', () => HashSet.from(ids), members],
  ['SortedSet', () => SortedSet.from(ids), members],
  ['OrderedSet', () => OrderedSet.from(ids), [...members, (set) => set.insert(0, MIDDLE)]],
])(
  'related versions of a %s cost their change: alone, nested and in a history',
  (_, make, steps) => {
    const before = make();
    const history = UndoHistory.of({ before });
    for (const step of steps) {
      const after = step(before);
      expectCheap(before, after);
      expectCheap(history, history.commit({ before: after }));
      const nest = (inner) => Vector.of(0, { a: HashMap.from([['b', inner]]) }, [inner]);
      expectCheap(nest(before), nest(after), 2 * FEW);
    }
  },
);

const LONG = 300_000;

describe.each([Infinity, LONG - 1])('a long history with a limit of %d', (limit) => {
  const versions = Vector.from(range(LONG));
  const history = HISTORY.historyOf({ versions, position: LONG - 1, limit });
  const steps = [
    (each) => each.commit({ id: -1 }),
    (each) => each.amend({ id: -1 }),
    (each) => each.undo(),
    (each) => each.undo().undo().redo(),
    (each) => each.goTo(MIDDLE).commit({ id: -1 }),
    (each) => each.clear(),
  ];

  test('takes each step in O(log n), and so is diffed and patched', () => {
    for (const step of steps) {
      expect(slotsRead(() => step(history).present)).toBeLessThan(1000);
      expectCheap(history, step(history), LONG / 4);
    }
  });

  test('is not searched by a recipe, whether that steps the draft or assigns a history', () => {
    for (const step of steps) {
      expect(
        slotsRead(() => produce({ history }, (draft) => void step(draft.history))),
      ).toBeLessThan(FEW);
      expect(
        slotsRead(() => produce({ history }, (draft) => void (draft.history = step(history)))),
      ).toBeLessThan(LONG / 4);
    }
  });
});

test('a commit does not read what the version shares with the present', () => {
  const history = UndoHistory.of({ rows, list: Vector.from(rows), n: 0 });
  const next = { ...history.present, n: 1 };
  expect(slotsRead(() => history.commit(next))).toBeLessThan(100);
  expect(slotsRead(() => produce(history, (draft) => void draft.commit(next)))).toBeLessThan(1000);
  expect(
    slotsRead(() => produce({ history }, (draft) => void (draft.history = history.commit(next)))),
  ).toBeLessThan(1000);
});

test('a part that occurs many times is read once', () => {
  const [before, after] = [0, 1]
    .map(() => range(2000))
    .map((part) => Object.fromEntries(range(500).map((i) => [i, part])));
  expect(slotsRead(() => diffDeep(before, after))).toBeLessThan(30_000);
});

test('many moves in a long array are patched in O(log n) each', () => {
  const moves = range(2000).map(() => ({ type: 'move', path: [0] }));
  expect(slotsRead(() => patchDeep(ids, moves))).toBeLessThan((moves.length * SIZE) / 10);
});

test('to reconcile a list with a few edits costs a few reads a row', () => {
  const rows = range(5000).map((id) => ({ id }));
  const edited = structuredClone(rows)
    .with(9, { id: -1 })
    .toSpliced(2500, 1)
    .toSpliced(4990, 0, {});
  expect(slotsRead(() => reconcile(rows, edited))).toBeLessThan(32 * rows.length);
});

test('so do the changes between two loads of a list', () => {
  const rows = range(5000).map((id) => ({ id }));
  const edited = structuredClone(rows)
    .with(9, { id: -1 })
    .toSpliced(2500, 1)
    .toSpliced(4990, 0, {});
  expect(slotsRead(() => diffDeep(rows, edited))).toBeLessThan(32 * rows.length);
});

describe('large rows that look alike cost their edits', () => {
  const base = Vector.from(ids);
  const KINDS = {
    'separate Vectors': () => Vector.from(ids),
    'versions of one Vector': (i) => base.set(100 + i, -1),
    HashMaps: () => HashMap.from(entries),
    SortedMaps: () => SortedMap.from(entries),
    OrderedMaps: () => OrderedMap.from(entries),
  };

  test.each(Object.entries(KINDS))('%s', (_, make) => {
    const lists = range(6).map(make);
    const edited = lists.map((list, i) => list.set(MIDDLE + i, -2));
    for (const wrap of [(rows) => rows, Vector.from, (rows) => rows.map((list) => ({ list }))]) {
      expect(diffDeep(wrap(lists), wrap(edited))).toHaveLength(6);
      expectCheap(wrap(lists), wrap(edited), SIZE);
    }
  });

  test('even if they also change places', () => {
    const lists = range(6).map((i) => Vector.from(ids.map((id) => (id % (SIZE - 1)) * i)));
    const edited = lists.map((list) => list.set(MIDDLE, -2)).reverse();
    expect(diffDeep(lists, edited).length).toBeLessThan(12);
    expectCheap(lists, edited, SIZE);
  });
});
