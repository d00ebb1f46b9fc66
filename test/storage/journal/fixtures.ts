import {
  HashMap,
  HashSet,
  OrderedMap,
  OrderedSet,
  SortedList,
  SortedMap,
  UndoHistory,
  Vector,
} from '../../../src';
import { byLength, Point } from '../json/fixtures';

const first = {
  title: 'a\n😀\u2028',
  list: Vector.of({ id: 1 }, { id: 2 }, { id: 3 }),
  array: [1, undefined],
  byId: HashMap.from([[Vector.of(1), { done: false }]]),
  cards: OrderedMap.fromObject({ x: 1, y: 2, z: 3 }),
  ranks: SortedMap.fromObject({ b: 1 }),
  tags: OrderedSet.of('p', 'q'),
  seen: HashSet.of(1),
  words: SortedList.from(['a', 'ccc'], byLength),
  native: new Map([['k', new Set([1])]]),
  undo: UndoHistory.of({ n: 0 }, { limit: 3 }).commit({ n: 1 }),
};

const EDITS = [
  (s) => ({ ...s, byId: s.byId.set(Vector.of(1), { done: true }), at: new Point(1, 2n) }),
  (s) => ({ ...s, cards: s.cards.insert(0, 'z', 3).delete('x').insert(1, 'w', new Date(0)) }),
  (s) => ({ ...s, list: s.list.pop().unshift(s.list.last()).push(Uint8Array.of(1)), array: [1] }),
  (s) => ({ ...s, tags: s.tags.insert(0, 'r'), seen: s.seen.delete(1).add(2) }),
  (s) => ({ ...s, words: s.words.add('bb'), ranks: s.ranks.set('a', -0) }),
  (s) => ({ ...s, undo: s.undo.commit({ n: 2 }).commit({ n: 3 }).commit({ n: 4, m: 0 }) }),
  (s) => ({ ...s, undo: s.undo.undo().amend({ n: 5 }).undo() }),
  ({ title, ...s }) => ({ ...s, title, native: new Map([['k', new Set([2, 1])]]) }),
];

/** States to save in turn, which bring about every type of change. */
export const STATES = EDITS.reduce((states, edit) => [...states, edit(states.at(-1))], [first]);

/**
 * What each file in golden/v1 holds. Those files are never rewritten. `parts` was written with far
 * smaller limits on a line and a record, to which the format is indifferent, so that it can be read by eye.
 */
export const GOLDEN = {
  changes: { version: 0, state: STATES.at(-1) },
  parts: { version: 7, state: STATES[2] },
  uncommitted: { version: 0, state: STATES[0] },
};
