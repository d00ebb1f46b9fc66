import { Builder } from '../../core/builder.js';
import { checkFunction } from '../../core/checks.js';
import { checkInternal } from '../../core/internal.js';
import { type CollectionIterator, mapIterator } from '../../core/iterator.js';
import { tableFromEntries } from './base-map.js';
import { entriesOf } from './contents.js';
import { KeyedBuilderState } from './builder-state.js';
import type { Entries } from './input.js';
import { type Table, UNION, type Wrap } from './table.js';

/**
 * A MapBuilder is a mutable map that becomes a persistent one, `C`, in O(1). It copies a node the
 * first time it changes it, and edits it in place from then on. An iteration sees new values for
 * existing keys, and fails after a key is added or removed. Costs are amortized: a HashMap's
 * builder may gather a run of writes, and apply them at the next call of another kind.
 */
export abstract class MapBuilder<K, V, C> extends Builder implements Iterable<[K, V]> {
  readonly #state: KeyedBuilderState<K, V, C>;

  /** @internal */
  constructor(key: object, source: C, table: Table<K, V>, wrap: Wrap<C>) {
    super();
    checkInternal(key);
    this.#state = new KeyedBuilderState(source, table, wrap);
  }

  /** The number of entries. O(1). */
  get size(): number {
    return this.#state.table.size;
  }

  /** Returns the key's value, or undefined if there is no such key. O(log n). */
  get(key: K): V | undefined;
  /** Returns the key's value, or the fallback if there is no such key. O(log n). */
  get(key: K, fallback: V): V;
  /** Returns the key's value, or a fallback of any type if there is no such key. O(log n). */
  get<F>(key: K, fallback: F): V | F;
  get<F>(key: K, fallback?: F): V | F | undefined {
    return this.#state.table.lookup(key, fallback);
  }

  /** Returns whether the key is present. O(log n). */
  has(key: K): boolean {
    return this.#state.has(key);
  }

  /** Sets a key's value. Of two equal keys, the one stored first stays. O(log n). */
  set(key: K, value: V): this {
    this.#state.put(key, value);
    return this;
  }

  /**
   * Sets a key to `change(value)`, where the value is undefined for a new key. O(log n).
   * @example
   * const counts = HashMap.builder<string, number>();
   * counts.update('a', (count = 0) => count + 1).get('a'); // => 1
   */
  update(key: K, change: (value: V | undefined) => V): this {
    return this.set(key, checkFunction(change)(this.get(key)));
  }

  /** Removes the key, and returns whether it was there. O(log n). */
  delete(key: K): boolean {
    return this.#state.edit((table, owner) => table.delete(key, owner));
  }

  /**
   * Sets all the entries, or none if one causes an error. O(log n) an entry, as for `merge`.
   * @example HashMap.builder<string, number>().addAll([['a', 1]]).build(); // => HashMap {'a' => 1}
   */
  addAll(entries: Entries<K, V>): this {
    const added = tableFromEntries(this.#state.table, entries);
    this.#state.rework((table) => table.combine(added, UNION));
    return this;
  }

  /**
   * Removes the entries that pass the test, and returns how many it removed. If the test throws,
   * nothing changes. O(n).
   * @example HashMap.fromObject({ a: 0, b: 5 }).toBuilder().deleteWhere((n) => n === 0); // => 1
   */
  deleteWhere(test: (value: V, key: K) => unknown): number {
    checkFunction(test);
    return this.#state.rework((table) => table.filter((value, key) => !test(value, key)));
  }

  /** Removes all entries. O(1). */
  clear(): this {
    this.#state.clear();
    return this;
  }

  /**
   * Returns the entries as a persistent map. The builder stays usable, and can never change the
   * result. O(1).
   * @example HashMap.builder<string, number>().set('a', 1).build(); // => HashMap {'a' => 1}
   */
  build(): C {
    return this.#state.build();
  }

  /** Returns an iterator over `[key, value]` pairs. O(1) a step. */
  [Symbol.iterator](): CollectionIterator<[K, V]> {
    return this.#state.entries();
  }

  /** Returns an iterator over `[key, value]` pairs. O(1) a step. */
  entries(): CollectionIterator<[K, V]> {
    return this.#state.entries();
  }

  /** Returns an iterator over the keys. O(1) a step. */
  keys(): CollectionIterator<K> {
    return this.#state.keys();
  }

  /** Returns an iterator over the values. O(1) a step. */
  values(): CollectionIterator<V> {
    return mapIterator(this.#state.entries(), (entry) => entry[1]);
  }

  /**
   * Calls the function with each value and its key, and throws if a key is added or removed
   * meanwhile. O(n).
   */
  forEach(visit: (value: V, key: K) => void): void {
    checkFunction(visit);
    for (const [key, value] of this) visit(value, key);
  }

  /** Returns the `[key, value]` pairs in a new array. O(n). */
  toArray(): [K, V][] {
    return entriesOf(this.#state.table);
  }
}
