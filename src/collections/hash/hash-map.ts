import { checkFunction } from '../../core/checks';
import { edited } from '../../core/collection';
import type { Equivalence } from '../../core/equivalence';
import { INTERNAL } from '../../core/internal';
import { SHOWN } from '../../core/window';
import { BaseMap, tableFromEntries, mapWithTable, tableOfMap } from '../keyed/base-map';
import { type Entries, entriesOfObject, type NotIterable } from '../keyed/input';
import { MapBuilder } from '../keyed/map-builder';
import { ABSENT } from '../keyed/table';
import { inLookOrder } from './champ/look-order';
import { emptyTrie, type Trie } from './champ/trie';

/**
 * A persistent map in no particular order. Keys are compared with `equals`, or with the
 * {@link Equivalence} it was made with.
 */
export class HashMap<K, V> extends BaseMap<K, V> {
  /** @internal */
  static override readonly name: string = 'HashMap';

  readonly #trie: Trie<K, V>;

  /** @internal */
  constructor(key: object, trie: Trie<K, V>) {
    super(key, trie, hashMapOf);
    this.#trie = trie;
  }

  /** An empty map. O(1). */
  static empty<K, V>(equivalence?: Equivalence<K>): HashMap<K, V> {
    return equivalence === undefined ? sharedEmpty() : hashMapOf(emptyTrie(equivalence));
  }

  /** A map of `[key, value]` pairs. Of equal keys, the first stays, with the last value. O(n). */
  static from<K, V>(entries: Entries<K, V>, equivalence?: Equivalence<NoInfer<K>>): HashMap<K, V> {
    const trie = tableFromEntries(emptyTrie<K, V>(equivalence), entries);
    return trie === tableOfMap(entries) ? (entries as HashMap<K, V>) : hashMapOf(trie);
  }

  /** A map of an object's own enumerable string keys. O(n). */
  static fromObject<V>(object: Readonly<Record<string, V>>): HashMap<string, V>;
  static fromObject<O extends object>(object: O & NotIterable): HashMap<string, O[keyof O]>;
  static fromObject<V>(object: Readonly<Record<string, V>>): HashMap<string, V> {
    return HashMap.from(entriesOfObject(object));
  }

  /** An empty builder. O(1). */
  static builder<K, V>(equivalence?: Equivalence<K>): HashMapBuilder<K, V> {
    return HashMap.empty<K, V>(equivalence).toBuilder();
  }

  get [Symbol.toStringTag](): 'HashMap' {
    return 'HashMap';
  }

  /** The value of a key, or the fallback if there is no such key. O(log n). */
  get(key: K): V | undefined;
  get(key: K, fallback: V): V;
  get<F>(key: K, fallback: F): V | F;
  get<F>(key: K, fallback?: F): V | F | undefined {
    return this.#trie.lookup(key, fallback);
  }

  /** @internal */
  [SHOWN](): unknown[] {
    return inLookOrder(this);
  }

  /** Whether the key is present. O(log n). */
  has(key: K): boolean {
    return this.#trie.lookup(key, ABSENT) !== ABSENT;
  }

  /** Sets a key's value. Of two equal keys, the one stored first stays. O(log n). */
  set(key: K, value: V): HashMap<K, V> {
    return mapWithTable(this, this.#trie.put(key, value, null));
  }

  /** Removes a key. O(log n). */
  delete(key: K): HashMap<K, V> {
    return mapWithTable(this, this.#trie.delete(key, null));
  }

  /** The entries that pass the test. O(n). */
  filter<S extends V>(test: (value: V, key: K) => value is S): HashMap<K, S>;
  filter(test: (value: V, key: K) => unknown): HashMap<K, V>;
  filter(test: (value: V, key: K) => unknown): HashMap<K, V> {
    return mapWithTable(this, this.#trie.filter(checkFunction(test)));
  }

  /** The same keys, with what the function makes of each value. O(n). */
  mapValues<U>(transform: (value: V, key: K) => U): HashMap<K, U> {
    return mapWithTable(this, this.#trie.mapValues(checkFunction(transform)));
  }

  /** A builder that starts with these entries, and can never change this map. O(1). */
  toBuilder(): HashMapBuilder<K, V> {
    return new HashMapBuilder<K, V>(INTERNAL, this, this.#trie, hashMapOf);
  }

  /** Lets the function change a builder, and returns what it built. */
  edit(change: (builder: HashMapBuilder<K, V>) => void): HashMap<K, V> {
    return edited(this, change);
  }
}

/** The mutable counterpart of a {@link HashMap}. */
export class HashMapBuilder<K, V> extends MapBuilder<K, V, HashMap<K, V>> {
  get [Symbol.toStringTag](): 'HashMapBuilder' {
    return 'HashMapBuilder';
  }
}

let empty: object | undefined;

function sharedEmpty<K, V>(): HashMap<K, V> {
  return (empty ??= Object.freeze(new HashMap(INTERNAL, emptyTrie(undefined)))) as HashMap<K, V>;
}

function hashMapOf<K, V>(trie: Trie<K, V>): HashMap<K, V> {
  return trie.size === 0 && trie.how === undefined ? sharedEmpty() : new HashMap(INTERNAL, trie);
}
