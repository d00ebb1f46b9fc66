/*
 * Stored changes refer to the elements of a SortedList by index, in the order that the list had
 * when it was written. The current comparator may give another order, if the user changed their
 * language or a new release changed the function. So a list that had to be sorted again remembers
 * its stored order, and stored changes are applied to that order.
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

/** Counts the lists found out of their stored order. load.ts reads it to set `isOutdated`. */
export let reorderings: number = 0;

/** A splice of more than this share of a list is quicker to make by sorting the list again. */
const LARGE_SHARE = 1 / 8;

function withStoredOrder(list: List, stored: Iterable<unknown>): List {
  reorderings++;
  if (list.size > 1) storedOrders.set(list, Vector.from(stored));
  return list;
}

/** Builds a SortedList, and remembers the stored order if sorting changed it. */
export function readSortedList(stored: readonly unknown[], comparator?: Comparator<unknown>): List {
  const list = SortedList.from(stored, comparator);
  return list.every((value, i) => Object.is(value, stored[i]))
    ? list
    : withStoredOrder(list, stored);
}

/** Applies a valid splice whose indices refer to the stored order. O(log n) per element. */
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

/** Counts the run of stored elements from `index` on that tie with `value`, and so follow it. */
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

/** Finds the rank in the sorted tree of the element at `index` in the stored order. */
function rankOf(tree: ListTree<unknown>, stored: Vector<unknown>, index: number): number {
  const value = stored.get(index);
  const isAt = (rank: number): boolean => Object.is(tree.at(rank)![0], value);
  const end = tree.through(value);
  const likely = end - tiesFrom(tree, value, stored, index);
  if (likely >= 0 && likely < end && isAt(likely)) return likely;
  // Search the whole list, since an inconsistent comparator may have put the element anywhere.
  let rank = end + tree.size - 1;
  while (!isAt(rank % tree.size)) rank--;
  return rank % tree.size;
}
