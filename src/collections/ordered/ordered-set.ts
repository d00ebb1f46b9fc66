import { edited } from '../../core/collection.js';
import type { Equivalence } from '../../core/equivalence.js';
import { checkInternal, INTERNAL } from '../../core/internal.js';
import { inspectionProxy, SET_TARGET } from '../../core/inspection.js';
import type { Comparator } from '../../sorting/natural.js';
import { BaseSet, mapKeys, onKey, tableFromValues, type SetTable } from '../keyed/base-set.js';
import { defineKind, SET_KINDS } from '../keyed/kind.js';
import { SetBuilder } from '../keyed/set-builder.js';
import { ABSENT } from '../keyed/table.js';
import { emptyOrderedTable } from './ordered-table.js';
import { at, indexOf, insert, reverse, slice, sortBy } from './positions.js';

/**
 * An OrderedSet is a persistent set in insertion order, as a native Set is. Values are compared
 * with `equals`, or with the {@link Equivalence} it was made with. Finding, adding or deleting a
 * value is O(log n).
 * @example OrderedSet.of(3, 1).add(2).add(3); // => OrderedSet {3, 1, 2}
 */
export class OrderedSet<T> extends BaseSet<T> {
  /** @internal */
  static override readonly name: string = 'OrderedSet';

  readonly #table: SetTable<T>;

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
    return #table in value && value instanceof OrderedSet ? value.#table : undefined;
  }

  /** Returns an empty set, which compares values by the equivalence if one is given. O(1). */
  static empty<T>(equivalence?: Equivalence<T>): OrderedSet<T> {
    return KIND.wrap(emptyTable<T>(equivalence));
  }

  /** Returns a set of the arguments. O(n). */
  static of<T>(...values: T[]): OrderedSet<T> {
    return OrderedSet.from(values);
  }

  /**
   * Returns a set of the values. Of equal ones, the first stays. O(n).
   * @example OrderedSet.from([2, 1, 2]); // => OrderedSet {2, 1}
   */
  static from<T>(values: Iterable<T>, equivalence?: Equivalence<NoInfer<T>>): OrderedSet<T> {
    return KIND.from(values, tableFromValues(emptyTable<T>(equivalence), values));
  }

  /**
   * Returns an empty builder, which compares values by the equivalence if one is given. O(1).
   * @example OrderedSet.builder<number>().add(2).add(3).build(); // => OrderedSet {2, 3}
   */
  static builder<T>(equivalence?: Equivalence<T>): OrderedSetBuilder<T> {
    return OrderedSet.empty(equivalence).toBuilder();
  }

  get size(): number {
    return this.#table.size;
  }

  get [Symbol.toStringTag](): 'OrderedSet' {
    return 'OrderedSet';
  }

  /** Returns whether the value is present. O(log n). */
  has(value: T): boolean {
    return this.#table.lookup(value, ABSENT) !== ABSENT;
  }

  /** Returns a copy with the value added at the end, unless an equal one is present. O(log n). */
  add(value: T): OrderedSet<T> {
    const table = this.#table.put(value, undefined, null);
    return table === this.#table ? this : new OrderedSet(INTERNAL, table);
  }

  /** Returns a copy without the value. O(log n). */
  delete(value: T): OrderedSet<T> {
    return KIND.after(this, this.#table, this.#table.delete(value, null));
  }

  /**
   * Returns the first value (the oldest, unless reordered), or undefined if there is none.
   * O(log n).
   */
  first(): T | undefined {
    return this.at(0);
  }

  /**
   * Returns the last value (the newest, unless reordered), or undefined if there is none. O(log n).
   */
  last(): T | undefined {
    return this.at(-1);
  }

  /**
   * Returns the value at an index, or undefined. A negative index counts from the end. O(log n).
   */
  at(index: number): T | undefined {
    return at(this.#table, index)?.[0];
  }

  /** Returns the index of the value, or -1. O(log n). */
  indexOf(value: T): number {
    return indexOf(this.#table, value);
  }

  /**
   * Returns the values from index `start` up to, but not including, `end`. It clamps the indices as
   * an Array's `slice` does. O(log n) for each of the values that it keeps, or that it drops if
   * those are fewer.
   */
  slice(start?: number, end?: number): OrderedSet<T> {
    return KIND.after(this, this.#table, slice(this.#table, start, end));
  }

  /**
   * Returns a copy with the value placed at `index`. A value that is already present moves there.
   * Amortized O(log n).
   * @throws RangeError if the result has no such index.
   * @example OrderedSet.of('a', 'b', 'c').insert(0, 'c'); // => OrderedSet {'c', 'a', 'b'}
   */
  insert(index: number, value: T): OrderedSet<T> {
    return KIND.after(this, this.#table, insert(this.#table, index, value, undefined));
  }

  /** Returns a copy with the values in reverse order. O(n). */
  reverse(): OrderedSet<T> {
    return KIND.after(this, this.#table, reverse(this.#table));
  }

  /**
   * Treats the function as a comparator, so it does not sort the values by that key. O(n log n).
   * @deprecated A function of one value is not a comparator. Use `sortBy`.
   * @example OrderedSet.of(-2, 1).sortBy(Math.abs); // => OrderedSet {1, -2}
   */
  sort(key: Comparator<T> & ((value: T) => unknown)): OrderedSet<T>;
  /**
   * Returns a stably sorted copy, in natural order by default. O(n log n), but O(n) for sorted
   * input, for numbers and strings in natural order, and for a comparator that subtracts, such as
   * `(a, b) => a.x - b.x`.
   * @example OrderedSet.of(10, 9, 1).sort(); // => OrderedSet {1, 9, 10}
   */
  sort(comparator?: Comparator<T>): OrderedSet<T>;
  sort(comparator?: Comparator<T>): OrderedSet<T> {
    return this.sortBy((value) => value, comparator);
  }

  /**
   * Returns a copy stably sorted by a key, which is computed once for each value. O(n log n), or
   * O(n) in the cases that `sort` lists.
   * @example OrderedSet.of(-2, 1).sortBy(Math.abs); // => OrderedSet {1, -2}
   */
  sortBy<S>(key: (value: T) => S, comparator?: Comparator<S>): OrderedSet<T> {
    return KIND.after(this, this.#table, sortBy(this.#table, onKey(key), comparator));
  }

  /** Returns a copy with only the values that pass the type guard, typed to match. O(n). */
  filter<S extends T>(test: (value: T) => value is S): OrderedSet<S>;
  /** Returns a copy with only the values that pass the test. O(n). */
  filter(test: (value: T) => unknown): OrderedSet<T>;
  filter(test: (value: T) => unknown): OrderedSet<T> {
    return KIND.after(this, this.#table, this.#table.filter(onKey(test)));
  }

  /** Returns a set of the function's result for each value, with the same equivalence. O(n). */
  map<U>(transform: (value: T) => U): OrderedSet<U> {
    return KIND.after(this, this.#table, mapKeys(this.#table, transform));
  }

  /**
   * Returns a builder that starts with these values, and can never change this set. O(1).
   * @example
   * const builder = OrderedSet.of(1).toBuilder();
   * builder.add(2).add(3).build(); // => OrderedSet {1, 2, 3}
   */
  toBuilder(): OrderedSetBuilder<T> {
    return new OrderedSetBuilder<T>(INTERNAL, this, this.#table, (built) => KIND.compact(built));
  }

  /**
   * Calls the function with a builder of these values, and returns what it built. O(1), plus the
   * changes.
   * @example
   * const before = OrderedSet.of(1);
   * before.edit((builder) => builder.add(2).add(3)); // => OrderedSet {1, 2, 3}
   */
  edit(change: (builder: OrderedSetBuilder<T>) => void): OrderedSet<T> {
    return edited(this, change);
  }
}

/**
 * An OrderedSetBuilder is a mutable set. It becomes an {@link OrderedSet} in O(1).
 * @example OrderedSet.builder<number>().add(1).add(2).build(); // => OrderedSet {1, 2}
 */
export class OrderedSetBuilder<T> extends SetBuilder<T, OrderedSet<T>> {
  get [Symbol.toStringTag](): 'OrderedSetBuilder' {
    return 'OrderedSetBuilder';
  }
}

const KIND = /*@__PURE__*/ defineKind(SET_KINDS, OrderedSet, emptyOrderedTable);

function emptyTable<T>(equivalence?: Equivalence<T>): SetTable<T> {
  return equivalence === undefined ? KIND.emptyTable : emptyOrderedTable(equivalence);
}
