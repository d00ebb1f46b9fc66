import { readAll } from '../../core/arrays';
import { checkFunction } from '../../core/checks';
import { Collection } from '../../core/collection';
import { EQUIVALENCE } from '../../core/equivalence';
import { checkInternal, INTERNAL } from '../../core/internal';
import { type CollectionIterator, mapIterator } from '../../core/iterator';
import { nested } from '../../core/nested';
import { openWindow, WindowOn } from '../../core/window';
import { comparison, isRival, findEntry, fold, hashContents, keysOf } from './contents';
import {
  DIFFERENCE,
  INTERSECTION,
  KEYS,
  type Rule,
  SYMMETRIC_DIFFERENCE,
  type Table,
  UNION,
  type Wrap,
} from './table';

export type SetTable<T> = Table<T, undefined>;

/**
 * What the sets share. Each set writes `has`, `add` and `delete` itself, as the maps do.
 *
 * The set algebra takes any iterable, and judges its values by this set's equivalence or
 * comparator. In a hash or sorted set it costs O(n + m) at most, skips what the two share, and
 * adopts what the other side does not touch. In an ordered set it costs O(log n) a value.
 */
export abstract class BaseSet<T> extends Collection<T> {
  readonly #table: SetTable<T>;
  readonly #wrap: Wrap<unknown>;
  /** @internal */
  declare readonly _contents: object;

  /** @internal */
  constructor(key: object, table: SetTable<T>, wrap: Wrap<unknown>) {
    super();
    checkInternal(key);
    this.#table = table;
    this.#wrap = wrap;
    this._contents = openWindow(new WindowOn(this));
  }

  /** @internal */
  static unwrap<T>(key: object, value: unknown): SetTable<T> | undefined {
    checkInternal(key);
    return value instanceof BaseSet ? value.#table : undefined;
  }

  /** @internal */
  static rewrap<T>(key: object, set: BaseSet<T>, table: SetTable<T>): BaseSet<T> {
    checkInternal(key);
    return table === set.#table ? set : (set.#wrap(table as never) as BaseSet<T>);
  }

  abstract has(value: T): boolean;

  abstract add(value: T): BaseSet<T>;

  abstract delete(value: T): BaseSet<T>;

  get size(): number {
    return this.#table.size;
  }

  /** @internal */
  get [EQUIVALENCE](): unknown {
    return this.#table.how;
  }

  /** @deprecated A string stands for its characters here. Put it in an array. */
  union(text: string & Iterable<T>): this;
  /** The values in either. Of two equal values, this set's stays. */
  union(values: Iterable<T>): this;
  union(values: Iterable<T>): this {
    return setWithTable(this, combined(this.#table, values, UNION));
  }

  /** @deprecated A string stands for its characters here. Put it in an array. */
  intersection(text: string & Iterable<T>): this;
  /** This set's values that are also among the others. */
  intersection(values: Iterable<T>): this;
  intersection(values: Iterable<T>): this {
    return setWithTable(this, combined(this.#table, values, INTERSECTION));
  }

  /** @deprecated A string stands for its characters here. Put it in an array. */
  difference(text: string & Iterable<T>): this;
  /** This set's values that are not among the others. */
  difference(values: Iterable<T>): this;
  difference(values: Iterable<T>): this {
    return setWithTable(this, combined(this.#table, values, DIFFERENCE));
  }

  /** @deprecated A string stands for its characters here. Put it in an array. */
  symmetricDifference(text: string & Iterable<T>): this;
  /** The values in just one of the two. */
  symmetricDifference(values: Iterable<T>): this;
  symmetricDifference(values: Iterable<T>): this {
    return setWithTable(this, combined(this.#table, values, SYMMETRIC_DIFFERENCE));
  }

  /** @deprecated A string stands for its characters here. Put it in an array. */
  isSubsetOf(text: string & Iterable<T>): boolean;
  /** Whether all of this set's values are among the others. */
  isSubsetOf(values: Iterable<T>): boolean;
  isSubsetOf(values: Iterable<T>): boolean {
    return isWithin(this.#table, tableFromValues(this.#table, values));
  }

  /** @deprecated A string stands for its characters here. Put it in an array. */
  isSupersetOf(text: string & Iterable<T>): boolean;
  /** Whether this set has all the values. */
  isSupersetOf(values: Iterable<T>): boolean;
  isSupersetOf(values: Iterable<T>): boolean {
    return isWithin(tableFromValues(this.#table, values), this.#table);
  }

  /** @deprecated A string stands for its characters here. Put it in an array. */
  isDisjointFrom(text: string & Iterable<T>): boolean;
  /** Whether this set has none of the values. */
  isDisjointFrom(values: Iterable<T>): boolean;
  isDisjointFrom(values: Iterable<T>): boolean {
    return combined(this.#table, values, INTERSECTION).size === 0;
  }

  /** An empty set with the same equivalence or comparator. O(1). */
  clear(): this {
    return this.size === 0 ? this : setWithTable(this, this.#table.load([]));
  }

  /** Calls the function with each value. O(n). */
  forEach(visit: (value: T) => void): void {
    this.#table.forEach(onKey(visit));
  }

  /** Folds the values, as an Array's `reduce` does. O(n). */
  reduce(reducer: (result: T, value: T) => T): T;
  reduce<R>(reducer: (result: R, value: T) => R, initial: R): R;
  reduce<R>(reducer: (result: R, value: T) => R, ...initial: R[]): R {
    checkFunction(reducer);
    const step = (result: R, _: undefined, key: T): R => reducer(result, key);
    return fold(this.#table, step, initial, (_, key) => key);
  }

  /** Whether any value passes the test. O(n). */
  some(test: (value: T) => unknown): boolean {
    return this.#table.some(onKey(test));
  }

  /** Whether all values pass the test. O(n). */
  every(test: (value: T) => unknown): boolean {
    checkFunction(test);
    return !this.#table.some((_, key) => !test(key));
  }

  /** The first value that passes the test. O(n). */
  find<S extends T>(test: (value: T) => value is S): S | undefined;
  find(test: (value: T) => unknown): T | undefined;
  find(test: (value: T) => unknown): T | undefined {
    return findEntry(this.#table, onKey(test))?.[0];
  }

  /** The values. O(1) a step. */
  [Symbol.iterator](): CollectionIterator<T> {
    return this.#table.iterate(KEYS);
  }

  /** The values. O(1) a step. */
  values(): CollectionIterator<T> {
    return this.#table.iterate(KEYS);
  }

  /** The values, as in a native Set. O(1) a step. */
  keys(): CollectionIterator<T> {
    return this.#table.iterate(KEYS);
  }

  /** `[value, value]` pairs, as in a native Set. O(1) a step. */
  entries(): CollectionIterator<[T, T]> {
    return mapIterator(this, (value): [T, T] => [value, value]);
  }

  /** The values in a new array. O(n). */
  toArray(): T[] {
    return keysOf(this.#table);
  }

  /**
   * Whether `other` is a set of the same class with equal values, in the same order if the class
   * has one. O(n), less what they share.
   */
  equals(other: unknown): boolean {
    return isRival(this, other) && nested(...comparison(this.#table, other, tableOfSet(other)));
  }

  /** A hash of the values. O(n) the first time, and then O(1). */
  hashCode(): number {
    return hashContents(this.#table);
  }
}

function combined<T>(table: SetTable<T>, values: Iterable<T>, rule: Rule): SetTable<T> {
  return table.combine(tableFromValues(table, values), rule);
}

function isWithin<T>(part: SetTable<T>, whole: SetTable<T>): boolean {
  return part.size <= whole.size && part.combine(whole, DIFFERENCE).size === 0;
}

/** Turns a set's callback, which gets the value alone, into a table's. */
export function onKey<T, R>(callback: (value: T) => R): (_: undefined, key: T) => R {
  checkFunction(callback);
  return (_, key) => callback(key);
}

export function tableOfSet<T>(value: unknown): SetTable<T> | undefined {
  return BaseSet.unwrap(INTERNAL, value);
}

/** What `mapWithTable` is to a map. */
export function setWithTable<S, T>(model: unknown, table: SetTable<T>): S {
  return BaseSet.rewrap(INTERNAL, model as BaseSet<T>, table) as S;
}

/** The values in a table like `model`: their own table if they have such a one. */
export function tableFromValues<T, S extends SetTable<T>>(model: S, values: Iterable<T>): S {
  const own = tableOfSet<T>(values);
  return (model.isLike(own) ? own : model.load(readAll(values))) as S;
}

/** The table of what `transform` makes of each key, or the same table if that is no change. */
export function mapKeys<T, S extends SetTable<T>>(table: S, transform: (value: T) => unknown): S {
  checkFunction(transform);
  const keys = keysOf<T, undefined>(table);
  const mapped = keys.map((key) => transform(key) as T);
  return mapped.every((key, i) => Object.is(key, keys[i])) ? table : (table.load(mapped) as S);
}
