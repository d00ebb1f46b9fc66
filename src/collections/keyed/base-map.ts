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

/** This type accepts any persistent map: a `HashMap`, an `OrderedMap` or a `SortedMap`. */
export abstract class BaseMap<K, V> extends Collection<[K, V]> {
  /** Returns the key's value, or undefined if there is no such key. O(log n). */
  abstract get(key: K): V | undefined;
  /** Returns the key's value, or the fallback if there is no such key. O(log n). */
  abstract get(key: K, fallback: V): V;
  /** Returns the key's value, or a fallback of any type if there is no such key. O(log n). */
  abstract get<F>(key: K, fallback: F): V | F;

  /** Returns whether the key is present. O(log n). */
  abstract has(key: K): boolean;

  /**
   * Returns a copy with the key set to the value. Of two equal keys, the one stored first stays.
   * O(log n).
   */
  abstract set(key: K, value: V): BaseMap<K, V>;

  /** Returns a copy without the key. O(log n). */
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

  /**
   * Returns a copy with the key set to `change(value)`, where the value is undefined for a new key.
   * O(log n).
   * @example HashMap.fromObject({ a: 1 }).update('a', (n = 0) => n + 1); // => HashMap {'a' => 2}
   */
  update(key: K, change: (value: V | undefined) => V): this {
    return this.set(key, checkFunction(change)(this.get(key))) as this;
  }

  /**
   * Returns a copy without the keys that are characters of the string. O(log n) a character.
   * @deprecated A string is an iterable, so this takes its characters for keys. Use `delete`.
   * @example HashMap.fromObject({ a: 1, ab: 2 }).deleteAll('ab'); // => HashMap {'ab' => 2}
   */
  deleteAll(text: string & Iterable<K>): this;
  /**
   * Returns a copy without any of the keys. O(log n) a key.
   * @example HashMap.fromObject({ a: 1, b: 2 }).deleteAll(['a', 'z']); // => HashMap {'b' => 2}
   */
  deleteAll(keys: Iterable<K>): this;
  deleteAll(keys: Iterable<K>): this {
    const owner = {};
    const before = own(this);
    let table = before;
    for (const key of readAll(keys, 'the keys')) table = table.delete(key, owner);
    return nextVersion(MAP_KINDS, this, before, table);
  }

  /**
   * Returns a copy with the entries added. For a key that is already present, the new value wins
   * unless `resolve` decides. O(log n) an entry. Without `resolve`, a hash or sorted map skips the
   * nodes that it shares with a map of the same class and the same equivalence or comparator.
   * @example
   * const stock = HashMap.fromObject({ a: 1 });
   * stock.merge([['a', 5]], (mine, theirs) => mine + theirs); // => HashMap {'a' => 6}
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

  /** Returns an empty map with the same equivalence or comparator. O(1). */
  clear(): this {
    const before = own(this);
    return before.size === 0 ? this : nextVersion(MAP_KINDS, this, before, before.load([]));
  }

  /** Calls the function with each value and its key. O(n). */
  forEach(visit: (value: V, key: K) => void): void {
    own(this).forEach(checkFunction(visit));
  }

  /**
   * Folds the values in iteration order, starting with the first as the result. O(n).
   * @throws TypeError if there are no values.
   */
  reduce(reducer: (result: V, value: V, key: K) => V): V;
  /** Folds the values in iteration order, starting with `initial` as the result. O(n). */
  reduce<R>(reducer: (result: R, value: V, key: K) => R, initial: R): R;
  reduce<R>(reducer: (result: R, value: V, key: K) => R, ...initial: R[]): R {
    return fold(own(this), checkFunction(reducer), initial, (value) => value);
  }

  /** Returns whether any entry passes the test. O(n). */
  some(test: (value: V, key: K) => unknown): boolean {
    return own(this).some(checkFunction(test));
  }

  /** Returns whether every entry passes the test. O(n). */
  every(test: (value: V, key: K) => unknown): boolean {
    checkFunction(test);
    return !own(this).some((value, key) => !test(value, key));
  }

  /**
   * Returns the first `[key, value]` entry that passes the type guard, or undefined if none does.
   * O(n).
   */
  find<S extends V>(test: (value: V, key: K) => value is S): [K, S] | undefined;
  /**
   * Returns the first `[key, value]` entry that passes the test, or undefined if none does. O(n).
   */
  find(test: (value: V, key: K) => unknown): [K, V] | undefined;
  find(test: (value: V, key: K) => unknown): [K, V] | undefined {
    return findEntry(own(this), checkFunction(test));
  }

  /** Returns an iterator over `[key, value]` pairs. O(1) a step. */
  [Symbol.iterator](): CollectionIterator<[K, V]> {
    return own(this).iterate(ENTRIES);
  }

  /** Returns an iterator over `[key, value]` pairs. O(1) a step. */
  entries(): CollectionIterator<[K, V]> {
    return own(this).iterate(ENTRIES);
  }

  /** Returns an iterator over the keys. O(1) a step. */
  keys(): CollectionIterator<K> {
    return own(this).iterate(KEYS);
  }

  /** Returns an iterator over the values. O(1) a step. */
  values(): CollectionIterator<V> {
    return own(this).iterate(VALUES);
  }

  /** Returns the `[key, value]` pairs in a new array. O(n). */
  toArray(): [K, V][] {
    return entriesOf(own(this));
  }

  /**
   * Returns a plain object with a field for each entry, `__proto__` included. Its type lists every
   * possible key as present, so check for `undefined` where the map may lack one. O(n).
   * @throws TypeError if a key is not a string, number or symbol, or two name the same field.
   * @example OrderedMap.from([['a', 1], ['b', 2]]).toObject(); // => { a: 1, b: 2 }
   */
  toObject(): Record<K & PropertyKey, V> {
    return objectOf(own(this)) as Record<K & PropertyKey, V>;
  }

  /**
   * Returns whether `other` is a map of the same class with equal keys and values, in the same
   * order if the class has one. O(n), skipping shared nodes.
   * @example HashMap.fromObject({ a: 1 }).equals(HashMap.from([['a', 1]])); // => true
   */
  equals(other: unknown): boolean {
    return isRival(this, other) && nested(...comparison(own(this), other, tableOfMap<K, V>));
  }

  /**
   * Returns a hash of the entries, which is the same for equal maps. O(n) the first time, and then
   * O(1).
   * @example
   * HashMap.fromObject({ a: 1 }).hashCode() === HashMap.from([['a', 1]]).hashCode(); // => true
   */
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
