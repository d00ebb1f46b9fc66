/* The algorithms of `java.util.Collections` that change a list. Here each returns a Vector. */
import { checkIndex, checkNumber } from '../../core/checks.js';
import { equals } from '../../core/equality.js';
import type { Vector } from '../../collections/vector/vector.js';
import { type List, toVector } from './list.js';
import { memberOf } from './membership.js';

/**
 * Returns a Vector without the elements that are characters of the text. O(n + m).
 * @deprecated A string is read as its characters. Write `[text]`, or `[...text]` to mean that.
 * @example removeAll(['a', 'b', 'ab'], [...'ab']); // => Vector ['ab']
 */
export function removeAll<T>(list: List<T>, text: string & Iterable<T>): Vector<T>;
/**
 * Returns a Vector without the elements that are among `values`. If `values` is a set, its own
 * `has` is called once per element. Otherwise elements are compared by `equals`, in O(n + m).
 * @example removeAll([1, 2, 3, 2], [2]); // => Vector [1, 3]
 */
export function removeAll<T>(list: List<T>, values: Iterable<T>): Vector<T>;
export function removeAll<T>(list: List<T>, values: Iterable<T>): Vector<T> {
  const isUnwanted = memberOf(values);
  return toVector(list).filter((element) => !isUnwanted(element));
}

/**
 * Returns a Vector of only the elements that are characters of the text. O(n + m).
 * @deprecated A string is read as its characters. Write `[text]`, or `[...text]` to mean that.
 * @example retainAll(['a', 'b', 'ab'], [...'ab']); // => Vector ['a', 'b']
 */
export function retainAll<T>(list: List<T>, text: string & Iterable<T>): Vector<T>;
/**
 * Returns a Vector of only the elements that are among `values`. If `values` is a set, its own
 * `has` is called once per element. Otherwise elements are compared by `equals`, in O(n + m).
 * @example retainAll([1, 2, 3, 2], [2, 3]); // => Vector [2, 3, 2]
 */
export function retainAll<T>(list: List<T>, values: Iterable<T>): Vector<T>;
export function retainAll<T>(list: List<T>, values: Iterable<T>): Vector<T> {
  const isWanted = memberOf(values);
  return toVector(list).filter(isWanted);
}

/**
 * Returns a Vector with the replacement in place of each element that `equals` `old`. O(n).
 * @example replaceAll([1, 2, 1], 1, 9); // => Vector [9, 2, 9]
 */
export function replaceAll<T>(list: List<T>, old: T, replacement: T): Vector<T> {
  return toVector(list).map((element) => (equals(old, element) ? replacement : element));
}

/**
 * Returns a Vector with each element moved `distance` places to the right, wrapping around the end.
 * O(log n) on a Vector, and O(n) on an array.
 * @example rotate(Vector.of(1, 2, 3, 4), 1); // => Vector [4, 1, 2, 3]
 */
export function rotate<T>(list: List<T>, distance: number): Vector<T> {
  const vector = toVector(list);
  if (!Number.isInteger(checkNumber(distance, 'the distance'))) {
    throw new RangeError(`Expected the distance to be a whole number, but got ${distance}`);
  }
  // A negative cut counts from the end.
  const cut = -(distance % vector.size);
  return cut ? vector.slice(cut).concat(vector.slice(0, cut)) : vector;
}

/**
 * Returns a Vector with the elements at two indices exchanged. O(log n) on a Vector, and O(n) on an
 * array.
 * @throws RangeError if either index does not exist.
 * @example swap(Vector.of(1, 2, 3), 0, 2); // => Vector [3, 2, 1]
 */
export function swap<T>(list: List<T>, i: number, j: number): Vector<T> {
  const vector = toVector(list);
  checkIndex(j, vector.size);
  return vector.set(i, vector.get(j) as T).set(j, vector.get(i) as T);
}

/**
 * Returns the destination as a Vector, with its first elements replaced by those of the source.
 * Elements are not compared, so the result is a new version even if they were the same. O(log n) on
 * Vectors, and O(n) on arrays.
 * @throws RangeError if the source is longer than the destination.
 * @example copy(Vector.of(1, 2, 3), Vector.of(8, 9)); // => Vector [8, 9, 3]
 */
export function copy<T>(destination: List<T>, source: List<T>): Vector<T> {
  const [old, start] = [toVector(destination, 'the destination'), toVector(source, 'the source')];
  if (start.size > old.size) {
    throw new RangeError(`A source of size ${start.size} does not fit in size ${old.size}`);
  }
  return start.isEmpty() ? old : start.concat(old.slice(start.size));
}
