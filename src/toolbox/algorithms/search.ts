/* The algorithms that only read a list or an iterable, most from `java.util.Collections`. */
import { checkIterable } from '../../core/checks.js';
import { equals } from '../../core/equality.js';
import { searchRange } from '../../sorting/binary-search.js';
import { checkComparator } from '../../sorting/comparators.js';
import type { Comparator } from '../../sorting/natural.js';
import { extreme, GREATEST, itself, LEAST } from '../shared/extreme.js';
import { visitable } from '../shared/visitable.js';
import { checkList, type List, toVector } from './list.js';
import { isSet, memberOf } from './membership.js';

/**
 * Searches a sorted list, and returns the index of the first element that ties with the key. If
 * none does, it returns `-(insertion point) - 1`. It makes O(log n) comparisons, and on a Vector
 * reads each of those elements in O(log n).
 * @example
 * binarySearch(Vector.of(10, 20, 30), 20); // => 1
 * binarySearch(Vector.of(10, 20, 30), 25); // => -3
 */
export function binarySearch<T>(list: List<T>, key: T, comparator?: Comparator<T>): number {
  const compare = checkComparator(comparator);
  checkList(list);
  return 'length' in list
    ? searchRange((index) => list[index], key, compare, 0, list.length)
    : searchRange((index) => list.get(index) as T, key, compare, 0, list.size);
}

/**
 * Returns the least value (the first, if several tie), or undefined if there are none. O(n).
 * @throws TypeError if it is given a key function in place of a comparator. Use `minBy` for that.
 * @example min([3, 1, 2]); // => 1
 */
export function min<T>(values: Iterable<T>, comparator?: Comparator<T>): T | undefined {
  return extreme(visitable(values), LEAST, itself, comparator);
}

/**
 * Returns the greatest value (the first, if several tie), or undefined if there are none. O(n).
 * @throws TypeError if it is given a key function in place of a comparator. Use `maxBy` for that.
 * @example max([3, 1, 2]); // => 3
 */
export function max<T>(values: Iterable<T>, comparator?: Comparator<T>): T | undefined {
  return extreme(visitable(values), GREATEST, itself, comparator);
}

/**
 * Returns the first value with the least key, or undefined if there are no values. O(n).
 * @example minBy(['fig', 'pear', 'yam'], (word) => word.length); // => 'fig'
 */
export function minBy<T, K>(
  values: Iterable<T>,
  key: (value: T, index: number) => K,
  comparator?: Comparator<K>,
): T | undefined {
  return extreme(visitable(values), LEAST, key, comparator);
}

/**
 * Returns the first value with the greatest key, or undefined if there are no values. O(n).
 * @example maxBy(['fig', 'pear', 'plum'], (word) => word.length); // => 'pear'
 */
export function maxBy<T, K>(
  values: Iterable<T>,
  key: (value: T, index: number) => K,
  comparator?: Comparator<K>,
): T | undefined {
  return extreme(visitable(values), GREATEST, key, comparator);
}

/**
 * Counts the values that are equal to `value`, by `equals`. O(n).
 * @example frequency([1, 2, 1], 1); // => 2
 */
export function frequency<T>(values: Iterable<T>, value: T): number {
  let count = 0;
  for (const other of checkIterable(values)) if (equals(value, other)) count++;
  return count;
}

/**
 * Returns whether no value of `a` is a character of the text. O(n + m).
 * @deprecated A string is read as its characters. Write `[text]`, or `[...text]` to mean that.
 * @example disjoint(['ab'], [...'ab']); // => true
 */
export function disjoint<T>(a: Iterable<T>, text: string & Iterable<T>): boolean;
/**
 * Returns whether `a` and `b` have no value in common. If either is a set (`a`, if both are), its
 * own `has` is called for each value of the other. Otherwise values are compared by `equals`, in
 * O(n + m).
 * @example disjoint([1, 2], [3, 4]); // => true
 */
export function disjoint<T>(a: Iterable<T>, b: Iterable<T>): boolean;
export function disjoint<T>(a: Iterable<T>, b: Iterable<T>): boolean {
  const [isShared, values] = isSet(a) ? [memberOf<T>(a), b] : [memberOf(b), a];
  for (const value of checkIterable(values)) if (isShared(value)) return false;
  return true;
}

/**
 * Returns whether each character of the text is in `a`. O(n + m).
 * @deprecated A string is read as its characters. Write `[text]`, or `[...text]` to mean that.
 * @example containsAll(['a', 'b'], [...'ab']); // => true
 */
export function containsAll<T>(a: Iterable<T>, text: string & Iterable<T>): boolean;
/**
 * Returns whether each value of `b` is in `a`. If `a` is a set, its own `has` is called once per
 * value. Otherwise values are compared by `equals`, in O(n + m).
 * @example containsAll([1, 2, 3], [3, 1]); // => true
 */
export function containsAll<T>(a: Iterable<T>, b: Iterable<T>): boolean;
export function containsAll<T>(a: Iterable<T>, b: Iterable<T>): boolean {
  const isPresent = memberOf(a);
  for (const value of checkIterable(b)) if (!isPresent(value)) return false;
  return true;
}

/**
 * Returns the index at which the target first occurs in the list, or -1. O(n + m).
 * @example indexOfSubList([0, 1, 2, 1, 2], [1, 2]); // => 1
 */
export function indexOfSubList<T>(list: List<T>, target: List<T>): number {
  const [vector, pattern] = [toVector(list), toVector(target, 'the target')];
  if (pattern.size > vector.size) return -1;
  if (pattern.size === 0) return 0;
  const end = vector.findIndex(matcher(pattern.toArray()));
  return end < 0 ? -1 : end - pattern.size + 1;
}

/**
 * Returns the index at which the target last occurs in the list, or -1. O(n + m).
 * @example lastIndexOfSubList([0, 1, 2, 1, 2], [1, 2]); // => 3
 */
export function lastIndexOfSubList<T>(list: List<T>, target: List<T>): number {
  const [vector, pattern] = [toVector(list), toVector(target, 'the target')];
  if (pattern.size > vector.size) return -1;
  if (pattern.size === 0) return vector.size;
  return vector.findLastIndex(matcher(pattern.toArray().reverse()));
}

/** Knuth-Morris-Pratt search. The result takes one value a call, and is true if a match ends. */
function matcher<T>(pattern: T[]): (value: T) => boolean {
  // The failure function: for each matched length, the length to fall back to on a mismatch.
  const fallback = [0, 0];
  const extend = (matched: number, value: T): number => {
    while (!equals(pattern[matched], value)) {
      if (matched === 0) return 0;
      matched = fallback[matched];
    }
    return matched + 1;
  };
  for (let i = 1; i < pattern.length; i++) fallback.push(extend(fallback[i], pattern[i]));
  let matched = 0;
  return (value) => (matched = extend(matched, value)) === pattern.length;
}
