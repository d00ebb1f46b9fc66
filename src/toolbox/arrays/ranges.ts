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
 * @example fill([1, 2, 3, 4], 0, 1, 3); // => [ 1, 0, 0, 4 ]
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
 * Searches a sorted range, and returns the index of the first element that ties with the key. If
 * none does, it returns `-(insertion point) - 1`. O(log n).
 * @example
 * binarySearch([10, 20, 30], 20); // => 1
 * binarySearch([10, 20, 30], 25); // => -3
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

/**
 * Copies a typed array to a new one of its type and the given length, cut short or padded with 0.
 * O(length).
 * @example copyOf(Int8Array.of(1, 2), 3); // => Int8Array(3) [ 1, 2, 0 ]
 */
export function copyOf<A extends TypedArray>(array: A, length: number): A;
/**
 * Copies an array to a new one of the given length, cut short or padded with undefined. O(length).
 * @example copyOf([1, 2], 3); // => [ 1, 2, undefined ]
 */
export function copyOf<T>(array: readonly T[], length: number): (T | undefined)[];
export function copyOf(array: readonly unknown[] | TypedArray, length: number): unknown {
  checkCount(length, 'the length');
  return copyOfRange(array as unknown[], 0, length);
}

/**
 * Copies the elements `from` up to `to` to a new typed array of the same type. Only `to` may lie
 * past the end, and the copy is then padded with 0. O(to - from).
 * @example copyOfRange(Int8Array.of(1, 2, 3), 1, 4); // => Int8Array(3) [ 2, 3, 0 ]
 */
export function copyOfRange<A extends TypedArray>(array: A, from: number, to: number): A;
/**
 * Copies the elements `from` up to `to` to a new array. Only `to` may lie past the end, and the
 * copy is then padded with undefined. O(to - from).
 * @example copyOfRange([1, 2, 3], 1, 4); // => [ 2, 3, undefined ]
 */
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
 * Returns a live, fixed-size view shaped like a native array. Writes to its elements go through to
 * the array, and whatever would resize it throws `UnsupportedOperationError`. O(1).
 * @example
 * const array = [1, 2];
 * asList(array)[0] = 9;
 * array; // => [ 9, 2 ]
 * asList(array).push(3); // throws UnsupportedOperationError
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
