/* The algorithms of `java.util.Collections` that change a list. Here each returns a Vector. */
import { checkIndex, checkNumber } from '../../core/checks.js';
import { equals } from '../../core/equality.js';
import type { Vector } from '../../collections/vector/vector.js';
import { type List, toVector } from './list.js';
import { memberOf } from './membership.js';

/** @deprecated A string is read as its characters. Write `[text]`, or `[...text]` to mean that. */
export function removeAll<T>(list: List<T>, text: string & Iterable<T>): Vector<T>;
/**
 * The list without the elements that are among `values`. If `values` is a set, its own `has` is
 * called once per element. Otherwise elements are compared by `equals`, in O(n + m).
 */
export function removeAll<T>(list: List<T>, values: Iterable<T>): Vector<T>;
export function removeAll<T>(list: List<T>, values: Iterable<T>): Vector<T> {
  const isUnwanted = memberOf(values);
  return toVector(list).filter((element) => !isUnwanted(element));
}

/** @deprecated A string is read as its characters. Write `[text]`, or `[...text]` to mean that. */
export function retainAll<T>(list: List<T>, text: string & Iterable<T>): Vector<T>;
/** The list with only the elements among `values`. Compares and costs like {@link removeAll}. */
export function retainAll<T>(list: List<T>, values: Iterable<T>): Vector<T>;
export function retainAll<T>(list: List<T>, values: Iterable<T>): Vector<T> {
  const isWanted = memberOf(values);
  return toVector(list).filter(isWanted);
}

/** The list with the replacement in place of each element that `equals` the old value. O(n). */
export function replaceAll<T>(list: List<T>, old: T, replacement: T): Vector<T> {
  return toVector(list).map((element) => (equals(old, element) ? replacement : element));
}

/** The list with each element moved `distance` places right, wrapping. O(log n) on a Vector. */
export function rotate<T>(list: List<T>, distance: number): Vector<T> {
  const vector = toVector(list);
  if (!Number.isInteger(checkNumber(distance, 'the distance'))) {
    throw new RangeError(`Expected the distance to be a whole number, but got ${distance}`);
  }
  // A negative cut counts from the end.
  const cut = -(distance % vector.size);
  return cut ? vector.slice(cut).concat(vector.slice(0, cut)) : vector;
}

/** The list with the elements at two existing indices exchanged. O(log n) on a Vector. */
export function swap<T>(list: List<T>, i: number, j: number): Vector<T> {
  const vector = toVector(list);
  checkIndex(j, vector.size);
  return vector.set(i, vector.get(j) as T).set(j, vector.get(i) as T);
}

/**
 * The destination with its first elements replaced by those of the source. O(log n) on Vectors.
 * Elements are not compared, so the result is a new version even if they were the same.
 * @throws RangeError if the source is longer than the destination.
 */
export function copy<T>(destination: List<T>, source: List<T>): Vector<T> {
  const [old, start] = [toVector(destination, 'the destination'), toVector(source, 'the source')];
  if (start.size > old.size) {
    throw new RangeError(`A source of size ${start.size} does not fit in size ${old.size}`);
  }
  return start.isEmpty() ? old : start.concat(old.slice(start.size));
}
