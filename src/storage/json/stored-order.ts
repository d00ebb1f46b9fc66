/*
 * Stored changes name the elements of a SortedList by index, in the order that the list had when it
 * was written. Today's comparator may give another order: the user may have changed their language,
 * or a new release the function. So a list that had to be sorted anew remembers its stored order, and
 * stored changes are applied to that.
 */
import { INTERNAL } from '../../core/internal.js';
import { type Comparator, compareWith } from '../../sorting/natural.js';
import { SortedList, sortedListOf } from '../../collections/sorted/sorted-list.js';
import type { ListTree } from '../../collections/sorted/ties.js';
import { Vector } from '../../collections/vector/vector.js';
import { patch } from '../../state/diff/patch.js';
import type { Splice } from '../../state/diff/diff-lists.js';

type List = SortedList<unknown>;

const storedOrders = /*@__PURE__*/ new WeakMap<List, Vector<unknown>>();

/** Goes up whenever a list is found out of its stored order, after which new indices would not fit the old. */
export let reorderings: number = 0;

/** A splice of more than this share of a list is quicker to make by sorting the list again. */
const LARGE_SHARE = 1 / 8;

function withStoredOrder(list: List, stored: Iterable<unknown>): List {
  reorderings++;
  if (list.size > 1) storedOrders.set(list, Vector.from(stored));
  return list;
}

/** A SortedList of elements that are in their stored order. */
export function readSortedList(stored: readonly unknown[], comparator?: Comparator<unknown>): List {
  const list = SortedList.from(stored, comparator);
  return list.every((value, i) => Object.is(value, stored[i]))
    ? list
    : withStoredOrder(list, stored);
}

/** Applies a splice whose range is valid, and whose indices count in the stored order. O(log n) an element. */
export function spliceAsStored(list: List, splice: Splice<unknown>): List {
  try {
    if (!storedOrders.has(list)) return patch(list, [splice]);
  } catch (error) {
    // A RangeError says that a new element is out of order where it was stored.
    if (!(error instanceof RangeError)) throw error;
  }
  const { index, deleteCount, values } = splice;
  const before = storedOrders.get(list) ?? Vector.from(list);
  const after = patch(before, [splice]);
  if (deleteCount + values.length > list.size * LARGE_SHARE)
    return withStoredOrder(SortedList.from(after, list.comparator), after);

  let tree = SortedList.unwrap(INTERNAL, list);
  for (let i = index; i < index + deleteCount; i++)
    tree = tree.deleteAt(rankOf(tree, before, i), null);
  values.forEach((value) => {
    const rank = tree.through(value) - tiesFrom(tree, value, after, index + values.length);
    tree = tree.insertAt(rank, value, undefined, null);
  });
  return withStoredOrder(sortedListOf(tree), after);
}

/** How many stored elements in a row, from an index on, tie with the value. Those stay behind it in the list. */
function tiesFrom(
  tree: ListTree<unknown>,
  value: unknown,
  stored: Vector<unknown>,
  index: number,
): number {
  let end = index;
  while (end < stored.size && compareWith(tree.comparator, value, stored.get(end)) === 0) end++;
  return end - index;
}

/** Where the list has the stored element of an index. */
function rankOf(tree: ListTree<unknown>, stored: Vector<unknown>, index: number): number {
  const value = stored.get(index);
  const isAt = (rank: number): boolean => Object.is(tree.at(rank)![0], value);
  const end = tree.through(value);
  const likely = end - tiesFrom(tree, value, stored, index);
  if (likely >= 0 && likely < end && isAt(likely)) return likely;
  // The search goes on beyond the ties, where an inconsistent comparator may have put the element.
  let rank = end + tree.size - 1;
  while (!isAt(rank % tree.size)) rank--;
  return rank % tree.size;
}
