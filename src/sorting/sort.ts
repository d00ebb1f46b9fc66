/* The entry to all sorting: reads the keys, detects sorted input, and picks radix or merge sort. */
import { digitReaderFor } from './digits.js';
import { mergeSort } from './merge-sort.js';
import { type Comparator, compareWith, naturalOrder } from './natural.js';
import type { Plan } from './plan.js';
import { type DigitReader, radixSort } from './radix-sort.js';

/** With fewer keys than this, the radix sort's typed arrays cost more to set up than they save. */
const RADIX_FROM = 48;

/** Stably sorts an array that the caller owns. Returns false if it was already in order. */
export function sortInPlace<T>(values: T[], plan: Plan<T>): boolean {
  const job = prepare(values, plan);
  if (!job) return false;
  if (!job.readDigits && !plan.key) {
    // Sorting the elements, and not their indices, saves a memory access on each comparison.
    mergeSort(values, job.comparator, job.sortedTo);
  } else {
    const order = orderOf(job, plan);
    const unsorted = values.slice();
    for (let i = 0; i < values.length; i++) values[i] = unsorted[order[i]];
  }
  return true;
}

/** The indices of `values` in stable sorted order, or undefined if they are in order already. */
export function sortedOrder<T>(values: readonly T[], plan: Plan<T>): ArrayLike<number> | undefined {
  const job = prepare(values, plan);
  return job && orderOf(job, plan);
}

interface Job {
  readonly keys: readonly unknown[];
  readonly comparator: Comparator<unknown>;
  /** The keys before this index are in order. */
  readonly sortedTo: number;
  /** Defined only if the keys can be radix sorted. */
  readonly readDigits: DigitReader | undefined;
}

function prepare<T>(values: readonly T[], plan: Plan<T>): Job | undefined {
  const keys = plan.key ? readKeys(values, plan.key) : values;
  const ascending = plan.comparator as Comparator<unknown>;
  const comparator: Comparator<unknown> = plan.isReversed ? (a, b) => ascending(b, a) : ascending;
  for (let sortedTo = 1; sortedTo < keys.length; sortedTo++) {
    if (compareWith(comparator, keys[sortedTo], keys[sortedTo - 1]) >= 0) continue;
    const radix = ascending === naturalOrder && keys.length >= RADIX_FROM;
    return { keys, comparator, sortedTo, readDigits: radix ? digitReaderFor(keys) : undefined };
  }
  return undefined;
}

function orderOf<T>(job: Job, plan: Plan<T>): ArrayLike<number> {
  const { keys, comparator, sortedTo, readDigits } = job;
  const order = readDigits ? new Int32Array(keys.length) : new Array<number>(keys.length);
  for (let i = 0; i < keys.length; i++) order[i] = i;
  if (readDigits) radixSort(order as Int32Array, readDigits, plan.isReversed);
  else mergeSort(order as number[], (i, j) => compareWith(comparator, keys[i], keys[j]), sortedTo);
  return order;
}

function readKeys<T>(values: readonly T[], key: (value: T) => unknown): unknown[] {
  const keys = new Array<unknown>(values.length);
  for (let i = 0; i < values.length; i++) keys[i] = key(values[i]);
  return keys;
}
