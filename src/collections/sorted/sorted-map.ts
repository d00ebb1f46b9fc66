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
 * A SortedMap is a persistent map in the order of its keys: natural order, or that of the
 * comparator it was made with. Two keys that tie are the same key. Reading, writing or deleting a
 * key is O(log n).
 * @example SortedMap.fromObject({ b: 1 }).set('a', 2); // => SortedMap {'a' => 2, 'b' => 1}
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

  /** Returns an empty map, ordered by the comparator or in natural order. O(1). */
  static empty<K, V>(comparator?: Comparator<K>): SortedMap<K, V> {
    return KIND.wrap(emptyTable<K, V>(comparator));
  }

  /**
   * Returns a map of the `[key, value]` pairs. Of keys that tie, it keeps the first key and the
   * last value. O(n log n), or O(n) for sorted input.
   * @example SortedMap.from([['a', 1], ['a', 2]]); // => SortedMap {'a' => 2}
   */
  static from<K, V>(entries: Entries<K, V>, comparator?: Comparator<NoInfer<K>>): SortedMap<K, V> {
    return KIND.from(entries, tableFromEntries(emptyTable<K, V>(comparator), entries));
  }

  /**
   * Returns a map of an object's own enumerable string keys and their values. O(n log n), or O(n)
   * for sorted input.
   * @example SortedMap.fromObject({ a: 1 }); // => SortedMap {'a' => 1}
   */
  static fromObject<V>(object: Readonly<Record<string, V>>): SortedMap<string, V>;
  /**
   * Returns a map of the own enumerable string keys and values of an object whose type has no index
   * signature, such as an interface. O(n log n), or O(n) for sorted input.
   */
  static fromObject<O extends object>(object: O & NotIterable): SortedMap<string, O[keyof O]>;
  static fromObject<V>(object: Readonly<Record<string, V>>): SortedMap<string, V> {
    return KIND.wrap(tableFromObject(emptyTable<string, V>(), object));
  }

  /**
   * Returns an empty builder, ordered by the comparator or in natural order. O(1).
   * @example SortedMap.builder<string, number>().set('b', 2).build(); // => SortedMap {'b' => 2}
   */
  static builder<K, V>(comparator?: Comparator<K>): SortedMapBuilder<K, V> {
    return SortedMap.empty<K, V>(comparator).toBuilder();
  }

  get size(): number {
    return this.#table.size;
  }

  get [Symbol.toStringTag](): 'SortedMap' {
    return 'SortedMap';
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
   * Returns a copy with the key set to the value. Of two keys that tie, the one stored first stays.
   * O(log n).
   */
  set(key: K, value: V): SortedMap<K, V> {
    const table = this.#table.put(key, value, null);
    return table === this.#table ? this : new SortedMap(INTERNAL, table);
  }

  /** Returns a copy without the key. O(log n). */
  delete(key: K): SortedMap<K, V> {
    return KIND.after(this, this.#table, this.#table.delete(key, null));
  }

  /** This comparator orders the keys. O(1). */
  get comparator(): OwnComparator<K> {
    return (this.#table.model as BTree<K, V>).comparator;
  }

  /** Returns the entry with the least key, or undefined if there is none. O(log n). */
  first(): [K, V] | undefined {
    return this.at(0);
  }

  /** Returns the entry with the greatest key, or undefined if there is none. O(log n). */
  last(): [K, V] | undefined {
    return this.at(-1);
  }

  /**
   * Returns the entry at an index, or undefined. A negative index counts from the end. O(log n).
   */
  at(index: number): [K, V] | undefined {
    return navigation.at(treeOf(this), index);
  }

  /**
   * Returns how many keys sort before this one, which need not be present. O(log n).
   * @example SortedMap.fromObject({ a: 1, c: 3 }).rank('b'); // => 1
   */
  rank(key: K): number {
    return treeOf(this).before(key);
  }

  /**
   * Returns the last entry whose key sorts at or before this one, or undefined. O(log n).
   * @example SortedMap.fromObject({ a: 1, c: 3 }).floor('b'); // => [ 'a', 1 ]
   */
  floor(key: K): [K, V] | undefined {
    return navigation.floor(treeOf(this), key);
  }

  /**
   * Returns the first entry whose key sorts at or after this one, or undefined. O(log n).
   * @example SortedMap.fromObject({ a: 1, c: 3 }).ceiling('b'); // => [ 'c', 3 ]
   */
  ceiling(key: K): [K, V] | undefined {
    return navigation.ceiling(treeOf(this), key);
  }

  /**
   * Returns the last entry whose key sorts strictly before this one, or undefined. O(log n).
   * @example SortedMap.fromObject({ a: 1, c: 3 }).lower('c'); // => [ 'a', 1 ]
   */
  lower(key: K): [K, V] | undefined {
    return navigation.lower(treeOf(this), key);
  }

  /**
   * Returns the first entry whose key sorts strictly after this one, or undefined. O(log n).
   * @example SortedMap.fromObject({ a: 1, c: 3 }).higher('a'); // => [ 'c', 3 ]
   */
  higher(key: K): [K, V] | undefined {
    return navigation.higher(treeOf(this), key);
  }

  /**
   * Returns a copy with only the entries whose keys are within the bounds. O(log n).
   * @example SortedMap.fromObject({ a: 1, c: 3 }).range({ gte: 'b' }); // => SortedMap {'c' => 3}
   */
  range(bounds: Bounds<K>): SortedMap<K, V> {
    return KIND.from(this, navigation.range(treeOf(this), bounds));
  }

  /**
   * Returns the entries from index `start` up to, but not including, `end`. It clamps the indices
   * as an Array's `slice` does. O(log n).
   */
  slice(start?: number, end?: number): SortedMap<K, V> {
    return KIND.from(this, navigation.slice(treeOf(this), start, end));
  }

  /**
   * Returns an iterator over the entries, from the greatest key to the least. O(1) a step.
   * @example
   * Array.from(SortedMap.fromObject({ a: 1, c: 3 }).descending()); // => [ [ 'c', 3 ], [ 'a', 1 ] ]
   */
  descending(): CollectionIterator<[K, V]> {
    return treeOf(this).iterate(ENTRIES, true);
  }

  /** Returns the index of the key, or -1. O(log n). */
  indexOf(key: K): number {
    return navigation.indexOf(treeOf(this), key);
  }

  /**
   * Returns the entries from the key `from` up to, but not including, the key `to`. O(log n).
   * @throws RangeError if `from` sorts after `to`.
   * @example SortedMap.fromObject({ a: 1, c: 3 }).subMap('a', 'c'); // => SortedMap {'a' => 1}
   */
  subMap(from: K, to: K): SortedMap<K, V> {
    return KIND.from(this, navigation.between(treeOf(this), from, to));
  }

  /**
   * Returns a copy ordered by another comparator. Of keys that now tie, the first stays, with the
   * last value. O(n log n).
   * @example
   * const stock = SortedMap.fromObject({ a: 1, c: 3 });
   * stock.withComparator(reverseOrder()); // => SortedMap {'c' => 3, 'a' => 1}
   */
  withComparator(comparator: Comparator<K>): SortedMap<K, V> {
    return SortedMap.from(this, checkFunction(comparator, 'the comparator'));
  }

  /** Returns a copy with only the entries that pass the type guard, typed to match. O(n). */
  filter<S extends V>(test: (value: V, key: K) => value is S): SortedMap<K, S>;
  /** Returns a copy with only the entries that pass the test. O(n). */
  filter(test: (value: V, key: K) => unknown): SortedMap<K, V>;
  filter(test: (value: V, key: K) => unknown): SortedMap<K, V> {
    return KIND.after(this, this.#table, this.#table.filter(checkFunction(test)));
  }

  /**
   * Returns a map of the same keys, with each value replaced by the function's result. O(n).
   * @example SortedMap.fromObject({ a: 1 }).mapValues((n) => n * 10); // => SortedMap {'a' => 10}
   */
  mapValues<U>(transform: (value: V, key: K) => U): SortedMap<K, U> {
    return KIND.after(this, this.#table, this.#table.mapValues(checkFunction(transform)));
  }

  /**
   * Returns a builder that starts with these entries, and can never change this map. O(1).
   * @example
   * const builder = SortedMap.fromObject({ a: 1 }).toBuilder();
   * builder.set('b', 2).build(); // => SortedMap {'a' => 1, 'b' => 2}
   */
  toBuilder(): SortedMapBuilder<K, V> {
    return new SortedMapBuilder<K, V>(INTERNAL, this, this.#table, (built) => KIND.compact(built));
  }

  /**
   * Calls the function with a builder of these entries, and returns what it built. O(1), plus the
   * changes.
   * @example
   * const before = SortedMap.fromObject({ a: 1 });
   * before.edit((builder) => builder.set('b', 2)); // => SortedMap {'a' => 1, 'b' => 2}
   */
  edit(change: (builder: SortedMapBuilder<K, V>) => void): SortedMap<K, V> {
    return edited(this, change);
  }
}

/**
 * A SortedMapBuilder is a mutable map. It becomes a {@link SortedMap} in O(1).
 * @example SortedMap.builder<string, number>().set('a', 1).build(); // => SortedMap {'a' => 1}
 */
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
