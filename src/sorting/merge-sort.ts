/*
 * A stable top-down merge sort, with Timsort's binary insertion sort and galloping. Sorted runs
 * cost about one comparison per element. If the comparator throws, the array may lose elements.
 */
import { checkOrder, type Comparator } from './natural.js';

/** Ranges up to this length use insertion sort. A larger limit trades merges for more moves. */
const INSERTION_LIMIT = 32;

/** A merge gallops after this many wins in a row. Galloping wastes comparisons on short streaks. */
const GALLOP_AFTER = 7;

/** The indices from 0 up to `count`, for a sort that must not move the keys. */
export function indicesBelow(count: number): number[] {
  const indices = new Array<number>(count);
  for (let i = 0; i < count; i++) indices[i] = i;
  return indices;
}

export function comparingAt<K>(keys: readonly K[], comparator: Comparator<K>): Comparator<number> {
  return (i, j) => checkOrder(comparator(keys[i], keys[j]), keys[i], keys[j]);
}

/** Sorts in place. The items before `sortedTo` are known to be in order. */
export function mergeSort<T>(items: T[], comparator: Comparator<T>, sortedTo: number): void {
  const spare = items.length > INSERTION_LIMIT ? items.slice(0, items.length >> 1) : items;
  sortRange(items, spare, comparator, 0, items.length, sortedTo);
}

/** Sorts the items `from` up to `to`. `spare` is working space, and grows as needed. */
export function sortRange<T>(
  items: T[],
  spare: T[],
  comparator: Comparator<T>,
  from: number,
  to: number,
  sortedTo: number = from,
): void {
  if (to <= sortedTo) return;
  if (to - from <= INSERTION_LIMIT)
    return insertionSort(items, comparator, from, Math.max(from + 1, sortedTo), to);
  const middle = (from + to) >>> 1;
  sortRange(items, spare, comparator, from, middle, sortedTo);
  sortRange(items, spare, comparator, middle, to, sortedTo);
  merge(items, spare, comparator, from, middle, to);
}

/** Merges the sorted runs that lie between the `bounds`, which start at 0 and end at the length. */
export function mergeRuns<T>(items: T[], comparator: Comparator<T>, bounds: number[]): void {
  const spare: T[] = [];
  const mergeBetween = (first: number, last: number): void => {
    if (last - first < 2) return;
    const middle = (first + last) >>> 1;
    mergeBetween(first, middle);
    mergeBetween(middle, last);
    merge(items, spare, comparator, bounds[first], bounds[middle], bounds[last]);
  };
  mergeBetween(0, bounds.length - 1);
}

/** Whether the element that came later in the input belongs strictly before the earlier one. */
function precedes<T>(comparator: Comparator<T>, later: T, earlier: T): boolean {
  return checkOrder(comparator(later, earlier), later, earlier) < 0;
}

function insertionSort<T>(
  items: T[],
  comparator: Comparator<T>,
  from: number,
  next: number,
  to: number,
): void {
  // While the input is nearly sorted, compare each element with its predecessor before searching.
  for (let orderly = true; next < to; next++) {
    const moving = items[next];
    if (orderly && !precedes(comparator, moving, items[next - 1])) continue;
    let low = from;
    for (let high: number = orderly ? next - 1 : next; low < high;) {
      const middle = (low + high) >>> 1;
      if (precedes(comparator, moving, items[middle])) high = middle;
      else low = middle + 1;
    }
    orderly = low >= next - 1;
    for (let i = next; i > low; i--) items[i] = items[i - 1];
    items[low] = moving;
  }
}

function merge<T>(
  items: T[],
  spare: T[],
  comparator: Comparator<T>,
  out: number,
  right: number,
  rightEnd: number,
): void {
  if (!precedes(comparator, items[right], items[right - 1])) return;
  out = gallop(items, comparator, out, right - 1, items[right], false);
  const leftEnd = right - out;
  for (let i = 0; i < leftEnd; i++) spare[i] = items[out + i];
  let left = 0;
  let leftWins = 0;
  let rightWins = 0;
  while (left < leftEnd && right < rightEnd) {
    const earlier = spare[left];
    const later = items[right];
    if (precedes(comparator, later, earlier)) {
      items[out++] = later;
      right++;
      leftWins = 0;
      if (++rightWins < GALLOP_AFTER) continue;
      const end = gallop(items, comparator, right, rightEnd, earlier, true);
      while (right < end) items[out++] = items[right++];
    } else {
      items[out++] = earlier;
      left++;
      rightWins = 0;
      if (++leftWins < GALLOP_AFTER) continue;
      const end = gallop(spare, comparator, left, leftEnd, later, false);
      while (left < end) items[out++] = spare[left++];
    }
  }
  while (left < leftEnd) items[out++] = spare[left++];
}

/** Exponential search for the end of the run of `side` that belongs before `pivot`. */
function gallop<T>(
  side: T[],
  comparator: Comparator<T>,
  low: number,
  high: number,
  pivot: T,
  sideIsLater: boolean,
): number {
  for (let step = 1; low < high; step = Math.min(2 * step, high)) {
    const probe = low + Math.min(step, (high - low) >> 1);
    const item = side[probe];
    if (sideIsLater ? precedes(comparator, item, pivot) : !precedes(comparator, pivot, item))
      low = probe + 1;
    else high = probe;
  }
  return low;
}
