import { checkAllocation, checkRange } from '../../core/checks.js';
import { isTypedArray } from '../../core/kinds.js';
import { checkComparator } from '../../sorting/comparators.js';
import { type Comparator, naturalOrder } from '../../sorting/natural.js';
import { planOf } from '../../sorting/plan.js';
import { LAST_DIGIT, radixSort } from '../../sorting/radix-sort.js';
import { sortInPlace } from '../../sorting/sort.js';
import { checkArray, type WritableArray } from './check.js';

/**
 * Sorts the elements `from` up to `to` in place, stably and in natural order by default, and
 * returns the array. If the comparator throws, the array is as it was. Costs what a Vector's `sort`
 * does.
 * @throws RangeError unless `0 <= from <= to <= length`.
 */
export function sort<A extends WritableArray>(
  array: A,
  comparator?: Comparator<A[number]>,
  from: number = 0,
  to: number = checkArray(array).length,
): A {
  checkRange(from, to, checkArray(array).length);
  const compare = checkComparator<unknown>(comparator);
  checkAllocation(to - from);
  if (compare === naturalOrder && isTypedArray(array)) {
    if (sortTyped(array.subarray(from, to) as Int32Array)) return array;
  }
  const values = new Array<unknown>(to - from);
  for (let i = from; i < to; i++) values[i - from] = array[i];
  if (sortInPlace(values, planOf(compare))) {
    for (let i = from; i < to; i++) (array as WritableArray)[i] = values[i - from];
  }
  return array;
}

/** From this length the radix kernel beats the native sort on integers. On floats it only draws. */
const RADIX_FROM = 50_000;

/** Sorts a typed array without boxing its elements, or returns false if it cannot. */
function sortTyped(range: Int32Array): boolean {
  const type: string = range[Symbol.toStringTag];
  // The native sort would put -0 before 0, with which it ties.
  if (type.startsWith('Float') && range.includes(0) && range.some((value) => Object.is(value, -0)))
    return false;
  if (range.length < RADIX_FROM || /^(Float|Big)/.test(type)) {
    range.sort();
    return true;
  }
  // Equal integers are alike, so the kernel can move the values themselves in place of their
  // indices.
  const values = new Int32Array(range);
  const flip = type === 'Uint32Array' ? 1 << 31 : 0;
  radixSort(values, (digits) => {
    for (let i = 0; i < values.length; i++) digits[i] = values[i] ^ flip;
    return LAST_DIGIT;
  });
  range.set(values);
  return true;
}
