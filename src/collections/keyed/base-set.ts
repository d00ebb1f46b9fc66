/* The methods that all three set classes share, written in terms of their tables. */
import { readAll } from '../../core/arrays.js';
import { checkFunction } from '../../core/checks.js';
import { Collection } from '../../core/collection.js';
import { EQUIVALENCE } from '../../core/equivalence.js';
import { type CollectionIterator, mapIterator } from '../../core/iterator.js';
import { nested } from '../../core/nested.js';
import { type KeyMapper, MAP_NEW, type ValueMapper } from '../../core/new-entries.js';
import { comparison, findEntry, fold, hashContents, isRival, keysOf } from './contents.js';
import { SET_KINDS, nextVersion, tableAmong } from './kind.js';
import { mapNew } from './map-new.js';
import {
  DIFFERENCE,
  INTERSECTION,
  KEYS,
  type Rule,
  SYMMETRIC_DIFFERENCE,
  type Table,
  UNION,
} from './table.js';

export type SetTable<T> = Table<T, undefined>;

/** This type accepts any persistent set: a `HashSet`, an `OrderedSet` or a `SortedSet`. */
export abstract class BaseSet<T> extends Collection<T> {
  /** Returns whether the value is present. O(log n). */
  abstract has(value: T): boolean;

  /** Returns a copy with the value added, unless an equal one is present. O(log n). */
  abstract add(value: T): BaseSet<T>;

  /** Returns a copy without the value. O(log n). */
  abstract delete(value: T): BaseSet<T>;

  /** @internal */
  [MAP_NEW](candidates: readonly unknown[], mapValue: ValueMapper, mapKey: KeyMapper): this {
    const before = own(this);
    const table = mapNew(before, candidates.map(tableOfSet), mapValue, mapKey);
    return nextVersion(SET_KINDS, this, before, table);
  }

  /** @internal */
  get [EQUIVALENCE](): unknown {
    return own(this).equivalence;
  }

  /**
   * Returns a copy with each character of the string added. O(n + m) for m characters, or
   * O(m log n) in an ordered set.
   * @deprecated A string stands for its characters here. Put it in an array.
   * @example OrderedSet.of('a', 'ab').union('ab'); // => OrderedSet {'a', 'ab', 'b'}
   */
  union(text: string & Iterable<T>): this;
  /**
   * Returns a copy with the given values added. Of two equal values, this set's is kept. O(n + m)
   * for m values, which a sorted set has to sort first; O(m log n) in an ordered set.
   * @example OrderedSet.of(1, 2).union([2, 3]); // => OrderedSet {1, 2, 3}
   */
  union(values: Iterable<T>): this;
  union(values: Iterable<T>): this {
    const before = own(this);
    const table = combined(before, values, UNION);
    const isTheirs = this.size === 0 && table.size > 0 && table === tableOfSet(values);
    return isTheirs ? (values as this) : nextVersion(SET_KINDS, this, before, table);
  }

  /**
   * Returns a copy with only the values that are characters of the string. O(n + m) for m
   * characters, or O(m log n) in an ordered set.
   * @deprecated A string stands for its characters here. Put it in an array.
   * @example OrderedSet.of('a', 'ab').intersection('ab'); // => OrderedSet {'a'}
   */
  intersection(text: string & Iterable<T>): this;
  /**
   * Returns a copy with only the values that are also among the given ones. O(n + m) for m values,
   * which a sorted set has to sort first; O(m log n) in an ordered set.
   * @example OrderedSet.of(1, 2).intersection([2, 3]); // => OrderedSet {2}
   */
  intersection(values: Iterable<T>): this;
  intersection(values: Iterable<T>): this {
    return combinedSet(this, values, INTERSECTION);
  }

  /**
   * Returns a copy without the values that are characters of the string. O(n + m) for m characters,
   * or O(m log n) in an ordered set.
   * @deprecated A string stands for its characters here. Put it in an array.
   * @example OrderedSet.of('a', 'ab').difference('ab'); // => OrderedSet {'ab'}
   */
  difference(text: string & Iterable<T>): this;
  /**
   * Returns a copy without any of the given values. O(n + m) for m values, which a sorted set has
   * to sort first; O(m log n) in an ordered set.
   * @example OrderedSet.of(1, 2).difference([2, 3]); // => OrderedSet {1}
   */
  difference(values: Iterable<T>): this;
  difference(values: Iterable<T>): this {
    return combinedSet(this, values, DIFFERENCE);
  }

  /**
   * Returns the values that are in this set or among the string's characters, but not both.
   * O(n + m) for m characters, or O(m log n) in an ordered set.
   * @deprecated A string stands for its characters here. Put it in an array.
   * @example OrderedSet.of('a', 'ab').symmetricDifference('ab'); // => OrderedSet {'ab', 'b'}
   */
  symmetricDifference(text: string & Iterable<T>): this;
  /**
   * Returns the values that are in this set or among the given ones, but not both. O(n + m) for m
   * values, which a sorted set has to sort first; O(m log n) in an ordered set.
   * @example OrderedSet.of(1, 2).symmetricDifference([2, 3]); // => OrderedSet {1, 3}
   */
  symmetricDifference(values: Iterable<T>): this;
  symmetricDifference(values: Iterable<T>): this {
    return combinedSet(this, values, SYMMETRIC_DIFFERENCE);
  }

  /**
   * Returns whether every value of this set is a character of the string. O(n + m) for m
   * characters, or O(m log n) in an ordered set.
   * @deprecated A string stands for its characters here. Put it in an array.
   * @example OrderedSet.of('a', 'ab').isSubsetOf('ab'); // => false
   */
  isSubsetOf(text: string & Iterable<T>): boolean;
  /**
   * Returns whether every value of this set is among the given ones. O(n + m) for m values, which a
   * sorted set has to sort first; O(m log n) in an ordered set.
   * @example OrderedSet.of(1, 2).isSubsetOf([1, 2, 3]); // => true
   */
  isSubsetOf(values: Iterable<T>): boolean;
  isSubsetOf(values: Iterable<T>): boolean {
    return isWithin(own(this), tableFromValues(own(this), values));
  }

  /**
   * Returns whether this set has every character of the string. O(n + m) for m characters, or
   * O(m log n) in an ordered set.
   * @deprecated A string stands for its characters here. Put it in an array.
   * @example OrderedSet.of('a', 'ab').isSupersetOf('ab'); // => false
   */
  isSupersetOf(text: string & Iterable<T>): boolean;
  /**
   * Returns whether this set has all of the given values. O(n + m) for m values, which a sorted set
   * has to sort first; O(m log n) in an ordered set.
   * @example OrderedSet.of(1, 2).isSupersetOf([2]); // => true
   */
  isSupersetOf(values: Iterable<T>): boolean;
  isSupersetOf(values: Iterable<T>): boolean {
    return isWithin(tableFromValues(own(this), values), own(this));
  }

  /**
   * Returns whether this set has no character of the string. O(n + m) for m characters, or
   * O(m log n) in an ordered set.
   * @deprecated A string stands for its characters here. Put it in an array.
   * @example OrderedSet.of('a', 'ab').isDisjointFrom('ab'); // => false
   */
  isDisjointFrom(text: string & Iterable<T>): boolean;
  /**
   * Returns whether this set has none of the given values. O(n + m) for m values, which a sorted
   * set has to sort first; O(m log n) in an ordered set.
   * @example OrderedSet.of(1, 2).isDisjointFrom([3, 4]); // => true
   */
  isDisjointFrom(values: Iterable<T>): boolean;
  isDisjointFrom(values: Iterable<T>): boolean {
    return combined(own(this), values, INTERSECTION).size === 0;
  }

  /** Returns an empty set with the same equivalence or comparator. O(1). */
  clear(): this {
    const before = own(this);
    return before.size === 0 ? this : nextVersion(SET_KINDS, this, before, before.load([]));
  }

  /** Calls the function with each value. O(n). */
  forEach(visit: (value: T) => void): void {
    own(this).forEach(onKey(visit));
  }

  /**
   * Folds the values in iteration order, starting with the first as the result. O(n).
   * @throws TypeError if there are no values.
   */
  reduce(reducer: (result: T, value: T) => T): T;
  /** Folds the values in iteration order, starting with `initial` as the result. O(n). */
  reduce<R>(reducer: (result: R, value: T) => R, initial: R): R;
  reduce<R>(reducer: (result: R, value: T) => R, ...initial: R[]): R {
    checkFunction(reducer);
    const step = (result: R, _: undefined, key: T): R => reducer(result, key);
    return fold(own(this), step, initial, (_, key) => key);
  }

  /** Returns whether any value passes the test. O(n). */
  some(test: (value: T) => unknown): boolean {
    return own(this).some(onKey(test));
  }

  /** Returns whether every value passes the test. O(n). */
  every(test: (value: T) => unknown): boolean {
    checkFunction(test);
    return !own(this).some((_, key) => !test(key));
  }

  /** Returns the first value that passes the type guard, or undefined if none does. O(n). */
  find<S extends T>(test: (value: T) => value is S): S | undefined;
  /** Returns the first value that passes the test, or undefined if none does. O(n). */
  find(test: (value: T) => unknown): T | undefined;
  find(test: (value: T) => unknown): T | undefined {
    return findEntry(own(this), onKey(test))?.[0];
  }

  /** Returns an iterator over the values. O(1) a step. */
  [Symbol.iterator](): CollectionIterator<T> {
    return own(this).iterate(KEYS);
  }

  /** Returns an iterator over the values. O(1) a step. */
  values(): CollectionIterator<T> {
    return own(this).iterate(KEYS);
  }

  /** Returns an iterator over the values, as a native Set's `keys` does. O(1) a step. */
  keys(): CollectionIterator<T> {
    return own(this).iterate(KEYS);
  }

  /** Returns an iterator over `[value, value]` pairs, as a native Set does. O(1) a step. */
  entries(): CollectionIterator<[T, T]> {
    return mapIterator(this, (value): [T, T] => [value, value]);
  }

  /** Returns the values in a new array. O(n). */
  toArray(): T[] {
    return keysOf(own(this));
  }

  /**
   * Returns whether `other` is a set of the same class with equal values, in the same order if the
   * class has one. O(n), skipping shared nodes.
   * @example HashSet.of(1, 2).equals(HashSet.of(2, 1)); // => true
   */
  equals(other: unknown): boolean {
    return isRival(this, other) && nested(...comparison(own(this), other, tableOfSet<T>));
  }

  /**
   * Returns a hash of the values, which is the same for equal sets. O(n) the first time, and then
   * O(1).
   * @example HashSet.of(1, 2).hashCode() === HashSet.of(2, 1).hashCode(); // => true
   */
  hashCode(): number {
    return hashContents(own(this));
  }
}

function combined<T>(table: SetTable<T>, values: Iterable<T>, rule: Rule): SetTable<T> {
  return table.combine(tableFromValues(table, values), rule);
}

function combinedSet<T, S extends BaseSet<T>>(set: S, values: Iterable<T>, rule: Rule): S {
  const before = own(set);
  return nextVersion(SET_KINDS, set, before, combined(before, values, rule));
}

function isWithin<T>(part: SetTable<T>, whole: SetTable<T>): boolean {
  return part.size <= whole.size && part.combine(whole, DIFFERENCE).size === 0;
}

/** Adapts a set's callback, which takes only the value, to a table's `(value, key)` visitor. */
export function onKey<T, R>(callback: (value: T) => R): (_: undefined, key: T) => R {
  checkFunction(callback);
  return (_, key) => callback(key);
}

export function tableOfSet<T>(value: unknown): SetTable<T> | undefined {
  return tableAmong(SET_KINDS, value);
}

function own<T>(set: BaseSet<T>): SetTable<T> {
  return tableAmong(SET_KINDS, set)!;
}

/** Loads the values into a table like `model`, or reuses their own table if it is compatible. */
export function tableFromValues<T>(model: SetTable<T>, values: Iterable<T>): SetTable<T> {
  const theirs = tableOfSet<T>(values);
  return model.isLike(theirs) ? theirs : model.load(readAll(values));
}

/** A table of the transformed keys, or the same table if no key changes. */
export function mapKeys<T>(table: SetTable<T>, transform: (value: T) => unknown): SetTable<T> {
  checkFunction(transform);
  const keys = keysOf<T, undefined>(table);
  const mapped = keys.map((key) => transform(key) as T);
  return mapped.every((key, i) => Object.is(key, keys[i])) ? table : table.load(mapped);
}
