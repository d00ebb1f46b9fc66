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
 * A HashSet is a persistent set in no particular order. Values are compared with `equals`, or with
 * the {@link Equivalence} it was made with. Finding, adding or deleting a value is O(log n).
 * @example HashSet.of(1, 2).add(3).has(3); // => true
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

  /** Returns an empty set, which compares values by the equivalence if one is given. O(1). */
  static empty<T>(equivalence?: Equivalence<T>): HashSet<T> {
    return KIND.wrap(emptyTable<T>(equivalence));
  }

  /** Returns a set of the arguments. O(n). */
  static of<T>(...values: T[]): HashSet<T> {
    return HashSet.from(values);
  }

  /**
   * Returns a set of the values. Of equal ones, the first stays. O(n).
   * @example HashSet.from([2, 1, 2]); // => HashSet {1, 2}
   */
  static from<T>(values: Iterable<T>, equivalence?: Equivalence<NoInfer<T>>): HashSet<T> {
    return KIND.from(values, tableFromValues(emptyTable<T>(equivalence), values));
  }

  /**
   * Returns an empty builder, which compares values by the equivalence if one is given. O(1).
   * @example HashSet.builder<number>().add(2).add(3).build(); // => HashSet {2, 3}
   */
  static builder<T>(equivalence?: Equivalence<T>): HashSetBuilder<T> {
    return HashSet.empty(equivalence).toBuilder();
  }

  get size(): number {
    return this.#table.size;
  }

  get [Symbol.toStringTag](): 'HashSet' {
    return 'HashSet';
  }

  /** Returns whether the value is present. O(log n). */
  has(value: T): boolean {
    return this.#table.lookup(value, ABSENT) !== ABSENT;
  }

  /** Returns a copy with the value added, unless an equal one is present. O(log n). */
  add(value: T): HashSet<T> {
    const table = this.#table.put(value, undefined, null);
    return table === this.#table ? this : new HashSet(INTERNAL, table);
  }

  /** Returns a copy without the value. O(log n). */
  delete(value: T): HashSet<T> {
    return KIND.after(this, this.#table, this.#table.delete(value, null));
  }

  /** Returns a copy with only the values that pass the type guard, typed to match. O(n). */
  filter<S extends T>(test: (value: T) => value is S): HashSet<S>;
  /** Returns a copy with only the values that pass the test. O(n). */
  filter(test: (value: T) => unknown): HashSet<T>;
  filter(test: (value: T) => unknown): HashSet<T> {
    return KIND.after(this, this.#table, this.#table.filter(onKey(test)));
  }

  /** Returns a set of the function's result for each value, with the same equivalence. O(n). */
  map<U>(transform: (value: T) => U): HashSet<U> {
    return KIND.after(this, this.#table, mapKeys(this.#table, transform));
  }

  /**
   * Returns a builder that starts with these values, and can never change this set. O(1).
   * @example
   * const builder = HashSet.of(1).toBuilder();
   * builder.add(2).add(3).build(); // => HashSet {1, 2, 3}
   */
  toBuilder(): HashSetBuilder<T> {
    return new HashSetBuilder<T>(INTERNAL, this, this.#table, (built) => KIND.compact(built));
  }

  /**
   * Calls the function with a builder of these values, and returns what it built. O(1), plus the
   * changes.
   * @example
   * const before = HashSet.of(1);
   * before.edit((builder) => builder.add(2).add(3)); // => HashSet {1, 2, 3}
   */
  edit(change: (builder: HashSetBuilder<T>) => void): HashSet<T> {
    return edited(this, change);
  }
}

/**
 * A HashSetBuilder is a mutable set. It becomes a {@link HashSet} in O(1).
 * @example HashSet.builder<number>().add(1).add(2).build(); // => HashSet {1, 2}
 */
export class HashSetBuilder<T> extends SetBuilder<T, HashSet<T>> {
  get [Symbol.toStringTag](): 'HashSetBuilder' {
    return 'HashSetBuilder';
  }
}

const KIND = /*@__PURE__*/ defineKind(SET_KINDS, HashSet, emptyTrie);

function emptyTable<T>(equivalence?: Equivalence<T>): SetTable<T> {
  return equivalence === undefined ? KIND.emptyTable : emptyTrie(equivalence);
}
