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
 * A persistent set in insertion order, as a native Set is. Values are compared with `equals`, or
 * with the {@link Equivalence} it was made with.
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

  /** An empty set. O(1). */
  static empty<T>(equivalence?: Equivalence<T>): OrderedSet<T> {
    return KIND.wrap(emptyTable<T>(equivalence));
  }

  /** A set of the arguments. O(n). */
  static of<T>(...values: T[]): OrderedSet<T> {
    return OrderedSet.from(values);
  }

  /** A set of the values. Of equal ones, the first stays. O(n). */
  static from<T>(values: Iterable<T>, equivalence?: Equivalence<NoInfer<T>>): OrderedSet<T> {
    return KIND.from(values, tableFromValues(emptyTable<T>(equivalence), values));
  }

  /** An empty builder. O(1). */
  static builder<T>(equivalence?: Equivalence<T>): OrderedSetBuilder<T> {
    return OrderedSet.empty(equivalence).toBuilder();
  }

  get size(): number {
    return this.#table.size;
  }

  get [Symbol.toStringTag](): 'OrderedSet' {
    return 'OrderedSet';
  }

  /** Whether the value is present. O(log n). */
  has(value: T): boolean {
    return this.#table.lookup(value, ABSENT) !== ABSENT;
  }

  /** Adds a value at the end, unless an equal one is present. O(log n). */
  add(value: T): OrderedSet<T> {
    const table = this.#table.put(value, undefined, null);
    return table === this.#table ? this : new OrderedSet(INTERNAL, table);
  }

  /** Removes a value. O(log n). */
  delete(value: T): OrderedSet<T> {
    return KIND.after(this, this.#table, this.#table.delete(value, null));
  }

  /** The oldest value, or undefined if there is none. O(log n). */
  first(): T | undefined {
    return this.at(0);
  }

  /** The newest value, or undefined if there is none. O(log n). */
  last(): T | undefined {
    return this.at(-1);
  }

  /** The value at an index; a negative one counts from the end. O(log n). */
  at(index: number): T | undefined {
    return at(this.#table, index)?.[0];
  }

  /** The index of the value, or -1. O(log n). */
  indexOf(value: T): number {
    return indexOf(this.#table, value);
  }

  /**
   * The part from index `start` up to `end`, clamping as an Array's `slice` does. O(log n) for each
   * of the values that it keeps, or that it drops if those are fewer.
   */
  slice(start?: number, end?: number): OrderedSet<T> {
    return KIND.after(this, this.#table, slice(this.#table, start, end));
  }

  /**
   * Adds a value so that it ends up at `index`, moving it if it is present. Amortised O(log n).
   * @throws RangeError if the result has no such index.
   */
  insert(index: number, value: T): OrderedSet<T> {
    return KIND.after(this, this.#table, insert(this.#table, index, value, undefined));
  }

  /** The values in reverse order. O(n). */
  reverse(): OrderedSet<T> {
    return KIND.after(this, this.#table, reverse(this.#table));
  }

  /** @deprecated A function of one value is not a comparator. Use `sortBy`. */
  sort(key: Comparator<T> & ((value: T) => unknown)): OrderedSet<T>;
  /** A stable sort of the values, in natural order by default. Costs what a Vector's does. */
  sort(comparator?: Comparator<T>): OrderedSet<T>;
  sort(comparator?: Comparator<T>): OrderedSet<T> {
    return this.sortBy((value) => value, comparator);
  }

  /** A stable sort by a key, which is computed once for each value. Costs what `sort` does. */
  sortBy<S>(key: (value: T) => S, comparator?: Comparator<S>): OrderedSet<T> {
    return KIND.after(this, this.#table, sortBy(this.#table, onKey(key), comparator));
  }

  /** The values that pass the test. O(n). */
  filter<S extends T>(test: (value: T) => value is S): OrderedSet<S>;
  filter(test: (value: T) => unknown): OrderedSet<T>;
  filter(test: (value: T) => unknown): OrderedSet<T> {
    return KIND.after(this, this.#table, this.#table.filter(onKey(test)));
  }

  /** The function's result for each value, in a set with the same equivalence. O(n). */
  map<U>(transform: (value: T) => U): OrderedSet<U> {
    return KIND.after(this, this.#table, mapKeys(this.#table, transform));
  }

  /** A builder that starts with these values, and can never change this set. O(1). */
  toBuilder(): OrderedSetBuilder<T> {
    return new OrderedSetBuilder<T>(INTERNAL, this, this.#table, (built) => KIND.compact(built));
  }

  /** Lets the function change a builder, and returns what it built. O(1), plus the changes. */
  edit(change: (builder: OrderedSetBuilder<T>) => void): OrderedSet<T> {
    return edited(this, change);
  }
}

/** The mutable counterpart of an {@link OrderedSet}. */
export class OrderedSetBuilder<T> extends SetBuilder<T, OrderedSet<T>> {
  get [Symbol.toStringTag](): 'OrderedSetBuilder' {
    return 'OrderedSetBuilder';
  }
}

const KIND = /*@__PURE__*/ defineKind(SET_KINDS, OrderedSet, emptyOrderedTable);

function emptyTable<T>(equivalence?: Equivalence<T>): SetTable<T> {
  return equivalence === undefined ? KIND.emptyTable : emptyOrderedTable(equivalence);
}
