import { checkFunction } from '../../core/checks.js';
import { edited } from '../../core/collection.js';
import type { Equivalence } from '../../core/equivalence.js';
import { checkInternal, INTERNAL } from '../../core/internal.js';
import { inspectionProxy } from '../../core/inspection.js';
import type { Comparator } from '../../sorting/natural.js';
import { BaseMap, tableFromEntries } from '../keyed/base-map.js';
import { Flat } from '../keyed/flat.js';
import { type Entries, type NotIterable, tableFromObject } from '../keyed/input.js';
import { defineKind, MAP_KINDS } from '../keyed/kind.js';
import { MapBuilder } from '../keyed/map-builder.js';
import { sharedKeysOf } from '../keyed/shared-keys.js';
import { ABSENT, type Table } from '../keyed/table.js';
import { emptyOrderedTable } from './ordered-table.js';
import { at, indexOf, insert, reverse, slice, sortBy } from './positions.js';

/**
 * An OrderedMap is a persistent map in insertion order, as a native Map is. Keys are compared with
 * `equals`, or with the {@link Equivalence} it was made with. Reading, writing or deleting a key is
 * O(log n).
 * @example OrderedMap.fromObject({ b: 1 }).set('a', 2); // => OrderedMap {'b' => 1, 'a' => 2}
 */
export class OrderedMap<K, V> extends BaseMap<K, V> {
  /** @internal */
  static override readonly name: string = 'OrderedMap';

  readonly #table: Table<K, V>;

  /** @internal */
  declare readonly _contents: object;

  /** @deprecated It always throws, and is declared only so that `instanceof` checks compile. Use `empty` or `from`. */
  constructor(...internal: [unknown, unknown, unknown]);
  /** @internal */
  constructor(key: object, table: Table<K, V>);
  constructor(key: object, table: Table<K, V>) {
    super();
    checkInternal(key);
    this.#table = table;
    this._contents = inspectionProxy(table);
  }

  /** @internal */
  static unwrap(key: object, value: object): unknown {
    checkInternal(key);
    return #table in value && value instanceof OrderedMap ? value.#table : undefined;
  }

  /** Returns an empty map, which compares keys by the equivalence if one is given. O(1). */
  static empty<K, V>(equivalence?: Equivalence<K>): OrderedMap<K, V> {
    return KIND.wrap(emptyTable<K, V>(equivalence));
  }

  /**
   * Returns a map of the `[key, value]` pairs. Of equal keys, it keeps the first key and the last
   * value. O(n).
   * @example OrderedMap.from([['a', 1], ['a', 2]]); // => OrderedMap {'a' => 2}
   */
  static from<K, V>(
    entries: Entries<K, V>,
    equivalence?: Equivalence<NoInfer<K>>,
  ): OrderedMap<K, V> {
    return KIND.from(entries, tableFromEntries(emptyTable<K, V>(equivalence), entries));
  }

  /**
   * Returns a map of an object's own enumerable string keys and their values. O(n).
   * @example OrderedMap.fromObject({ a: 1 }); // => OrderedMap {'a' => 1}
   */
  static fromObject<V>(object: Readonly<Record<string, V>>): OrderedMap<string, V>;
  /**
   * Returns a map of the own enumerable string keys and values of an object whose type has no index
   * signature, such as an interface. O(n).
   */
  static fromObject<O extends object>(object: O & NotIterable): OrderedMap<string, O[keyof O]>;
  static fromObject<V>(object: Readonly<Record<string, V>>): OrderedMap<string, V> {
    return KIND.wrap(tableFromObject(emptyTable<string, V>(), object));
  }

  /**
   * Returns an empty builder, which compares keys by the equivalence if one is given. O(1).
   * @example OrderedMap.builder<string, number>().set('b', 2).build(); // => OrderedMap {'b' => 2}
   */
  static builder<K, V>(equivalence?: Equivalence<K>): OrderedMapBuilder<K, V> {
    return OrderedMap.empty<K, V>(equivalence).toBuilder();
  }

  get size(): number {
    return this.#table.size;
  }

  get [Symbol.toStringTag](): 'OrderedMap' {
    return 'OrderedMap';
  }

  /** Returns the key's value, or undefined if there is no such key. O(log n). */
  get(key: K): V | undefined;
  /** Returns the key's value, or the fallback if there is no such key. O(log n). */
  get(key: K, fallback: V): V;
  /** Returns the key's value, or a fallback of any type if there is no such key. O(log n). */
  get<F>(key: K, fallback: F): V | F;
  get<F>(key: K, fallback?: F): V | F | undefined {
    return this.#table.lookup(key, fallback);
  }

  /** Returns whether the key is present. O(log n). */
  has(key: K): boolean {
    return this.#table.lookup(key, ABSENT) !== ABSENT;
  }

  /**
   * Returns a copy with the key set to the value. A new key goes at the end; one that is already
   * present stays, and keeps its place. O(log n).
   */
  set(key: K, value: V): OrderedMap<K, V> {
    const table = this.#table.put(key, value, null);
    return table === this.#table ? this : new OrderedMap(INTERNAL, table);
  }

  /** Returns a copy without the key. O(log n). */
  delete(key: K): OrderedMap<K, V> {
    return KIND.after(this, this.#table, this.#table.delete(key, null));
  }

  /**
   * Returns the first entry (the oldest, unless reordered), or undefined if there is none.
   * O(log n).
   */
  first(): [K, V] | undefined {
    return this.at(0);
  }

  /**
   * Returns the last entry (the newest, unless reordered), or undefined if there is none. O(log n).
   */
  last(): [K, V] | undefined {
    return this.at(-1);
  }

  /**
   * Returns the entry at an index, or undefined. A negative index counts from the end. O(log n).
   */
  at(index: number): [K, V] | undefined {
    return at(this.#table, index);
  }

  /** Returns the index of the key, or -1. O(log n). */
  indexOf(key: K): number {
    return indexOf(this.#table, key);
  }

  /**
   * Returns the entries from index `start` up to, but not including, `end`. It clamps the indices
   * as an Array's `slice` does. O(log n) for each of the entries that it keeps, or that it drops if
   * those are fewer.
   */
  slice(start?: number, end?: number): OrderedMap<K, V> {
    return KIND.after(this, this.#table, slice(this.#table, start, end));
  }

  /**
   * Returns a copy with the key set to the value and placed at `index`. A key that is already
   * present moves there. Amortized O(log n).
   * @throws RangeError if the result has no such index.
   * @example
   * OrderedMap.fromObject({ a: 1 }).insert(0, 'b', 2); // => OrderedMap {'b' => 2, 'a' => 1}
   */
  insert(index: number, key: K, value: V): OrderedMap<K, V> {
    return KIND.after(this, this.#table, insert(this.#table, index, key, value));
  }

  /** Returns a copy with the entries in reverse order. O(n). */
  reverse(): OrderedMap<K, V> {
    return KIND.after(this, this.#table, reverse(this.#table));
  }

  /**
   * Treats the function as a comparator, so it does not sort the entries by that key. O(n log n).
   * @deprecated A function of one value is not a comparator. Use `sortBy`.
   * @example
   * const offsets = OrderedMap.fromObject({ a: -2, b: 1 });
   * offsets.sortBy(Math.abs); // => OrderedMap {'b' => 1, 'a' => -2}
   */
  sort(key: Comparator<V> & ((value: V) => unknown)): OrderedMap<K, V>;
  /**
   * Returns a copy stably sorted by value, in natural order by default. O(n log n), but O(n) for
   * sorted input, for numbers and strings in natural order, and for a comparator that subtracts,
   * such as `(a, b) => a.x - b.x`.
   * @example OrderedMap.fromObject({ a: 2, b: 1 }).sort(); // => OrderedMap {'b' => 1, 'a' => 2}
   */
  sort(comparator?: Comparator<V>): OrderedMap<K, V>;
  sort(comparator?: Comparator<V>): OrderedMap<K, V> {
    return this.sortBy((value) => value, comparator);
  }

  /**
   * Returns a copy stably sorted by the function's result, which is computed once for each entry.
   * O(n log n), or O(n) in the cases that `sort` lists.
   * @example
   * const stock = OrderedMap.fromObject({ b: 1, a: 2 });
   * stock.sortBy((_, key) => key); // => OrderedMap {'a' => 2, 'b' => 1}
   */
  sortBy<S>(key: (value: V, key: K) => S, comparator?: Comparator<S>): OrderedMap<K, V> {
    return KIND.after(this, this.#table, sortBy(this.#table, key, comparator));
  }

  /** Returns a copy with only the entries that pass the type guard, typed to match. O(n). */
  filter<S extends V>(test: (value: V, key: K) => value is S): OrderedMap<K, S>;
  /** Returns a copy with only the entries that pass the test. O(n). */
  filter(test: (value: V, key: K) => unknown): OrderedMap<K, V>;
  filter(test: (value: V, key: K) => unknown): OrderedMap<K, V> {
    return KIND.after(this, this.#table, this.#table.filter(checkFunction(test)));
  }

  /**
   * Returns a map of the same keys, with each value replaced by the function's result. O(n).
   * @example OrderedMap.fromObject({ a: 1 }).mapValues((n) => n * 10); // => OrderedMap {'a' => 10}
   */
  mapValues<U>(transform: (value: V, key: K) => U): OrderedMap<K, U> {
    return KIND.after(this, this.#table, this.#table.mapValues(checkFunction(transform)));
  }

  /**
   * Returns a builder that starts with these entries, and can never change this map. O(1).
   * @example
   * const builder = OrderedMap.fromObject({ a: 1 }).toBuilder();
   * builder.set('b', 2).build(); // => OrderedMap {'a' => 1, 'b' => 2}
   */
  toBuilder(): OrderedMapBuilder<K, V> {
    return new OrderedMapBuilder<K, V>(INTERNAL, this, this.#table, (built) => KIND.compact(built));
  }

  /**
   * Calls the function with a builder of these entries, and returns what it built. O(1), plus the
   * changes.
   * @example
   * const before = OrderedMap.fromObject({ a: 1 });
   * before.edit((builder) => builder.set('b', 2)); // => OrderedMap {'a' => 1, 'b' => 2}
   */
  edit(change: (builder: OrderedMapBuilder<K, V>) => void): OrderedMap<K, V> {
    return edited(this, change);
  }
}

/**
 * An OrderedMapBuilder is a mutable map. It becomes an {@link OrderedMap} in O(1).
 * @example OrderedMap.builder<string, number>().set('a', 1).build(); // => OrderedMap {'a' => 1}
 */
export class OrderedMapBuilder<K, V> extends MapBuilder<K, V, OrderedMap<K, V>> {
  get [Symbol.toStringTag](): 'OrderedMapBuilder' {
    return 'OrderedMapBuilder';
  }
}

const KIND = /*@__PURE__*/ defineKind(MAP_KINDS, OrderedMap, emptyOrderedTable);

function emptyTable<K, V>(equivalence?: Equivalence<K>): Table<K, V> {
  return equivalence === undefined ? KIND.emptyTable : emptyOrderedTable(equivalence);
}

/** Makes a map of an object's field names and values. It takes ownership of `values`. */
export function recordOf<V>(keys: string[], values: V[]): OrderedMap<string, V> {
  const sharedKeys = sharedKeysOf<string>(KIND.emptyTable.sharedKeys.model, keys);
  return sharedKeys && keys.length > 0
    ? new OrderedMap(INTERNAL, new Flat(sharedKeys, values))
    : KIND.wrap(emptyTable<string, V>().load(keys, values));
}
