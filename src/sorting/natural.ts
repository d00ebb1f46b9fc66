/* Natural order, and the checks on what a user's comparator returns. */
import { type AnyCollection, isDate, isObject, isVector } from '../core/kinds.js';
import { nested } from '../core/nested.js';
import { describe } from '../core/print.js';

/**
 * Returns a negative number if `a` comes first, a positive one if `b` does, and 0 for a tie. NaN is
 * a tie in a sort or a SortedList, but a SortedMap or SortedSet may throw a TypeError for it.
 */
export type Comparator<T> = (a: T, b: T) => number;

/** A comparator typed as a method, so that a `SortedList<Cat>` is also a `SortedList<Animal>`. */
export type OwnComparator<T> = { compare(a: T, b: T): number }['compare'];

/** An object with a natural order of its own. */
export interface Comparable<T> {
  /** Returns a negative number if this comes first, a positive one if `other` does, or else 0. */
  compareTo(other: T): number;
}

/**
 * Compares two values in the default order. It orders numbers (-0 ties with 0, NaN is last),
 * bigints, strings by UTF-16 unit, booleans, Dates, {@link Comparable}s, and arrays or Vectors
 * element by element. O(1), or O(n) in the length of a string or list.
 * @throws TypeError for mixed kinds, `null`, `undefined` and all else.
 * @example [10, 9, 1].sort(naturalOrder); // => [ 1, 9, 10 ]
 */
export function naturalOrder(a: unknown, b: unknown): number {
  if (typeof a === 'number' && typeof b === 'number') return compareNumbers(a, b);
  if (typeof a === 'string' && typeof b === 'string') return a < b ? -1 : a === b ? 0 : 1;
  if (typeof a === typeof b && (typeof a === 'bigint' || typeof a === 'boolean'))
    return a < (b as typeof a) ? -1 : a === b ? 0 : 1;
  if (isComparable(a) && isComparable(b)) return orderOrNaN(compareComparables, a, b);
  if (isDate(a) && isDate(b)) return compareNumbers(a.getTime(), b.getTime());
  if (isList(a) && isList(b)) return nested(compareLists, a, b, 'size' in a ? a.size : a.length);
  throw new TypeError(`${describe(a)} and ${describe(b)} have no natural order`);
}

function compareComparables(a: Comparable<unknown>, b: Comparable<unknown>): number {
  return a.compareTo(b);
}

function compareLists(a: Iterable<unknown>, b: Iterable<unknown>): number {
  return compareSequences(a, b, naturalOrder);
}

/**
 * Calls a user's comparator. NaN counts as a tie only if each value also gives NaN against itself,
 * as infinities do under `a - b`. Any other NaN is returned.
 */
export function orderOrNaN<T>(comparator: Comparator<T>, a: T, b: T): number {
  const order = comparator(a, b);
  if (typeof order !== 'number') throw notAnOrder(order, a, b);
  if (order === order) return order || 0;
  return Number.isNaN(comparator(a, a)) && Number.isNaN(comparator(b, b)) ? 0 : NaN;
}

/** Compares keys of a sorted map or set. It throws on NaN, since a false tie would merge keys. */
export function compareKeys<K>(comparator: Comparator<K>, a: K, b: K): number {
  const order = orderOrNaN(comparator, a, b);
  if (order !== order) throw notAnOrder(order, a, b);
  return order;
}

/** Calls a user's comparator, and checks its result with `checkOrder`. */
export function compareWith<T>(comparator: Comparator<T>, a: T, b: T): number {
  return checkOrder(comparator(a, b), a, b);
}

/** Checks what a user's comparator returned for `a` and `b`, and turns NaN into a tie. */
export function checkOrder(order: unknown, a: unknown, b: unknown): number {
  if (typeof order !== 'number') throw notAnOrder(order, a, b);
  return order || 0;
}

function notAnOrder(order: unknown, a: unknown, b: unknown): TypeError {
  return new TypeError(
    `Comparing ${describe(a)} with ${describe(b)} gave ${describe(order)}, which is not a number`,
  );
}

function compareNumbers(a: number, b: number): number {
  return a < b ? -1 : a > b ? 1 : a === b ? 0 : Number(a !== a) - Number(b !== b);
}

export function compareTexts(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

/** Lexicographic order: the first difference decides, and a prefix comes first. */
export function compareSequences(
  a: Iterable<unknown>,
  b: Iterable<unknown>,
  compareItems: Comparator<unknown>,
): number {
  const theirs = b[Symbol.iterator]();
  let tie = 0;
  for (const mine of a) {
    const step = theirs.next();
    const order = step.done ? 1 : compareItems(mine, step.value);
    if (order) return order;
    // Pass a NaN on, so that the caller does not mistake it for a tie.
    tie += order;
  }
  return theirs.next().done ? tie : -1;
}

function isComparable(value: unknown): value is Comparable<unknown> {
  return isObject(value) && typeof value.compareTo === 'function';
}

function isList(value: unknown): value is unknown[] | AnyCollection {
  return Array.isArray(value) || isVector(value);
}
