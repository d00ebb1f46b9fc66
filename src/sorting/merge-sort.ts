/*
 * A stable top-down merge sort, with Timsort's binary insertion sort and galloping. Sorted runs
 * cost about one comparison per element. If the comparator throws, the array may lose elements.
 */
import { checkOrder, type Comparator } from './natural.js';

/** Ranges up to this length use insertion sort. A larger limit trades merges for more moves. */
const INSERTION_LIMIT = 32;

/** A merge gallops after this many wins in a row. Galloping wastes comparisons on short streaks. */
const GALLOP_AFTER = 7;

/** Sorts in place. The items before `sortedTo` are known to be in order. */
export function mergeSort<T>(items: T[], comparator: Comparator<T>, sortedTo: number): void {
  const spare = items.length > INSERTION_LIMIT ? items.slice(0, items.length >> 1) : items;
  const sort = (from: number, to: number): void => {
    if (to <= sortedTo) return;
    if (to - from <= INSERTION_LIMIT)
      return insertionSort(items, comparator, from, Math.max(from + 1, sortedTo), to);
    const middle = (from + to) >>> 1;
    sort(from, middle);
    sort(middle, to);
    if (!precedes(comparator, items[middle], items[middle - 1])) return;
    const firstOut = gallop(items, comparator, from, middle - 1, items[middle], false);
    merge(items, spare, comparator, firstOut, middle, to);
  };
  sort(0, items.length);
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
