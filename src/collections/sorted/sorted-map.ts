import { checkFunction } from '../../core/checks';
import { edited } from '../../core/collection';
import { INTERNAL } from '../../core/internal';
import type { CollectionIterator } from '../../core/iterator';
import { BaseMap, tableFromEntries, mapWithTable, tableOfMap } from '../keyed/base-map';
import { type Entries, entriesOfObject, type NotIterable } from '../keyed/input';
import { MapBuilder } from '../keyed/map-builder';
import { ABSENT, ENTRIES } from '../keyed/table';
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
 * A persistent map in the order of its keys: natural order, or that of the comparator it was made
 * with. Two keys that tie are the same key.
 */
export class SortedMap<K, V> extends BaseMap<K, V> {
  /** @internal */
  static override readonly name: string = 'SortedMap';

  readonly #tree: BTree<K, V>;

  /** @internal */
  constructor(key: object, tree: BTree<K, V>) {
    super(key, tree, sortedMapOf);
    this.#tree = tree;
  }

  /** An empty map. O(1). */
  static empty<K, V>(comparator?: Comparator<K>): SortedMap<K, V> {
    return sortedMapOf(emptyKeyTree(comparator));
  }

  /**
   * A map of `[key, value]` pairs. Of equal keys, the first stays, with the last value. Costs one
   * sort: O(n) if sorted.
   */
  static from<K, V>(entries: Entries<K, V>, comparator?: Comparator<NoInfer<K>>): SortedMap<K, V> {
    const tree = tableFromEntries(emptyKeyTree<K, V>(comparator), entries);
    return tree === tableOfMap(entries) ? (entries as SortedMap<K, V>) : sortedMapOf(tree);
  }

  /** A map of an object's own enumerable string keys. Costs one sort. */
  static fromObject<V>(object: Readonly<Record<string, V>>): SortedMap<string, V>;
  static fromObject<O extends object>(object: O & NotIterable): SortedMap<string, O[keyof O]>;
  static fromObject<V>(object: Readonly<Record<string, V>>): SortedMap<string, V> {
    return SortedMap.from(entriesOfObject(object));
  }

  /** An empty builder. O(1). */
  static builder<K, V>(comparator?: Comparator<K>): SortedMapBuilder<K, V> {
    return SortedMap.empty<K, V>(comparator).toBuilder();
  }

  get [Symbol.toStringTag](): 'SortedMap' {
    return 'SortedMap';
  }

  /** The value of a key, or the fallback if there is no such key. O(log n). */
  get(key: K): V | undefined;
  get(key: K, fallback: V): V;
  get<F>(key: K, fallback: F): V | F;
  get<F>(key: K, fallback?: F): V | F | undefined {
    return this.#tree.lookup(key, fallback);
  }

  /** Whether the key is present. O(log n). */
  has(key: K): boolean {
    return this.#tree.lookup(key, ABSENT) !== ABSENT;
  }

  /** Sets a key's value. Of two equal keys, the one stored first stays. O(log n). */
  set(key: K, value: V): SortedMap<K, V> {
    return mapWithTable(this, this.#tree.put(key, value, null));
  }

  /** Removes a key. O(log n). */
  delete(key: K): SortedMap<K, V> {
    return mapWithTable(this, this.#tree.delete(key, null));
  }

  /** The order of the keys. */
  get comparator(): OwnComparator<K> {
    return this.#tree.comparator;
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
    return at(this.#tree, index);
  }

  /** How many keys sort before this one, which need not be present. O(log n). */
  rank(key: K): number {
    return this.#tree.before(key);
  }

  /** The last entry at or before this key. O(log n). */
  floor(key: K): [K, V] | undefined {
    return floor(this.#tree, key);
  }

  /** The first entry at or after this key. O(log n). */
  ceiling(key: K): [K, V] | undefined {
    return ceiling(this.#tree, key);
  }

  /** The last entry strictly before this key. O(log n). */
  lower(key: K): [K, V] | undefined {
    return lower(this.#tree, key);
  }

  /** The first entry strictly after this key. O(log n). */
  higher(key: K): [K, V] | undefined {
    return higher(this.#tree, key);
  }

  /** The part within the bounds, such as `{ gte: 1, lt: 5 }`. O(log n). */
  range(bounds: Bounds<K>): SortedMap<K, V> {
    return mapWithTable(this, range(this.#tree, bounds));
  }

  /** The part from index `start` up to `end`, clamping as an Array's `slice` does. O(log n). */
  slice(start?: number, end?: number): SortedMap<K, V> {
    return mapWithTable(this, slice(this.#tree, start, end));
  }

  /** An iterator from the greatest entry to the least. O(1) a step. */
  descending(): CollectionIterator<[K, V]> {
    return this.#tree.iterate(ENTRIES, true);
  }

  /** The index of the key, or -1. O(log n). */
  indexOf(key: K): number {
    return indexOf(this.#tree, key);
  }

  /**
   * The part from the key `from` up to, but not including, `to`. O(log n).
   * @throws RangeError if `from` sorts after `to`.
   */
  subMap(from: K, to: K): SortedMap<K, V> {
    return mapWithTable(this, between(this.#tree, from, to));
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
    return mapWithTable(this, this.#tree.filter(checkFunction(test)));
  }

  /** The same keys, with what the function makes of each value. O(n). */
  mapValues<U>(transform: (value: V, key: K) => U): SortedMap<K, U> {
    return mapWithTable(this, this.#tree.mapValues(checkFunction(transform)));
  }

  /** A builder that starts with these entries, and can never change this map. O(1). */
  toBuilder(): SortedMapBuilder<K, V> {
    return new SortedMapBuilder<K, V>(INTERNAL, this, this.#tree, sortedMapOf);
  }

  /** Lets the function change a builder, and returns what it built. */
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

let empty: object | undefined;

function sharedEmpty<K, V>(): SortedMap<K, V> {
  return (empty ??= Object.freeze(new SortedMap(INTERNAL, emptyKeyTree()))) as SortedMap<K, V>;
}

function sortedMapOf<K, V>(tree: BTree<K, V>): SortedMap<K, V> {
  return tree.size === 0 && tree.comparator === naturalOrder
    ? sharedEmpty()
    : new SortedMap(INTERNAL, tree);
}
