import { checkFunction } from '../../core/checks.js';
import { edited } from '../../core/collection.js';
import { checkInternal, INTERNAL } from '../../core/internal.js';
import { inspectionProxy, SET_TARGET } from '../../core/inspection.js';
import type { CollectionIterator } from '../../core/iterator.js';
import { BaseSet, mapKeys, onKey, tableFromValues, type SetTable } from '../keyed/base-set.js';
import { defineKind, SET_KINDS } from '../keyed/kind.js';
import { SetBuilder } from '../keyed/set-builder.js';
import { ABSENT, KEYS } from '../keyed/table.js';
import { type Comparator, naturalOrder, type OwnComparator } from '../../sorting/natural.js';
import { type BTree, emptyKeyTree } from './btree/btree.js';
import type { Bounds } from './navigation.js';
import * as navigation from './navigation.js';

/**
 * A SortedSet is a persistent set in natural order, or in that of the comparator it was made with.
 * Two values that tie are the same value; to keep both, use a `SortedList`. Finding, adding or
 * deleting a value is O(log n).
 * @example SortedSet.of(3, 1).add(2); // => SortedSet {1, 2, 3}
 */
export class SortedSet<T> extends BaseSet<T> {
  /** @internal */
  static override readonly name: string = 'SortedSet';

  #table: SetTable<T>;

  /** @internal */
  declare readonly _contents: object;

  /** @deprecated It always throws, and is declared only so that `instanceof` checks compile. Use `empty` or `from`. */
  constructor(...internal: [unknown, unknown, unknown]);
  /** @internal */
  constructor(key: object, table: SetTable<T>);
  constructor(key: object, table: SetTable<T>) {
    super();
    checkInternal(key);
    this.#table = table;
    this._contents = inspectionProxy(table, SET_TARGET);
  }

  /** @internal */
  static unwrap(key: object, value: object): unknown {
    checkInternal(key);
    return #table in value && value instanceof SortedSet ? value.#table : undefined;
  }

  /** @internal Ranks and ranges need a tree, so this replaces a flat table with one for good. */
  static treeOf<T>(key: object, set: SortedSet<T>): BTree<T, undefined> {
    checkInternal(key);
    const tree = set.#table.tree();
    try {
      if (tree.size > 0) set.#table = tree;
    } catch {
      // Babel's loose mode turns the field into a property, which a frozen set cannot change.
    }
    return tree as BTree<T, undefined>;
  }

  /** Returns an empty set, ordered by the comparator or in natural order. O(1). */
  static empty<T>(comparator?: Comparator<T>): SortedSet<T> {
    return KIND.wrap(emptyTable<T>(comparator));
  }

  /** Returns a set of the arguments, in natural order. O(n log n), or O(n) for sorted input. */
  static of<T>(...values: T[]): SortedSet<T> {
    return SortedSet.from(values);
  }

  /**
   * Returns a set of the values. Of those that tie, the first stays. O(n log n), or O(n) for sorted
   * input.
   * @example SortedSet.from([2, 1, 2]); // => SortedSet {1, 2}
   */
  static from<T>(values: Iterable<T>, comparator?: Comparator<NoInfer<T>>): SortedSet<T> {
    return KIND.from(values, tableFromValues(emptyTable<T>(comparator), values));
  }

  /**
   * Returns an empty builder, ordered by the comparator or in natural order. O(1).
   * @example SortedSet.builder<number>().add(2).add(3).build(); // => SortedSet {2, 3}
   */
  static builder<T>(comparator?: Comparator<T>): SortedSetBuilder<T> {
    return SortedSet.empty(comparator).toBuilder();
  }

  get size(): number {
    return this.#table.size;
  }

  get [Symbol.toStringTag](): 'SortedSet' {
    return 'SortedSet';
  }

  /** Returns whether the value is present. O(log n). */
  has(value: T): boolean {
    return this.#table.lookup(value, ABSENT) !== ABSENT;
  }

  /** Returns a copy with the value added, unless one that ties with it is present. O(log n). */
  add(value: T): SortedSet<T> {
    const table = this.#table.put(value, undefined, null);
    return table === this.#table ? this : new SortedSet(INTERNAL, table);
  }

  /** Returns a copy without the value. O(log n). */
  delete(value: T): SortedSet<T> {
    return KIND.after(this, this.#table, this.#table.delete(value, null));
  }

  /** This comparator orders the values. O(1). */
  get comparator(): OwnComparator<T> {
    return (this.#table.model as BTree<T, undefined>).comparator;
  }

  /** Returns the least value, or undefined if there is none. O(log n). */
  first(): T | undefined {
    return this.at(0);
  }

  /** Returns the greatest value, or undefined if there is none. O(log n). */
  last(): T | undefined {
    return this.at(-1);
  }

  /**
   * Returns the value at an index, or undefined. A negative index counts from the end. O(log n).
   */
  at(index: number): T | undefined {
    return navigation.at(treeOf(this), index)?.[0];
  }

  /**
   * Returns how many values sort before this one, which need not be present. O(log n).
   * @example SortedSet.of(10, 20, 30).rank(25); // => 2
   */
  rank(value: T): number {
    return treeOf(this).before(value);
  }

  /**
   * Returns the last value that sorts at or before this one, or undefined. O(log n).
   * @example SortedSet.of(10, 20, 30).floor(25); // => 20
   */
  floor(value: T): T | undefined {
    return navigation.floor(treeOf(this), value)?.[0];
  }

  /**
   * Returns the first value that sorts at or after this one, or undefined. O(log n).
   * @example SortedSet.of(10, 20, 30).ceiling(25); // => 30
   */
  ceiling(value: T): T | undefined {
    return navigation.ceiling(treeOf(this), value)?.[0];
  }

  /**
   * Returns the last value that sorts strictly before this one, or undefined. O(log n).
   * @example SortedSet.of(10, 20, 30).lower(20); // => 10
   */
  lower(value: T): T | undefined {
    return navigation.lower(treeOf(this), value)?.[0];
  }

  /**
   * Returns the first value that sorts strictly after this one, or undefined. O(log n).
   * @example SortedSet.of(10, 20, 30).higher(20); // => 30
   */
  higher(value: T): T | undefined {
    return navigation.higher(treeOf(this), value)?.[0];
  }

  /**
   * Returns a copy with only the values that are within the bounds. O(log n).
   * @example SortedSet.of(10, 20, 30).range({ gte: 10, lt: 30 }); // => SortedSet {10, 20}
   */
  range(bounds: Bounds<T>): SortedSet<T> {
    return KIND.from(this, navigation.range(treeOf(this), bounds));
  }

  /**
   * Returns the values from index `start` up to, but not including, `end`. It clamps the indices as
   * an Array's `slice` does. O(log n).
   */
  slice(start?: number, end?: number): SortedSet<T> {
    return KIND.from(this, navigation.slice(treeOf(this), start, end));
  }

  /**
   * Returns an iterator from the greatest value to the least. O(1) a step.
   * @example Array.from(SortedSet.of(10, 20, 30).descending()); // => [ 30, 20, 10 ]
   */
  descending(): CollectionIterator<T> {
    return treeOf(this).iterate(KEYS, true);
  }

  /** Returns the index of the value, or -1. O(log n). */
  indexOf(value: T): number {
    return navigation.indexOf(treeOf(this), value);
  }

  /**
   * Returns the values from `from` up to, but not including, `to`. O(log n).
   * @throws RangeError if `from` sorts after `to`.
   * @example SortedSet.of(10, 20, 30).subSet(10, 30); // => SortedSet {10, 20}
   */
  subSet(from: T, to: T): SortedSet<T> {
    return KIND.from(this, navigation.between(treeOf(this), from, to));
  }

  /**
   * Returns a copy ordered by another comparator. Of values that now tie, the first stays.
   * O(n log n).
   * @example SortedSet.of(1, 2, 3).withComparator((a, b) => b - a); // => SortedSet {3, 2, 1}
   */
  withComparator(comparator: Comparator<T>): SortedSet<T> {
    return SortedSet.from(this, checkFunction(comparator, 'the comparator'));
  }

  /** Returns a copy with only the values that pass the type guard, typed to match. O(n). */
  filter<S extends T>(test: (value: T) => value is S): SortedSet<S>;
  /** Returns a copy with only the values that pass the test. O(n). */
  filter(test: (value: T) => unknown): SortedSet<T>;
  filter(test: (value: T) => unknown): SortedSet<T> {
    return KIND.after(this, this.#table, this.#table.filter(onKey(test)));
  }

  /**
   * Returns a set of the function's result for each value, with the same comparator. O(n log n), or
   * O(n) if the results are in order.
   */
  map<U>(transform: (value: T) => U): SortedSet<U> {
    return KIND.after(this, this.#table, mapKeys(this.#table, transform));
  }

  /**
   * Returns a builder that starts with these values, and can never change this set. O(1).
   * @example
   * const builder = SortedSet.of(1).toBuilder();
   * builder.add(2).add(3).build(); // => SortedSet {1, 2, 3}
   */
  toBuilder(): SortedSetBuilder<T> {
    return new SortedSetBuilder<T>(INTERNAL, this, this.#table, (built) => KIND.compact(built));
  }

  /**
   * Calls the function with a builder of these values, and returns what it built. O(1), plus the
   * changes.
   * @example
   * const before = SortedSet.of(1);
   * before.edit((builder) => builder.add(2).add(3)); // => SortedSet {1, 2, 3}
   */
  edit(change: (builder: SortedSetBuilder<T>) => void): SortedSet<T> {
    return edited(this, change);
  }
}

/**
 * A SortedSetBuilder is a mutable set. It becomes a {@link SortedSet} in O(1).
 * @example SortedSet.builder<number>().add(1).add(2).build(); // => SortedSet {1, 2}
 */
export class SortedSetBuilder<T> extends SetBuilder<T, SortedSet<T>> {
  get [Symbol.toStringTag](): 'SortedSetBuilder' {
    return 'SortedSetBuilder';
  }
}

const KIND = /*@__PURE__*/ defineKind(SET_KINDS, SortedSet, emptyKeyTree);

function emptyTable<T>(comparator: Comparator<T> = naturalOrder): SetTable<T> {
  return comparator === naturalOrder ? KIND.emptyTable : emptyKeyTree(comparator);
}

function treeOf<T>(set: SortedSet<T>): BTree<T, undefined> {
  return SortedSet.treeOf(INTERNAL, set);
}
