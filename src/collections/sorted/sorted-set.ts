import { checkFunction } from '../../core/checks';
import { edited } from '../../core/collection';
import { INTERNAL } from '../../core/internal';
import type { CollectionIterator } from '../../core/iterator';
import {
  BaseSet,
  mapKeys,
  onKey,
  tableFromValues,
  setWithTable,
  tableOfSet,
} from '../keyed/base-set';
import { SetBuilder } from '../keyed/set-builder';
import { ABSENT, KEYS } from '../keyed/table';
import { type Comparator, naturalOrder, type OwnComparator } from '../../sorting/natural';
import { type BTree, emptyKeyTree } from './btree/btree';
import {
  at,
  between,
  type Bounds,
  ceiling,
  floor,
  higher,
  indexOf,
  lower,
  range,
  slice,
} from './navigation';

/**
 * A persistent set in natural order, or in that of the comparator it was made with. Two values that
 * tie are the same value; to keep both, use a `SortedList`.
 */
export class SortedSet<T> extends BaseSet<T> {
  /** @internal */
  static override readonly name: string = 'SortedSet';

  readonly #tree: BTree<T, undefined>;

  /** @internal */
  constructor(key: object, tree: BTree<T, undefined>) {
    super(key, tree, sortedSetOf);
    this.#tree = tree;
  }

  /** An empty set. O(1). */
  static empty<T>(comparator?: Comparator<T>): SortedSet<T> {
    return sortedSetOf(emptyKeyTree(comparator));
  }

  /** A set of the arguments, in natural order. Costs one sort. */
  static of<T>(...values: T[]): SortedSet<T> {
    return SortedSet.from(values);
  }

  /** A set of the values. Of equal ones, the first stays. Costs one sort: O(n) if sorted. */
  static from<T>(values: Iterable<T>, comparator?: Comparator<NoInfer<T>>): SortedSet<T> {
    const tree = tableFromValues(emptyKeyTree<T, undefined>(comparator), values);
    return tree === tableOfSet(values) ? (values as SortedSet<T>) : sortedSetOf(tree);
  }

  /** An empty builder. O(1). */
  static builder<T>(comparator?: Comparator<T>): SortedSetBuilder<T> {
    return SortedSet.empty(comparator).toBuilder();
  }

  get [Symbol.toStringTag](): 'SortedSet' {
    return 'SortedSet';
  }

  /** Whether the value is present. O(log n). */
  has(value: T): boolean {
    return this.#tree.lookup(value, ABSENT) !== ABSENT;
  }

  /** Adds a value, unless an equal one is present. O(log n). */
  add(value: T): SortedSet<T> {
    return setWithTable(this, this.#tree.put(value, undefined, null));
  }

  /** Removes a value. O(log n). */
  delete(value: T): SortedSet<T> {
    return setWithTable(this, this.#tree.delete(value, null));
  }

  /** The order of the values. */
  get comparator(): OwnComparator<T> {
    return this.#tree.comparator;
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
    return at(this.#tree, index)?.[0];
  }

  /** How many values sort before this one, which need not be present. O(log n). */
  rank(value: T): number {
    return this.#tree.before(value);
  }

  /** The last value at or before this value. O(log n). */
  floor(value: T): T | undefined {
    return floor(this.#tree, value)?.[0];
  }

  /** The first value at or after this value. O(log n). */
  ceiling(value: T): T | undefined {
    return ceiling(this.#tree, value)?.[0];
  }

  /** The last value strictly before this value. O(log n). */
  lower(value: T): T | undefined {
    return lower(this.#tree, value)?.[0];
  }

  /** The first value strictly after this value. O(log n). */
  higher(value: T): T | undefined {
    return higher(this.#tree, value)?.[0];
  }

  /** The part within the bounds, such as `{ gte: 1, lt: 5 }`. O(log n). */
  range(bounds: Bounds<T>): SortedSet<T> {
    return setWithTable(this, range(this.#tree, bounds));
  }

  /** The part from index `start` up to `end`, clamping as an Array's `slice` does. O(log n). */
  slice(start?: number, end?: number): SortedSet<T> {
    return setWithTable(this, slice(this.#tree, start, end));
  }

  /** An iterator from the greatest value to the least. O(1) a step. */
  descending(): CollectionIterator<T> {
    return this.#tree.iterate(KEYS, true);
  }

  /** The index of the value, or -1. O(log n). */
  indexOf(value: T): number {
    return indexOf(this.#tree, value);
  }

  /**
   * The part from the value `from` up to, but not including, `to`. O(log n).
   * @throws RangeError if `from` sorts after `to`.
   */
  subSet(from: T, to: T): SortedSet<T> {
    return setWithTable(this, between(this.#tree, from, to));
  }

  /** The values in another order. Of those that now tie, the first stays. Costs one sort. */
  withComparator(comparator: Comparator<T>): SortedSet<T> {
    return SortedSet.from(this, checkFunction(comparator, 'the comparator'));
  }

  /** The values that pass the test. O(n). */
  filter<S extends T>(test: (value: T) => value is S): SortedSet<S>;
  filter(test: (value: T) => unknown): SortedSet<T>;
  filter(test: (value: T) => unknown): SortedSet<T> {
    return setWithTable(this, this.#tree.filter(onKey(test)));
  }

  /** What the function makes of each value, in a set with the same comparator. Costs one sort. */
  map<U>(transform: (value: T) => U): SortedSet<U> {
    return setWithTable(this, mapKeys(this.#tree, transform));
  }

  /** A builder that starts with these values, and can never change this set. O(1). */
  toBuilder(): SortedSetBuilder<T> {
    return new SortedSetBuilder<T>(INTERNAL, this, this.#tree, sortedSetOf);
  }

  /** Lets the function change a builder, and returns what it built. */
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

let empty: object | undefined;

function sharedEmpty<T>(): SortedSet<T> {
  return (empty ??= Object.freeze(new SortedSet(INTERNAL, emptyKeyTree()))) as SortedSet<T>;
}

function sortedSetOf<T>(tree: BTree<T, undefined>): SortedSet<T> {
  return tree.size === 0 && tree.comparator === naturalOrder
    ? sharedEmpty()
    : new SortedSet(INTERNAL, tree);
}
