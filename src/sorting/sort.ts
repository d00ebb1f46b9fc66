/*
 * The entry to all sorting. It reads the keys, returns early if they are in order, and otherwise
 * takes the first method that applies:
 *
 * 1. Short input gets a merge sort.
 * 2. Descending input is reversed.
 * 3. Numbers or strings in natural order get a radix sort.
 * 4. Nearly sorted input gets a merge sort, which needs little more than n comparisons for it.
 * 5. A comparator from `chained` is applied one step at a time (see by-steps.ts).
 * 6. A comparator that seems to subtract gets a radix sort by distance (see by-distance.ts).
 * 7. All else gets a merge sort.
 */
import { findPivot, orderByDistance } from './by-distance.js';
import { digitReaderFor } from './digits.js';
import { comparingAt, indicesBelow, mergeSort } from './merge-sort.js';
import { type Comparator, compareWith, naturalOrder } from './natural.js';
import { keyComparatorOf, type Plan, readKeys } from './plan.js';
import { radixOrder } from './radix-sort.js';
import { passesSample } from './sample.js';

/** With fewer keys than this, the radix sort's typed arrays cost more to set up than they save. */
export const RADIX_FROM = 48;

/** Stably sorts an array that the caller owns. Returns false if it was already in order. */
export function sortInPlace<T>(values: T[], plan: Plan<T>): boolean {
  const job = prepare(values, plan);
  if (!job) return false;
  const order = fastOrder(job, plan) ?? (plan.key && mergedOrder(job));
  if (order) {
    const unsorted = values.slice();
    for (let i = 0; i < values.length; i++) values[i] = unsorted[order[i]];
  } else {
    // Sorting the elements, and not their indices, saves a memory access on each comparison.
    mergeSort(values, job.comparator, job.sortedTo);
  }
  return true;
}

/** The indices of `values` in stable sorted order, or undefined if they are in order already. */
export function sortedOrder<T>(values: readonly T[], plan: Plan<T>): ArrayLike<number> | undefined {
  const job = prepare(values, plan);
  return job && (fastOrder(job, plan) ?? mergedOrder(job));
}

interface Job {
  readonly keys: readonly unknown[];
  /** Compares two keys in the direction of the sort. */
  readonly comparator: Comparator<unknown>;
  /** The keys before this index are in order. */
  readonly sortedTo: number;
}

function prepare<T>(values: readonly T[], plan: Plan<T>): Job | undefined {
  const keys = plan.key ? readKeys(values, plan.key) : values;
  const comparator = keyComparatorOf(plan);
  for (let sortedTo = 1; sortedTo < keys.length; sortedTo++) {
    if (compareWith(comparator, keys[sortedTo], keys[sortedTo - 1]) < 0)
      return { keys, comparator, sortedTo };
  }
  return undefined;
}

function mergedOrder({ keys, comparator, sortedTo }: Job): number[] {
  const order = indicesBelow(keys.length);
  mergeSort(order, comparingAt(keys, comparator), sortedTo);
  return order;
}

/** The sorted indices, or undefined if no method is likely to beat the merge sort. */
function fastOrder({ keys, comparator }: Job, plan: Plan<never>): ArrayLike<number> | undefined {
  if (keys.length < RADIX_FROM) return undefined;
  const reversed = reversedOrder(keys, comparator);
  if (reversed) return reversed;
  const readDigits = plan.comparator === naturalOrder && digitReaderFor(keys);
  if (readDigits) return radixOrder(keys.length, readDigits, plan.isReversed);
  const ascends = (i: number): boolean => compareWith(comparator, keys[i + 1], keys[i]) >= 0;
  if (passesSample(keys.length, ascends)) return undefined;
  if (plan.orderOf) return plan.orderOf(keys, plan.isReversed);
  const pivot = findPivot(keys, comparator);
  return pivot === undefined ? undefined : orderByDistance(keys, comparator, pivot);
}

/** The sorted indices if the keys descend from first to last, and otherwise undefined. */
function reversedOrder<K>(keys: readonly K[], comparator: Comparator<K>): number[] | undefined {
  const count = keys.length;
  const ties: number[] = [];
  for (let i = 1; i < count; i++) {
    if (compareWith(comparator, keys[i], keys[i - 1]) < 0) continue;
    if (compareWith(comparator, keys[i - 1], keys[i]) < 0) return undefined;
    ties.push(i);
  }
  const order = new Array<number>(count);
  for (let from = 0, to = 1, tie = 0; from < count; to++) {
    if (tie < ties.length && ties[tie] === to) tie++;
    else for (let at = count - to; from < to;) order[at++] = from++;
  }
  return order;
}
