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
 * A persistent map in insertion order, as a native Map is. Keys are compared with `equals`, or with
 * the {@link Equivalence} it was made with.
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

  /** An empty map. O(1). */
  static empty<K, V>(equivalence?: Equivalence<K>): OrderedMap<K, V> {
    return KIND.wrap(emptyTable<K, V>(equivalence));
  }

  /** A map of `[key, value]` pairs. Equal keys keep the first key and the last value. O(n). */
  static from<K, V>(
    entries: Entries<K, V>,
    equivalence?: Equivalence<NoInfer<K>>,
  ): OrderedMap<K, V> {
    return KIND.from(entries, tableFromEntries(emptyTable<K, V>(equivalence), entries));
  }

  /** A map of an object's own enumerable string keys. O(n). */
  static fromObject<V>(object: Readonly<Record<string, V>>): OrderedMap<string, V>;
  static fromObject<O extends object>(object: O & NotIterable): OrderedMap<string, O[keyof O]>;
  static fromObject<V>(object: Readonly<Record<string, V>>): OrderedMap<string, V> {
    return KIND.wrap(tableFromObject(emptyTable<string, V>(), object));
  }

  /** An empty builder. O(1). */
  static builder<K, V>(equivalence?: Equivalence<K>): OrderedMapBuilder<K, V> {
    return OrderedMap.empty<K, V>(equivalence).toBuilder();
  }

  get size(): number {
    return this.#table.size;
  }

  get [Symbol.toStringTag](): 'OrderedMap' {
    return 'OrderedMap';
  }

  /** The value of a key, or the fallback if there is no such key. O(log n). */
  get(key: K): V | undefined;
  get(key: K, fallback: V): V;
  get<F>(key: K, fallback: F): V | F;
  get<F>(key: K, fallback?: F): V | F | undefined {
    return this.#table.lookup(key, fallback);
  }

  /** Whether the key is present. O(log n). */
  has(key: K): boolean {
    return this.#table.lookup(key, ABSENT) !== ABSENT;
  }

  /** Sets a key's value. A key that is already present stays, and keeps its place. O(log n). */
  set(key: K, value: V): OrderedMap<K, V> {
    const table = this.#table.put(key, value, null);
    return table === this.#table ? this : new OrderedMap(INTERNAL, table);
  }

  /** Removes a key. O(log n). */
  delete(key: K): OrderedMap<K, V> {
    return KIND.after(this, this.#table, this.#table.delete(key, null));
  }

  /** The oldest entry, or undefined if there is none. O(log n). */
  first(): [K, V] | undefined {
    return this.at(0);
  }

  /** The newest entry, or undefined if there is none. O(log n). */
  last(): [K, V] | undefined {
    return this.at(-1);
  }

  /** The entry at an index; a negative one counts from the end. O(log n). */
  at(index: number): [K, V] | undefined {
    return at(this.#table, index);
  }

  /** The index of the key, or -1. O(log n). */
  indexOf(key: K): number {
    return indexOf(this.#table, key);
  }

  /**
   * The part from index `start` up to `end`, clamping as an Array's `slice` does. O(log n) for each
   * of the entries that it keeps, or that it drops if those are fewer.
   */
  slice(start?: number, end?: number): OrderedMap<K, V> {
    return KIND.after(this, this.#table, slice(this.#table, start, end));
  }

  /**
   * Sets a key so that it ends up at `index`, moving it if it is present. Amortised O(log n).
   * @throws RangeError if the result has no such index.
   */
  insert(index: number, key: K, value: V): OrderedMap<K, V> {
    return KIND.after(this, this.#table, insert(this.#table, index, key, value));
  }

  /** The entries in reverse order. O(n). */
  reverse(): OrderedMap<K, V> {
    return KIND.after(this, this.#table, reverse(this.#table));
  }

  /** @deprecated A function of one value is not a comparator. Use `sortBy`. */
  sort(key: Comparator<V> & ((value: V) => unknown)): OrderedMap<K, V>;
  /** A stable sort of the values, in natural order by default. Costs what a Vector's does. */
  sort(comparator?: Comparator<V>): OrderedMap<K, V>;
  sort(comparator?: Comparator<V>): OrderedMap<K, V> {
    return this.sortBy((value) => value, comparator);
  }

  /** A stable sort by a key, which is computed once for each entry. Costs what `sort` does. */
  sortBy<S>(key: (value: V, key: K) => S, comparator?: Comparator<S>): OrderedMap<K, V> {
    return KIND.after(this, this.#table, sortBy(this.#table, key, comparator));
  }

  /** The entries that pass the test. O(n). */
  filter<S extends V>(test: (value: V, key: K) => value is S): OrderedMap<K, S>;
  filter(test: (value: V, key: K) => unknown): OrderedMap<K, V>;
  filter(test: (value: V, key: K) => unknown): OrderedMap<K, V> {
    return KIND.after(this, this.#table, this.#table.filter(checkFunction(test)));
  }

  /** The same keys, with each value replaced by the function's result. O(n). */
  mapValues<U>(transform: (value: V, key: K) => U): OrderedMap<K, U> {
    return KIND.after(this, this.#table, this.#table.mapValues(checkFunction(transform)));
  }

  /** A builder that starts with these entries, and can never change this map. O(1). */
  toBuilder(): OrderedMapBuilder<K, V> {
    return new OrderedMapBuilder<K, V>(INTERNAL, this, this.#table, (built) => KIND.compact(built));
  }

  /** Lets the function change a builder, and returns what it built. O(1), plus the changes. */
  edit(change: (builder: OrderedMapBuilder<K, V>) => void): OrderedMap<K, V> {
    return edited(this, change);
  }
}

/** The mutable counterpart of an {@link OrderedMap}. */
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
