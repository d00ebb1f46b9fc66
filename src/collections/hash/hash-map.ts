import { checkFunction } from '../../core/checks.js';
import { edited } from '../../core/collection.js';
import type { Equivalence } from '../../core/equivalence.js';
import { checkInternal, INTERNAL } from '../../core/internal.js';
import { inspectionProxy } from '../../core/inspection.js';
import { BaseMap, tableFromEntries } from '../keyed/base-map.js';
import { type Entries, type NotIterable, tableFromObject } from '../keyed/input.js';
import { defineKind, MAP_KINDS } from '../keyed/kind.js';
import { MapBuilder } from '../keyed/map-builder.js';
import { ABSENT, type Table } from '../keyed/table.js';
import { emptyTrie } from './champ/trie.js';

/**
 * A HashMap is a persistent map in no particular order. Keys are compared with `equals`, or with
 * the {@link Equivalence} it was made with. Reading, writing or deleting a key is O(log n).
 * @example HashMap.fromObject({ a: 1 }).set('b', 2).get('b'); // => 2
 */
export class HashMap<K, V> extends BaseMap<K, V> {
  /** @internal */
  static override readonly name: string = 'HashMap';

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
    return #table in value && value instanceof HashMap ? value.#table : undefined;
  }

  /** Returns an empty map, which compares keys by the equivalence if one is given. O(1). */
  static empty<K, V>(equivalence?: Equivalence<K>): HashMap<K, V> {
    return KIND.wrap(emptyTable<K, V>(equivalence));
  }

  /**
   * Returns a map of the `[key, value]` pairs. Of equal keys, it keeps the first key and the last
   * value. O(n).
   * @example HashMap.from([['a', 1], ['a', 2]]); // => HashMap {'a' => 2}
   */
  static from<K, V>(entries: Entries<K, V>, equivalence?: Equivalence<NoInfer<K>>): HashMap<K, V> {
    return KIND.from(entries, tableFromEntries(emptyTable<K, V>(equivalence), entries));
  }

  /**
   * Returns a map of an object's own enumerable string keys and their values. O(n).
   * @example HashMap.fromObject({ a: 1 }); // => HashMap {'a' => 1}
   */
  static fromObject<V>(object: Readonly<Record<string, V>>): HashMap<string, V>;
  /**
   * Returns a map of the own enumerable string keys and values of an object whose type has no index
   * signature, such as an interface. O(n).
   */
  static fromObject<O extends object>(object: O & NotIterable): HashMap<string, O[keyof O]>;
  static fromObject<V>(object: Readonly<Record<string, V>>): HashMap<string, V> {
    return KIND.wrap(tableFromObject(emptyTable<string, V>(), object));
  }

  /**
   * Returns an empty builder, which compares keys by the equivalence if one is given. O(1).
   * @example HashMap.builder<string, number>().set('a', 2).build(); // => HashMap {'a' => 2}
   */
  static builder<K, V>(equivalence?: Equivalence<K>): HashMapBuilder<K, V> {
    return HashMap.empty<K, V>(equivalence).toBuilder();
  }

  get size(): number {
    return this.#table.size;
  }

  get [Symbol.toStringTag](): 'HashMap' {
    return 'HashMap';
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
   * Returns a copy with the key set to the value. Of two equal keys, the one stored first stays.
   * O(log n).
   */
  set(key: K, value: V): HashMap<K, V> {
    const table = this.#table.put(key, value, null);
    return table === this.#table ? this : new HashMap(INTERNAL, table);
  }

  /** Returns a copy without the key. O(log n). */
  delete(key: K): HashMap<K, V> {
    return KIND.after(this, this.#table, this.#table.delete(key, null));
  }

  /** Returns a copy with only the entries that pass the type guard, typed to match. O(n). */
  filter<S extends V>(test: (value: V, key: K) => value is S): HashMap<K, S>;
  /** Returns a copy with only the entries that pass the test. O(n). */
  filter(test: (value: V, key: K) => unknown): HashMap<K, V>;
  filter(test: (value: V, key: K) => unknown): HashMap<K, V> {
    return KIND.after(this, this.#table, this.#table.filter(checkFunction(test)));
  }

  /**
   * Returns a map of the same keys, with each value replaced by the function's result. O(n).
   * @example HashMap.fromObject({ a: 1 }).mapValues((n) => n * 10); // => HashMap {'a' => 10}
   */
  mapValues<U>(transform: (value: V, key: K) => U): HashMap<K, U> {
    return KIND.after(this, this.#table, this.#table.mapValues(checkFunction(transform)));
  }

  /**
   * Returns a builder that starts with these entries, and can never change this map. O(1).
   * @example
   * const builder = HashMap.fromObject({ a: 1 }).toBuilder();
   * builder.set('a', 2).build(); // => HashMap {'a' => 2}
   */
  toBuilder(): HashMapBuilder<K, V> {
    return new HashMapBuilder<K, V>(INTERNAL, this, this.#table, (built) => KIND.compact(built));
  }

  /**
   * Calls the function with a builder of these entries, and returns what it built. O(1), plus the
   * changes.
   * @example
   * const before = HashMap.fromObject({ a: 1 });
   * before.edit((builder) => builder.set('a', 2)); // => HashMap {'a' => 2}
   */
  edit(change: (builder: HashMapBuilder<K, V>) => void): HashMap<K, V> {
    return edited(this, change);
  }
}

/**
 * A HashMapBuilder is a mutable map. It becomes a {@link HashMap} in O(1).
 * @example HashMap.builder<string, number>().set('a', 1).build(); // => HashMap {'a' => 1}
 */
export class HashMapBuilder<K, V> extends MapBuilder<K, V, HashMap<K, V>> {
  get [Symbol.toStringTag](): 'HashMapBuilder' {
    return 'HashMapBuilder';
  }
}

const KIND = /*@__PURE__*/ defineKind(MAP_KINDS, HashMap, emptyTrie);

function emptyTable<K, V>(equivalence?: Equivalence<K>): Table<K, V> {
  return equivalence === undefined ? KIND.emptyTable : emptyTrie(equivalence);
}
