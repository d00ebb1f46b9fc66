import { edited } from '../../core/collection.js';
import type { Equivalence } from '../../core/equivalence.js';
import { checkInternal, INTERNAL } from '../../core/internal.js';
import { inspectionProxy, SET_TARGET } from '../../core/inspection.js';
import { BaseSet, mapKeys, onKey, tableFromValues, type SetTable } from '../keyed/base-set.js';
import { defineKind, SET_KINDS } from '../keyed/kind.js';
import { SetBuilder } from '../keyed/set-builder.js';
import { ABSENT } from '../keyed/table.js';
import { emptyTrie } from './champ/trie.js';

/**
 * A persistent set in no particular order. Values are compared with `equals`, or with the
 * {@link Equivalence} it was made with.
 */
export class HashSet<T> extends BaseSet<T> {
  /** @internal */
  static override readonly name: string = 'HashSet';

  readonly #table: SetTable<T>;

  /** @internal */
  declare readonly _contents: object;

  /** @deprecated It always throws, and is declared only so that `instanceof` checks compile. Use `empty` or `from`. */
  constructor(...internal: [unknown, unknown, unknown]);
  /** @internal */
  constructor(key: object, table: SetTable<T>);
  constructor(key: object, table: SetTable<T>) {
    super();
    checkInternal(key);
    this.#table = table;
    this._contents = inspectionProxy(table, SET_TARGET);
  }

  /** @internal */
  static unwrap(key: object, value: object): unknown {
    checkInternal(key);
    return #table in value && value instanceof HashSet ? value.#table : undefined;
  }

  /** An empty set. O(1). */
  static empty<T>(equivalence?: Equivalence<T>): HashSet<T> {
    return KIND.wrap(emptyTable<T>(equivalence));
  }

  /** A set of the arguments. O(n). */
  static of<T>(...values: T[]): HashSet<T> {
    return HashSet.from(values);
  }

  /** A set of the values. Of equal ones, the first stays. O(n). */
  static from<T>(values: Iterable<T>, equivalence?: Equivalence<NoInfer<T>>): HashSet<T> {
    return KIND.from(values, tableFromValues(emptyTable<T>(equivalence), values));
  }

  /** An empty builder. O(1). */
  static builder<T>(equivalence?: Equivalence<T>): HashSetBuilder<T> {
    return HashSet.empty(equivalence).toBuilder();
  }

  get size(): number {
    return this.#table.size;
  }

  get [Symbol.toStringTag](): 'HashSet' {
    return 'HashSet';
  }

  /** Whether the value is present. O(log n). */
  has(value: T): boolean {
    return this.#table.lookup(value, ABSENT) !== ABSENT;
  }

  /** Adds a value, unless an equal one is present. O(log n). */
  add(value: T): HashSet<T> {
    const table = this.#table.put(value, undefined, null);
    return table === this.#table ? this : new HashSet(INTERNAL, table);
  }

  /** Removes a value. O(log n). */
  delete(value: T): HashSet<T> {
    return KIND.after(this, this.#table, this.#table.delete(value, null));
  }

  /** The values that pass the test. O(n). */
  filter<S extends T>(test: (value: T) => value is S): HashSet<S>;
  filter(test: (value: T) => unknown): HashSet<T>;
  filter(test: (value: T) => unknown): HashSet<T> {
    return KIND.after(this, this.#table, this.#table.filter(onKey(test)));
  }

  /** The function's result for each value, in a set with the same equivalence. O(n). */
  map<U>(transform: (value: T) => U): HashSet<U> {
    return KIND.after(this, this.#table, mapKeys(this.#table, transform));
  }

  /** A builder that starts with these values, and can never change this set. O(1). */
  toBuilder(): HashSetBuilder<T> {
    return new HashSetBuilder<T>(INTERNAL, this, this.#table, (built) => KIND.compact(built));
  }

  /** Lets the function change a builder, and returns what it built. O(1), plus the changes. */
  edit(change: (builder: HashSetBuilder<T>) => void): HashSet<T> {
    return edited(this, change);
  }
}

/** The mutable counterpart of a {@link HashSet}. */
export class HashSetBuilder<T> extends SetBuilder<T, HashSet<T>> {
  get [Symbol.toStringTag](): 'HashSetBuilder' {
    return 'HashSetBuilder';
  }
}

const KIND = /*@__PURE__*/ defineKind(SET_KINDS, HashSet, emptyTrie);

function emptyTable<T>(equivalence?: Equivalence<T>): SetTable<T> {
  return equivalence === undefined ? KIND.emptyTable : emptyTrie(equivalence);
}
