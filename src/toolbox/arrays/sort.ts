/* Sorts an array in place, with a fast path for typed arrays in natural order. */
import { checkAllocation, checkRange } from '../../core/checks.js';
import { isTypedArray } from '../../core/kinds.js';
import { checkComparator } from '../../sorting/comparators.js';
import { type Comparator, naturalOrder } from '../../sorting/natural.js';
import { planOf } from '../../sorting/plan.js';
import { LAST_DIGIT, radixSort } from '../../sorting/radix-sort.js';
import { sortInPlace } from '../../sorting/sort.js';
import { checkArray, type WritableArray } from './check.js';

/**
 * Takes the function for a comparator, and so does not sort by its key. O(n log n).
 * @deprecated A function of one value is not a comparator. Use `comparing(key)`.
 * @example sort(['pear', 'fig'], comparing((word: string) => word.length)); // => [ 'fig', 'pear' ]
 */
export function sort<A extends WritableArray>(
  array: A,
  key: Comparator<A[number]> & ((value: A[number]) => unknown),
  from?: number,
  to?: number,
): A;
/**
 * Sorts the elements `from` up to `to` in place, stably and in natural order by default, and
 * returns the array. If the comparator throws, the array is unchanged. O(n log n) at most; it has
 * the fast paths of a Vector's `sort`.
 * @throws RangeError unless `0 <= from <= to <= length`.
 * @example sort([10, 9, 1]); // => [ 1, 9, 10 ]
 */
export function sort<A extends WritableArray>(
  array: A,
  comparator?: Comparator<A[number]>,
  from?: number,
  to?: number,
): A;
export function sort<A extends WritableArray>(
  array: A,
  comparator?: Comparator<A[number]>,
  from: number = 0,
  to: number = checkArray(array).length,
): A {
  checkRange(from, to, checkArray(array).length);
  const compare = checkComparator<unknown>(comparator);
  checkAllocation(to - from);
  const isTyped = compare === naturalOrder && isTypedArray(array);
  if (isTyped && sortTyped(array.subarray(from, to) as Int32Array)) return array;
  const values = new Array<unknown>(to - from);
  for (let i = from; i < to; i++) values[i - from] = array[i];
  if (sortInPlace(values, planOf(compare))) {
    for (let i = from; i < to; i++) (array as WritableArray)[i] = values[i - from];
  }
  return array;
}

/**
 * Radix sort beats the native sort on integers from this length up, so shorter arrays use the
 * native sort. On floats radix sort is no faster at any length.
 */
const RADIX_FROM = 50_000;

/** Sorts a typed array without boxing its elements, or returns false if it cannot. */
function sortTyped(range: Int32Array): boolean {
  const type: string = range[Symbol.toStringTag];
  // The native sort puts -0 before 0, but they tie in natural order and must keep their order.
  if (type.startsWith('Float') && range.includes(0) && range.some((value) => Object.is(value, -0)))
    return false;
  if (range.length < RADIX_FROM || /^(Float|Big)/.test(type)) {
    range.sort();
    return true;
  }
  // Equal integers are interchangeable, so radix sort can move the values instead of indices.
  const values = new Int32Array(range);
  const flip = type === 'Uint32Array' ? 1 << 31 : 0;
  radixSort(values, (digits) => {
    for (let i = 0; i < values.length; i++) digits[i] = values[i] ^ flip;
    return LAST_DIGIT;
  });
  range.set(values);
  return true;
}
