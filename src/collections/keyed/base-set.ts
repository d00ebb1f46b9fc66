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

/** Any persistent set: what `HashSet`, `OrderedSet` and `SortedSet` have in common. */
export abstract class BaseSet<T> extends Collection<T> {
  abstract has(value: T): boolean;

  abstract add(value: T): BaseSet<T>;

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

  /** @deprecated A string stands for its characters here. Put it in an array. */
  union(text: string & Iterable<T>): this;
  /**
   * The values in either set. Of two equal values, the one in this set is kept.
   * O(n + m), or O(log n) per value in an ordered set.
   */
  union(values: Iterable<T>): this;
  union(values: Iterable<T>): this {
    const before = own(this);
    const table = combined(before, values, UNION);
    const isTheirs = this.size === 0 && table.size > 0 && table === tableOfSet(values);
    return isTheirs ? (values as this) : nextVersion(SET_KINDS, this, before, table);
  }

  /** @deprecated A string stands for its characters here. Put it in an array. */
  intersection(text: string & Iterable<T>): this;
  /** This set's values that are also among the others. Costs what `union` does. */
  intersection(values: Iterable<T>): this;
  intersection(values: Iterable<T>): this {
    return combinedSet(this, values, INTERSECTION);
  }

  /** @deprecated A string stands for its characters here. Put it in an array. */
  difference(text: string & Iterable<T>): this;
  /** This set's values that are not among the others. Costs what `union` does. */
  difference(values: Iterable<T>): this;
  difference(values: Iterable<T>): this {
    return combinedSet(this, values, DIFFERENCE);
  }

  /** @deprecated A string stands for its characters here. Put it in an array. */
  symmetricDifference(text: string & Iterable<T>): this;
  /** The values in just one of the two. Costs what `union` does. */
  symmetricDifference(values: Iterable<T>): this;
  symmetricDifference(values: Iterable<T>): this {
    return combinedSet(this, values, SYMMETRIC_DIFFERENCE);
  }

  /** @deprecated A string stands for its characters here. Put it in an array. */
  isSubsetOf(text: string & Iterable<T>): boolean;
  /** Whether all of this set's values are among the others. Costs what `union` does. */
  isSubsetOf(values: Iterable<T>): boolean;
  isSubsetOf(values: Iterable<T>): boolean {
    return isWithin(own(this), tableFromValues(own(this), values));
  }

  /** @deprecated A string stands for its characters here. Put it in an array. */
  isSupersetOf(text: string & Iterable<T>): boolean;
  /** Whether this set has all the values. Costs what `union` does. */
  isSupersetOf(values: Iterable<T>): boolean;
  isSupersetOf(values: Iterable<T>): boolean {
    return isWithin(tableFromValues(own(this), values), own(this));
  }

  /** @deprecated A string stands for its characters here. Put it in an array. */
  isDisjointFrom(text: string & Iterable<T>): boolean;
  /** Whether this set has none of the values. Costs what `union` does. */
  isDisjointFrom(values: Iterable<T>): boolean;
  isDisjointFrom(values: Iterable<T>): boolean {
    return combined(own(this), values, INTERSECTION).size === 0;
  }

  /** An empty set with the same equivalence or comparator. O(1). */
  clear(): this {
    const before = own(this);
    return before.size === 0 ? this : nextVersion(SET_KINDS, this, before, before.load([]));
  }

  /** Calls the function with each value. O(n). */
  forEach(visit: (value: T) => void): void {
    own(this).forEach(onKey(visit));
  }

  /** Folds the values, as an Array's `reduce` does. O(n). */
  reduce(reducer: (result: T, value: T) => T): T;
  reduce<R>(reducer: (result: R, value: T) => R, initial: R): R;
  reduce<R>(reducer: (result: R, value: T) => R, ...initial: R[]): R {
    checkFunction(reducer);
    const step = (result: R, _: undefined, key: T): R => reducer(result, key);
    return fold(own(this), step, initial, (_, key) => key);
  }

  /** Whether any value passes the test. O(n). */
  some(test: (value: T) => unknown): boolean {
    return own(this).some(onKey(test));
  }

  /** Whether all values pass the test. O(n). */
  every(test: (value: T) => unknown): boolean {
    checkFunction(test);
    return !own(this).some((_, key) => !test(key));
  }

  /** The first value that passes the test. O(n). */
  find<S extends T>(test: (value: T) => value is S): S | undefined;
  find(test: (value: T) => unknown): T | undefined;
  find(test: (value: T) => unknown): T | undefined {
    return findEntry(own(this), onKey(test))?.[0];
  }

  /** The values. O(1) a step. */
  [Symbol.iterator](): CollectionIterator<T> {
    return own(this).iterate(KEYS);
  }

  /** The values. O(1) a step. */
  values(): CollectionIterator<T> {
    return own(this).iterate(KEYS);
  }

  /** The values, as in a native Set. O(1) a step. */
  keys(): CollectionIterator<T> {
    return own(this).iterate(KEYS);
  }

  /** `[value, value]` pairs, as in a native Set. O(1) a step. */
  entries(): CollectionIterator<[T, T]> {
    return mapIterator(this, (value): [T, T] => [value, value]);
  }

  /** The values in a new array. O(n). */
  toArray(): T[] {
    return keysOf(own(this));
  }

  /**
   * Whether `other` is a set of the same class with equal values, in the same order if the class
   * has one. O(n), skipping shared nodes.
   */
  equals(other: unknown): boolean {
    return isRival(this, other) && nested(...comparison(own(this), other, tableOfSet<T>));
  }

  /** A hash of the values. O(n) the first time, and then O(1). */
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
