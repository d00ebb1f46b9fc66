import { checkFunction } from '../../core/checks';
import { edited } from '../../core/collection';
import type { Equivalence } from '../../core/equivalence';
import { INTERNAL } from '../../core/internal';
import { BaseMap, tableFromEntries, mapWithTable, tableOfMap } from '../keyed/base-map';
import { type Entries, entriesOfObject, type NotIterable } from '../keyed/input';
import { MapBuilder } from '../keyed/map-builder';
import { ABSENT } from '../keyed/table';
import { emptyLedger, type Ledger } from './ledger';

/**
 * A persistent map in insertion order, as a native Map is. Keys are compared with `equals`, or with
 * the {@link Equivalence} it was made with.
 */
export class OrderedMap<K, V> extends BaseMap<K, V> {
  /** @internal */
  static override readonly name: string = 'OrderedMap';

  readonly #ledger: Ledger<K, V>;

  /** @internal */
  constructor(key: object, ledger: Ledger<K, V>) {
    super(key, ledger, orderedMapOf);
    this.#ledger = ledger;
  }

  /** An empty map. O(1). */
  static empty<K, V>(equivalence?: Equivalence<K>): OrderedMap<K, V> {
    return equivalence === undefined ? sharedEmpty() : orderedMapOf(emptyLedger(equivalence));
  }

  /** A map of `[key, value]` pairs. Of equal keys, the first stays, with the last value. O(n). */
  static from<K, V>(
    entries: Entries<K, V>,
    equivalence?: Equivalence<NoInfer<K>>,
  ): OrderedMap<K, V> {
    const ledger = tableFromEntries(emptyLedger<K, V>(equivalence), entries);
    return ledger === tableOfMap(entries) ? (entries as OrderedMap<K, V>) : orderedMapOf(ledger);
  }

  /** A map of an object's own enumerable string keys. O(n). */
  static fromObject<V>(object: Readonly<Record<string, V>>): OrderedMap<string, V>;
  static fromObject<O extends object>(object: O & NotIterable): OrderedMap<string, O[keyof O]>;
  static fromObject<V>(object: Readonly<Record<string, V>>): OrderedMap<string, V> {
    return OrderedMap.from(entriesOfObject(object));
  }

  /** An empty builder. O(1). */
  static builder<K, V>(equivalence?: Equivalence<K>): OrderedMapBuilder<K, V> {
    return OrderedMap.empty<K, V>(equivalence).toBuilder();
  }

  get [Symbol.toStringTag](): 'OrderedMap' {
    return 'OrderedMap';
  }

  /** The value of a key, or the fallback if there is no such key. O(log n). */
  get(key: K): V | undefined;
  get(key: K, fallback: V): V;
  get<F>(key: K, fallback: F): V | F;
  get<F>(key: K, fallback?: F): V | F | undefined {
    return this.#ledger.lookup(key, fallback);
  }

  /** Whether the key is present. O(log n). */
  has(key: K): boolean {
    return this.#ledger.lookup(key, ABSENT) !== ABSENT;
  }

  /** Sets a key's value. A key that is already present stays, and keeps its place. O(log n). */
  set(key: K, value: V): OrderedMap<K, V> {
    return mapWithTable(this, this.#ledger.put(key, value, null));
  }

  /** Removes a key. O(log n). */
  delete(key: K): OrderedMap<K, V> {
    return mapWithTable(this, this.#ledger.delete(key, null));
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
    return this.#ledger.at(index);
  }

  /** The entries that pass the test. O(n), plus O(log n) for each that does not. */
  filter<S extends V>(test: (value: V, key: K) => value is S): OrderedMap<K, S>;
  filter(test: (value: V, key: K) => unknown): OrderedMap<K, V>;
  filter(test: (value: V, key: K) => unknown): OrderedMap<K, V> {
    return mapWithTable(this, this.#ledger.filter(checkFunction(test)));
  }

  /** The same keys, with what the function makes of each value. O(n), plus O(log n) a key if any changes. */
  mapValues<U>(transform: (value: V, key: K) => U): OrderedMap<K, U> {
    return mapWithTable(this, this.#ledger.mapValues(checkFunction(transform)));
  }

  /** A builder that starts with these entries, and can never change this map. O(1). */
  toBuilder(): OrderedMapBuilder<K, V> {
    return new OrderedMapBuilder<K, V>(INTERNAL, this, this.#ledger, orderedMapOf);
  }

  /** Lets the function change a builder, and returns what it built. */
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

let empty: object | undefined;

function sharedEmpty<K, V>(): OrderedMap<K, V> {
  return (empty ??= Object.freeze(new OrderedMap(INTERNAL, emptyLedger(undefined)))) as OrderedMap<
    K,
    V
  >;
}

function orderedMapOf<K, V>(ledger: Ledger<K, V>): OrderedMap<K, V> {
  return ledger.size === 0 && ledger.how === undefined
    ? sharedEmpty()
    : new OrderedMap(INTERNAL, ledger);
}
