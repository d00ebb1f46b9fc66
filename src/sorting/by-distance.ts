/*
 * Radix sort for a comparator that subtracts, such as `(a, b) => a.x - b.x`.
 *
 * Comparing each key with one fixed key, the pivot, gives its distance from that pivot, and the
 * distances can be radix sorted. Nothing promises that the size of a comparator's result means
 * anything, so that order is only a guess. Each run of equal distances gets a merge sort, each pair
 * of neighbouring runs is compared, and whatever is out of place is merged. A right guess costs 2n
 * comparisons, and a wrong one O(n log n).
 */
import { numberDigits } from './digits.js';
import { mergeRuns, sortRange } from './merge-sort.js';
import { type Comparator, compareWith } from './natural.js';
import { radixOrder } from './radix-sort.js';
import { passesSample } from './sample.js';

/** The first key may be infinite or null. From this many keys, trying a second is cheap enough. */
const RETRY_FROM = 1000;

/** The index of a key whose distances put a sample of the keys in order, if one is found. */
export function findPivot<K>(keys: readonly K[], comparator: Comparator<K>): number | undefined {
  const compare = (i: number, j: number): number => compareWith(comparator, keys[i], keys[j]);
  for (let pivot = 0; pivot < (keys.length < RETRY_FROM ? 1 : 2); pivot++) {
    const isPredicted = (i: number, j: number): boolean =>
      Math.sign(compare(j, pivot) - compare(i, pivot)) === Math.sign(compare(j, i));
    if (passesSample(keys.length, isPredicted)) return pivot;
  }
  return undefined;
}

/** The indices of the keys in stable sorted order. */
export function orderByDistance<K>(
  keys: readonly K[],
  comparator: Comparator<K>,
  pivot: number,
): number[] {
  const count = keys.length;
  const distances = new Float64Array(count);
  let allIntegers = true;
  for (let i = 0; i < count; i++) {
    const distance = i === pivot ? 0 : compareWith(comparator, keys[i], keys[pivot]);
    distances[i] = distance;
    if ((distance | 0) !== distance) allIntegers = false;
  }
  const ties = new Uint8Array(count);
  const guess = radixOrder(count, numberDigits(distances, allIntegers), false, ties);
  // The merge sort is faster if it only ever meets plain arrays.
  const order = new Array<number>(count);
  for (let i = 0; i < count; i++) order[i] = guess[i];
  return mended(order, ties, keys, comparator);
}

/** Sorts each run of equal distances, and then merges wherever two runs are out of order. */
function mended<K>(
  order: number[],
  ties: Uint8Array,
  keys: readonly K[],
  comparator: Comparator<K>,
): number[] {
  const isLess = (i: number, j: number): boolean => compareWith(comparator, keys[i], keys[j]) < 0;
  // The guess has lost the order of the input, so ties go by index. Like the merge sort, this asks
  // only whether the later key is less, which also suits a comparator that never gives 0.
  const compareAt: Comparator<number> = (i, j) => ((i > j ? isLess(i, j) : !isLess(j, i)) ? -1 : 1);
  const count = order.length;
  const spare: number[] = [];
  const bounds = [0];
  for (let from = 0, to = 1; from < count; from = to++) {
    while (to < count && ties[to] && !isLess(order[to], order[to - 1])) to++;
    const sortedTo = to;
    while (to < count && ties[to]) to++;
    if (sortedTo < to) sortRange(order, spare, compareAt, from, to, sortedTo);
    // The first test is nearly always true, and has no branch on the indices to mispredict.
    if (from === 0 || isLess(order[from - 1], order[from])) continue;
    if (compareAt(order[from], order[from - 1]) < 0) bounds.push(from);
  }
  bounds.push(count);
  mergeRuns(order, compareAt, bounds);
  return order;
}
