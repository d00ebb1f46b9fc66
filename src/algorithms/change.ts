import { checkIndex, checkNumber } from '../core/checks';
import { equals } from '../core/equality';
import { HashSet } from '../hash/hash-set';
import type { Vector } from '../vector/vector';
import { type List, toVector } from './list';

/** The list without the elements that `equals` one of the values. O(n + m). */
export function removeAll<T>(list: List<T>, values: Iterable<T>): Vector<T> {
  const unwanted = HashSet.from(values);
  return toVector(list).filter((element) => !unwanted.has(element));
}

/** The list with only the elements that `equals` one of the values. O(n + m). */
export function retainAll<T>(list: List<T>, values: Iterable<T>): Vector<T> {
  const wanted = HashSet.from(values);
  return toVector(list).filter((element) => wanted.has(element));
}

/** The list with the replacement in place of each element that `equals` the old value. O(n). */
export function replaceAll<T>(list: List<T>, old: T, replacement: T): Vector<T> {
  return toVector(list).map((element) => (equals(old, element) ? replacement : element));
}

/**
 * The list with each element moved `distance` places right, wrapping round. O(log n) on a Vector.
 */
export function rotate<T>(list: List<T>, distance: number): Vector<T> {
  const vector = toVector(list);
  if (!Number.isInteger(checkNumber(distance, 'the distance'))) {
    throw new RangeError(`Distance ${distance} is invalid for size ${vector.size}`);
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
 * The destination with its first elements replaced by those of the source. O(log n) on Vectors,
 * and so a new version even if those elements were the same.
 * @throws RangeError if the source is the longer.
 */
export function copy<T>(destination: List<T>, source: List<T>): Vector<T> {
  const [old, start] = [toVector(destination, 'the destination'), toVector(source, 'the source')];
  if (start.size > old.size) {
    throw new RangeError(`A source of size ${start.size} does not fit in size ${old.size}`);
  }
  return start.isEmpty() ? old : start.concat(old.slice(start.size));
}
