/* A B+tree as a SortedList uses it: the elements are its keys, and may tie. */
import { readAll } from '../../core/arrays.js';
import { checkFunction } from '../../core/checks.js';
import { equals } from '../../core/equality.js';
import type { Owner } from '../../core/owner.js';
import { compareWith } from '../../sorting/natural.js';
import { keysOf } from '../keyed/contents.js';
import type { Visitor } from '../keyed/table.js';
import type { BTree } from './btree/btree.js';

/** A list never reads the tree's values, so `sortSelector` keeps its own data in them. */
export type ListTree<T> = BTree<T, unknown>;

/** The rank of the first element that ties with the value and equals it, or -1. */
export function indexOfEqual<T>(tree: ListTree<T>, value: T): number {
  const start = tree.before(value);
  // The first candidate usually decides, which saves a second search and a slice.
  const first = tree.at(start);
  if (!first || compareWith(tree.comparator, value, first[0]) !== 0) return -1;
  if (equals(value, first[0])) return start;
  let rank = start - 1;
  const found = tiesOf(tree, value, start).some((_, tie) => (rank++, equals(value, tie)));
  return found ? rank : -1;
}

export function countEqual<T>(tree: ListTree<T>, value: T): number {
  let count = 0;
  tiesOf(tree, value, tree.before(value)).forEach((_, tie) => equals(value, tie) && count++);
  return count;
}

function tiesOf<T>(tree: ListTree<T>, value: T, start: number): ListTree<T> {
  return tree.slice(start, tree.through(value));
}

export function deleteEqual<T>(tree: ListTree<T>, value: T, owner: Owner): ListTree<T> {
  const rank = indexOfEqual(tree, value);
  return rank < 0 ? tree : tree.deleteAt(rank, owner);
}

/** Adapts a list's `(value, index)` callback to a tree visitor, which is good for one walk only. */
export function withIndex<T, R>(callback: (value: T, index: number) => R): Visitor<T, unknown, R> {
  checkFunction(callback);
  let index = 0;
  return (_, value) => callback(value, index++);
}

export function addAll<T>(tree: ListTree<T>, values: Iterable<T>): ListTree<T> {
  const added = readAll(values);
  // Above a quarter of the list's size, one sort of all values is faster than inserting each.
  if (added.length > tree.size / 4) return tree.load([...keysOf(tree), ...added], undefined, true);
  const owner = {};
  for (const value of added) tree = tree.add(value, undefined, owner);
  return tree;
}
