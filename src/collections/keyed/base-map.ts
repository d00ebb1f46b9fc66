/* The methods that all three map classes share, written in terms of their tables. */
import { readAll } from '../../core/arrays.js';
import { checkFunction } from '../../core/checks.js';
import { Collection } from '../../core/collection.js';
import { EQUIVALENCE } from '../../core/equivalence.js';
import type { CollectionIterator } from '../../core/iterator.js';
import { nested } from '../../core/nested.js';
import { type KeyMapper, MAP_NEW, type ValueMapper } from '../../core/new-entries.js';
import { comparison, entriesOf, findEntry, fold, hashContents, isRival } from './contents.js';
import { type Entries, readEntries } from './input.js';
import { objectOf } from './object.js';
import { kindAmong, MAP_KINDS, nextVersion, tableAmong } from './kind.js';
import { mapNew } from './map-new.js';
import { ABSENT, ENTRIES, KEYS, type Table, UNION, VALUES } from './table.js';

/** Any persistent map: what `HashMap`, `OrderedMap` and `SortedMap` have in common. */
export abstract class BaseMap<K, V> extends Collection<[K, V]> {
  abstract get(key: K): V | undefined;
  abstract get(key: K, fallback: V): V;
  abstract get<F>(key: K, fallback: F): V | F;

  abstract has(key: K): boolean;

  abstract set(key: K, value: V): BaseMap<K, V>;

  abstract delete(key: K): BaseMap<K, V>;

  /** @internal */
  [MAP_NEW](candidates: readonly unknown[], mapValue: ValueMapper, mapKey: KeyMapper): this {
    const before = own(this);
    const table = mapNew(before, candidates.map(tableOfMap), mapValue, mapKey);
    return nextVersion(MAP_KINDS, this, before, table);
  }

  /** @internal */
  get [EQUIVALENCE](): unknown {
    return own(this).equivalence;
  }

  /** Sets a key to `change(value)`, where the value is undefined for a new key. O(log n). */
  update(key: K, change: (value: V | undefined) => V): this {
    return this.set(key, checkFunction(change)(this.get(key))) as this;
  }

  /** @deprecated A string is an iterable, so this takes its characters for keys. Use `delete`. */
  deleteAll(text: string & Iterable<K>): this;
  /** Removes each of the keys. O(log n) a key. */
  deleteAll(keys: Iterable<K>): this;
  deleteAll(keys: Iterable<K>): this {
    const owner = {};
    const before = own(this);
    let table = before;
    for (const key of readAll(keys, 'the keys')) table = table.delete(key, owner);
    return nextVersion(MAP_KINDS, this, before, table);
  }

  /**
   * Adds the entries. For a key that is already present, the new value wins unless `resolve`
   * decides. O(log n) per entry. Without `resolve`, a hash or sorted map skips the nodes that it
   * shares with a map of the same class and the same equivalence or comparator.
   */
  merge(entries: Entries<K, V>, resolve?: (mine: V, theirs: V, key: K) => V): this {
    const before = own(this);
    let table = before;
    if (resolve === undefined) {
      const merged = table.combine(tableFromEntries(table, entries), UNION);
      const isTheirs = table.size === 0 && merged.size > 0 && merged === tableOfMap(entries);
      return isTheirs ? (entries as this) : nextVersion(MAP_KINDS, this, before, merged);
    }
    checkFunction(resolve, 'resolve');
    const owner = {};
    const [keys, values] = readEntries(entries);
    keys.forEach((key, i) => {
      const mine = table.lookup(key, ABSENT);
      table = table.put(key, mine === ABSENT ? values[i] : resolve(mine, values[i], key), owner);
    });
    return nextVersion(MAP_KINDS, this, before, table);
  }

  /** An empty map with the same equivalence or comparator. O(1). */
  clear(): this {
    const before = own(this);
    return before.size === 0 ? this : nextVersion(MAP_KINDS, this, before, before.load([]));
  }

  /** Calls the function with each value and its key. O(n). */
  forEach(visit: (value: V, key: K) => void): void {
    own(this).forEach(checkFunction(visit));
  }

  /** Folds the values, as an Array's `reduce` does. O(n). */
  reduce(reducer: (result: V, value: V, key: K) => V): V;
  reduce<R>(reducer: (result: R, value: V, key: K) => R, initial: R): R;
  reduce<R>(reducer: (result: R, value: V, key: K) => R, ...initial: R[]): R {
    return fold(own(this), checkFunction(reducer), initial, (value) => value);
  }

  /** Whether any entry passes the test. O(n). */
  some(test: (value: V, key: K) => unknown): boolean {
    return own(this).some(checkFunction(test));
  }

  /** Whether all entries pass the test. O(n). */
  every(test: (value: V, key: K) => unknown): boolean {
    checkFunction(test);
    return !own(this).some((value, key) => !test(value, key));
  }

  /** The first `[key, value]` entry that passes the test. O(n). */
  find<S extends V>(test: (value: V, key: K) => value is S): [K, S] | undefined;
  find(test: (value: V, key: K) => unknown): [K, V] | undefined;
  find(test: (value: V, key: K) => unknown): [K, V] | undefined {
    return findEntry(own(this), checkFunction(test));
  }

  /** `[key, value]` pairs. O(1) a step. */
  [Symbol.iterator](): CollectionIterator<[K, V]> {
    return own(this).iterate(ENTRIES);
  }

  /** `[key, value]` pairs. O(1) a step. */
  entries(): CollectionIterator<[K, V]> {
    return own(this).iterate(ENTRIES);
  }

  /** The keys. O(1) a step. */
  keys(): CollectionIterator<K> {
    return own(this).iterate(KEYS);
  }

  /** The values. O(1) a step. */
  values(): CollectionIterator<V> {
    return own(this).iterate(VALUES);
  }

  /** `[key, value]` pairs in a new array. O(n). */
  toArray(): [K, V][] {
    return entriesOf(own(this));
  }

  /**
   * A plain object with a field for each entry, `__proto__` included. Its type lists every possible
   * key as present, so check for `undefined` where the map may lack one. O(n).
   * @throws TypeError if a key is not a string, number or symbol, or two name the same field.
   */
  toObject(): Record<K & PropertyKey, V> {
    return objectOf(own(this)) as Record<K & PropertyKey, V>;
  }

  /**
   * Whether `other` is a map of the same class with equal keys and values, in the same order if the
   * class has one. O(n), skipping shared nodes.
   */
  equals(other: unknown): boolean {
    return isRival(this, other) && nested(...comparison(own(this), other, tableOfMap<K, V>));
  }

  /** A hash of the entries. O(n) the first time, and then O(1). */
  hashCode(): number {
    return hashContents(own(this));
  }
}

export function tableOfMap<K, V>(value: unknown): Table<K, V> | undefined {
  return tableAmong(MAP_KINDS, value);
}

function own<K, V>(map: BaseMap<K, V>): Table<K, V> {
  return tableAmong(MAP_KINDS, map)!;
}

/** Wraps a table, flat or not, in a map of the same class as `model`. */
export function mapWithTable<M, K, V>(model: unknown, table: Table<K, V>): M {
  return kindAmong(MAP_KINDS, model).from(model, table);
}

/** Loads the entries into a table like `model`, or reuses their own table if it is compatible. */
export function tableFromEntries<K, V>(model: Table<K, V>, entries: Entries<K, V>): Table<K, V> {
  const theirs = tableOfMap<K, V>(entries);
  return model.isLike(theirs) ? theirs : model.load(...readEntries(entries));
}
