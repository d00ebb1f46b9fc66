import { checkFunction } from '../../core/checks.js';
import { edited } from '../../core/collection.js';
import { checkInternal, INTERNAL } from '../../core/internal.js';
import { inspectionProxy } from '../../core/inspection.js';
import type { CollectionIterator } from '../../core/iterator.js';
import { BaseMap, tableFromEntries } from '../keyed/base-map.js';
import { type Entries, type NotIterable, tableFromObject } from '../keyed/input.js';
import { defineKind, MAP_KINDS } from '../keyed/kind.js';
import { MapBuilder } from '../keyed/map-builder.js';
import { ABSENT, ENTRIES, type Table } from '../keyed/table.js';
import { type Comparator, naturalOrder, type OwnComparator } from '../../sorting/natural.js';
import { type BTree, emptyKeyTree } from './btree/btree.js';
import type { Bounds } from './navigation.js';
import * as navigation from './navigation.js';

/**
 * A persistent map in the order of its keys: natural order, or that of the comparator it was made
 * with. Two keys that tie are the same key.
 */
export class SortedMap<K, V> extends BaseMap<K, V> {
  /** @internal */
  static override readonly name: string = 'SortedMap';

  #table: Table<K, V>;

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
    return #table in value && value instanceof SortedMap ? value.#table : undefined;
  }

  /** @internal Ranks and ranges need a tree, so this replaces a flat table with one for good. */
  static treeOf<K, V>(key: object, map: SortedMap<K, V>): BTree<K, V> {
    checkInternal(key);
    const tree = map.#table.tree();
    try {
      if (tree.size > 0) map.#table = tree;
    } catch {
      // Babel's loose mode turns the field into a property, which a frozen map cannot change.
    }
    return tree as BTree<K, V>;
  }

  /** An empty map. O(1). */
  static empty<K, V>(comparator?: Comparator<K>): SortedMap<K, V> {
    return KIND.wrap(emptyTable<K, V>(comparator));
  }

  /**
   * A map of `[key, value]` pairs. Equal keys keep the first key and the last value. Costs one
   * sort: O(n) if sorted.
   */
  static from<K, V>(entries: Entries<K, V>, comparator?: Comparator<NoInfer<K>>): SortedMap<K, V> {
    return KIND.from(entries, tableFromEntries(emptyTable<K, V>(comparator), entries));
  }

  /** A map of an object's own enumerable string keys. Costs one sort. */
  static fromObject<V>(object: Readonly<Record<string, V>>): SortedMap<string, V>;
  static fromObject<O extends object>(object: O & NotIterable): SortedMap<string, O[keyof O]>;
  static fromObject<V>(object: Readonly<Record<string, V>>): SortedMap<string, V> {
    return KIND.wrap(tableFromObject(emptyTable<string, V>(), object));
  }

  /** An empty builder. O(1). */
  static builder<K, V>(comparator?: Comparator<K>): SortedMapBuilder<K, V> {
    return SortedMap.empty<K, V>(comparator).toBuilder();
  }

  get size(): number {
    return this.#table.size;
  }

  get [Symbol.toStringTag](): 'SortedMap' {
    return 'SortedMap';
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

  /** Sets a key's value. Of two equal keys, the one stored first stays. O(log n). */
  set(key: K, value: V): SortedMap<K, V> {
    const table = this.#table.put(key, value, null);
    return table === this.#table ? this : new SortedMap(INTERNAL, table);
  }

  /** Removes a key. O(log n). */
  delete(key: K): SortedMap<K, V> {
    return KIND.after(this, this.#table, this.#table.delete(key, null));
  }

  /** The order of the keys. O(1). */
  get comparator(): OwnComparator<K> {
    return (this.#table.model as BTree<K, V>).comparator;
  }

  /** The least entry, or undefined if there is none. O(log n). */
  first(): [K, V] | undefined {
    return this.at(0);
  }

  /** The greatest entry, or undefined if there is none. O(log n). */
  last(): [K, V] | undefined {
    return this.at(-1);
  }

  /** The entry at an index; a negative one counts from the end. O(log n). */
  at(index: number): [K, V] | undefined {
    return navigation.at(treeOf(this), index);
  }

  /** How many keys sort before this one, which need not be present. O(log n). */
  rank(key: K): number {
    return treeOf(this).before(key);
  }

  /** The last entry at or before this key. O(log n). */
  floor(key: K): [K, V] | undefined {
    return navigation.floor(treeOf(this), key);
  }

  /** The first entry at or after this key. O(log n). */
  ceiling(key: K): [K, V] | undefined {
    return navigation.ceiling(treeOf(this), key);
  }

  /** The last entry strictly before this key. O(log n). */
  lower(key: K): [K, V] | undefined {
    return navigation.lower(treeOf(this), key);
  }

  /** The first entry strictly after this key. O(log n). */
  higher(key: K): [K, V] | undefined {
    return navigation.higher(treeOf(this), key);
  }

  /** The part within the bounds, such as `{ gte: 1, lt: 5 }`. O(log n). */
  range(bounds: Bounds<K>): SortedMap<K, V> {
    return KIND.from(this, navigation.range(treeOf(this), bounds));
  }

  /** The part from index `start` up to `end`, clamping as an Array's `slice` does. O(log n). */
  slice(start?: number, end?: number): SortedMap<K, V> {
    return KIND.from(this, navigation.slice(treeOf(this), start, end));
  }

  /** An iterator from the greatest entry to the least. O(1) a step. */
  descending(): CollectionIterator<[K, V]> {
    return treeOf(this).iterate(ENTRIES, true);
  }

  /** The index of the key, or -1. O(log n). */
  indexOf(key: K): number {
    return navigation.indexOf(treeOf(this), key);
  }

  /**
   * The part from the key `from` up to, but not including, `to`. O(log n).
   * @throws RangeError if `from` sorts after `to`.
   */
  subMap(from: K, to: K): SortedMap<K, V> {
    return KIND.from(this, navigation.between(treeOf(this), from, to));
  }

  /**
   * The entries in another order. Of keys that now tie, the first stays, with the last value. Costs
   * one sort.
   */
  withComparator(comparator: Comparator<K>): SortedMap<K, V> {
    return SortedMap.from(this, checkFunction(comparator, 'the comparator'));
  }

  /** The entries that pass the test. O(n). */
  filter<S extends V>(test: (value: V, key: K) => value is S): SortedMap<K, S>;
  filter(test: (value: V, key: K) => unknown): SortedMap<K, V>;
  filter(test: (value: V, key: K) => unknown): SortedMap<K, V> {
    return KIND.after(this, this.#table, this.#table.filter(checkFunction(test)));
  }

  /** The same keys, with each value replaced by the function's result. O(n). */
  mapValues<U>(transform: (value: V, key: K) => U): SortedMap<K, U> {
    return KIND.after(this, this.#table, this.#table.mapValues(checkFunction(transform)));
  }

  /** A builder that starts with these entries, and can never change this map. O(1). */
  toBuilder(): SortedMapBuilder<K, V> {
    return new SortedMapBuilder<K, V>(INTERNAL, this, this.#table, (built) => KIND.compact(built));
  }

  /** Lets the function change a builder, and returns what it built. O(1), plus the changes. */
  edit(change: (builder: SortedMapBuilder<K, V>) => void): SortedMap<K, V> {
    return edited(this, change);
  }
}

/** The mutable counterpart of a {@link SortedMap}. */
export class SortedMapBuilder<K, V> extends MapBuilder<K, V, SortedMap<K, V>> {
  get [Symbol.toStringTag](): 'SortedMapBuilder' {
    return 'SortedMapBuilder';
  }
}

const KIND = /*@__PURE__*/ defineKind(MAP_KINDS, SortedMap, emptyKeyTree);

function emptyTable<K, V>(comparator: Comparator<K> = naturalOrder): Table<K, V> {
  return comparator === naturalOrder ? KIND.emptyTable : emptyKeyTree(comparator);
}

function treeOf<K, V>(map: SortedMap<K, V>): BTree<K, V> {
  return SortedMap.treeOf(INTERNAL, map);
}
