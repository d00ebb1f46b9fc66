/* Filling, searching and copying a range of an array, and a fixed-size view of one. */
import { checkAllocation, checkCount, checkIndex, checkRange } from '../../core/checks.js';
import { isTypedArray, type TypedArray } from '../../core/kinds.js';
import { searchRange } from '../../sorting/binary-search.js';
import { checkComparator } from '../../sorting/comparators.js';
import type { Comparator } from '../../sorting/natural.js';
import { listView } from '../views/list-view.js';
import { type AnyArray, checkArray, checkElement, type WritableArray } from './check.js';

/**
 * Sets the elements `from` up to `to` in place, and returns the array. O(n).
 * @throws RangeError unless `0 <= from <= to <= length`.
 */
export function fill<A extends WritableArray>(
  array: A,
  value: A[number],
  from: number = 0,
  to: number = checkArray(array).length,
): A {
  checkRange(from, to, checkArray(array).length);
  checkElement(array, value);
  (array as unknown as unknown[]).fill(value, from, to);
  return array;
}

/**
 * In a sorted range, the index of the first element that ties with the key; or, if none does,
 * `-(insertion point) - 1`. O(log n).
 */
export function binarySearch<T>(
  array: AnyArray<T>,
  key: T,
  comparator?: Comparator<T>,
  from: number = 0,
  to: number = checkArray(array).length,
): number {
  checkRange(from, to, checkArray(array).length);
  return searchRange((index) => array[index], key, checkComparator(comparator), from, to);
}

/** A copy of the same type and the given length, cut short or padded with 0 or undefined. O(n). */
export function copyOf<A extends TypedArray>(array: A, length: number): A;
export function copyOf<T>(array: readonly T[], length: number): (T | undefined)[];
export function copyOf(array: readonly unknown[] | TypedArray, length: number): unknown {
  checkCount(length, 'the length');
  return copyOfRange(array as unknown[], 0, length);
}

/** Like `copyOf`, for the elements `from` up to `to`. Only `to` may lie past the end. O(n). */
export function copyOfRange<A extends TypedArray>(array: A, from: number, to: number): A;
export function copyOfRange<T>(array: readonly T[], from: number, to: number): (T | undefined)[];
export function copyOfRange(
  array: readonly unknown[] | TypedArray,
  from: number,
  to: number,
): unknown {
  checkIndex(from, checkArray(array).length, array.length + 1);
  checkCount(to, 'the end of the range');
  if (to < from) checkRange(from, to, array.length);
  checkAllocation(to - from);
  if (!isTypedArray(array)) return Array.from({ length: to - from }, (_, i) => array[from + i]);
  // Symbol.species is used because calling a Node Buffer's own constructor is deprecated.
  const Type = Reflect.get(array.constructor, Symbol.species) as new (length: number) => Int8Array;
  const copy = new Type(to - from);
  copy.set((array as Int8Array).subarray(from, to));
  return copy;
}

/**
 * A live view shaped like a native array. Writes to its elements go through to the array, and
 * whatever would resize it throws `UnsupportedOperationError`. O(1).
 */
export function asList<T>(array: WritableArray<T>): T[] {
  checkArray(array);
  return listView({
    size: () => array.length,
    get: (index) => array[index],
    set(index, value) {
      checkElement(array, value);
      array[index] = value;
    },
  });
}
