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
 * A persistent set in natural order, or in that of the comparator it was made with. Two values that
 * tie are the same value; to keep both, use a `SortedList`.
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

  /** An empty set. O(1). */
  static empty<T>(comparator?: Comparator<T>): SortedSet<T> {
    return KIND.wrap(emptyTable<T>(comparator));
  }

  /** A set of the arguments, in natural order. Costs one sort. */
  static of<T>(...values: T[]): SortedSet<T> {
    return SortedSet.from(values);
  }

  /** A set of the values. Of equal ones, the first stays. Costs one sort: O(n) if sorted. */
  static from<T>(values: Iterable<T>, comparator?: Comparator<NoInfer<T>>): SortedSet<T> {
    return KIND.from(values, tableFromValues(emptyTable<T>(comparator), values));
  }

  /** An empty builder. O(1). */
  static builder<T>(comparator?: Comparator<T>): SortedSetBuilder<T> {
    return SortedSet.empty(comparator).toBuilder();
  }

  get size(): number {
    return this.#table.size;
  }

  get [Symbol.toStringTag](): 'SortedSet' {
    return 'SortedSet';
  }

  /** Whether the value is present. O(log n). */
  has(value: T): boolean {
    return this.#table.lookup(value, ABSENT) !== ABSENT;
  }

  /** Adds a value, unless an equal one is present. O(log n). */
  add(value: T): SortedSet<T> {
    const table = this.#table.put(value, undefined, null);
    return table === this.#table ? this : new SortedSet(INTERNAL, table);
  }

  /** Removes a value. O(log n). */
  delete(value: T): SortedSet<T> {
    return KIND.after(this, this.#table, this.#table.delete(value, null));
  }

  /** The order of the values. O(1). */
  get comparator(): OwnComparator<T> {
    return (this.#table.model as BTree<T, undefined>).comparator;
  }

  /** The least value, or undefined if there is none. O(log n). */
  first(): T | undefined {
    return this.at(0);
  }

  /** The greatest value, or undefined if there is none. O(log n). */
  last(): T | undefined {
    return this.at(-1);
  }

  /** The value at an index; a negative one counts from the end. O(log n). */
  at(index: number): T | undefined {
    return navigation.at(treeOf(this), index)?.[0];
  }

  /** How many values sort before this one, which need not be present. O(log n). */
  rank(value: T): number {
    return treeOf(this).before(value);
  }

  /** The last value at or before this value. O(log n). */
  floor(value: T): T | undefined {
    return navigation.floor(treeOf(this), value)?.[0];
  }

  /** The first value at or after this value. O(log n). */
  ceiling(value: T): T | undefined {
    return navigation.ceiling(treeOf(this), value)?.[0];
  }

  /** The last value strictly before this value. O(log n). */
  lower(value: T): T | undefined {
    return navigation.lower(treeOf(this), value)?.[0];
  }

  /** The first value strictly after this value. O(log n). */
  higher(value: T): T | undefined {
    return navigation.higher(treeOf(this), value)?.[0];
  }

  /** The part within the bounds, such as `{ gte: 1, lt: 5 }`. O(log n). */
  range(bounds: Bounds<T>): SortedSet<T> {
    return KIND.from(this, navigation.range(treeOf(this), bounds));
  }

  /** The part from index `start` up to `end`, clamping as an Array's `slice` does. O(log n). */
  slice(start?: number, end?: number): SortedSet<T> {
    return KIND.from(this, navigation.slice(treeOf(this), start, end));
  }

  /** An iterator from the greatest value to the least. O(1) a step. */
  descending(): CollectionIterator<T> {
    return treeOf(this).iterate(KEYS, true);
  }

  /** The index of the value, or -1. O(log n). */
  indexOf(value: T): number {
    return navigation.indexOf(treeOf(this), value);
  }

  /**
   * The part from the value `from` up to, but not including, `to`. O(log n).
   * @throws RangeError if `from` sorts after `to`.
   */
  subSet(from: T, to: T): SortedSet<T> {
    return KIND.from(this, navigation.between(treeOf(this), from, to));
  }

  /** The values in another order. Of those that now tie, the first stays. Costs one sort. */
  withComparator(comparator: Comparator<T>): SortedSet<T> {
    return SortedSet.from(this, checkFunction(comparator, 'the comparator'));
  }

  /** The values that pass the test. O(n). */
  filter<S extends T>(test: (value: T) => value is S): SortedSet<S>;
  filter(test: (value: T) => unknown): SortedSet<T>;
  filter(test: (value: T) => unknown): SortedSet<T> {
    return KIND.after(this, this.#table, this.#table.filter(onKey(test)));
  }

  /** The function's result for each value, in a set with the same comparator. Costs one sort. */
  map<U>(transform: (value: T) => U): SortedSet<U> {
    return KIND.after(this, this.#table, mapKeys(this.#table, transform));
  }

  /** A builder that starts with these values, and can never change this set. O(1). */
  toBuilder(): SortedSetBuilder<T> {
    return new SortedSetBuilder<T>(INTERNAL, this, this.#table, (built) => KIND.compact(built));
  }

  /** Lets the function change a builder, and returns what it built. O(1), plus the changes. */
  edit(change: (builder: SortedSetBuilder<T>) => void): SortedSet<T> {
    return edited(this, change);
  }
}

/** The mutable counterpart of a {@link SortedSet}. */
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
