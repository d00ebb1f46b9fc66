import { edited } from '../../core/collection';
import type { Equivalence } from '../../core/equivalence';
import { INTERNAL } from '../../core/internal';
import { SHOWN } from '../../core/window';
import {
  BaseSet,
  mapKeys,
  onKey,
  tableFromValues,
  setWithTable,
  tableOfSet,
} from '../keyed/base-set';
import { SetBuilder } from '../keyed/set-builder';
import { ABSENT } from '../keyed/table';
import { inLookOrder } from './champ/look-order';
import { emptyTrie, type Trie } from './champ/trie';

/**
 * A persistent set in no particular order. Values are compared with `equals`, or with the
 * {@link Equivalence} it was made with.
 */
export class HashSet<T> extends BaseSet<T> {
  /** @internal */
  static override readonly name: string = 'HashSet';

  readonly #trie: Trie<T, undefined>;

  /** @internal */
  constructor(key: object, trie: Trie<T, undefined>) {
    super(key, trie, hashSetOf);
    this.#trie = trie;
  }

  /** An empty set. O(1). */
  static empty<T>(equivalence?: Equivalence<T>): HashSet<T> {
    return equivalence === undefined ? sharedEmpty() : hashSetOf(emptyTrie(equivalence));
  }

  /** A set of the arguments. O(n). */
  static of<T>(...values: T[]): HashSet<T> {
    return HashSet.from(values);
  }

  /** A set of the values. Of equal ones, the first stays. O(n). */
  static from<T>(values: Iterable<T>, equivalence?: Equivalence<NoInfer<T>>): HashSet<T> {
    const trie = tableFromValues(emptyTrie<T, undefined>(equivalence), values);
    return trie === tableOfSet(values) ? (values as HashSet<T>) : hashSetOf(trie);
  }

  /** An empty builder. O(1). */
  static builder<T>(equivalence?: Equivalence<T>): HashSetBuilder<T> {
    return HashSet.empty(equivalence).toBuilder();
  }

  get [Symbol.toStringTag](): 'HashSet' {
    return 'HashSet';
  }

  /** @internal */
  [SHOWN](): unknown[] {
    return inLookOrder(this);
  }

  /** Whether the value is present. O(log n). */
  has(value: T): boolean {
    return this.#trie.lookup(value, ABSENT) !== ABSENT;
  }

  /** Adds a value, unless an equal one is present. O(log n). */
  add(value: T): HashSet<T> {
    return setWithTable(this, this.#trie.put(value, undefined, null));
  }

  /** Removes a value. O(log n). */
  delete(value: T): HashSet<T> {
    return setWithTable(this, this.#trie.delete(value, null));
  }

  /** The values that pass the test. O(n). */
  filter<S extends T>(test: (value: T) => value is S): HashSet<S>;
  filter(test: (value: T) => unknown): HashSet<T>;
  filter(test: (value: T) => unknown): HashSet<T> {
    return setWithTable(this, this.#trie.filter(onKey(test)));
  }

  /** What the function makes of each value, in a set with the same equivalence. O(n). */
  map<U>(transform: (value: T) => U): HashSet<U> {
    return setWithTable(this, mapKeys(this.#trie, transform));
  }

  /** A builder that starts with these values, and can never change this set. O(1). */
  toBuilder(): HashSetBuilder<T> {
    return new HashSetBuilder<T>(INTERNAL, this, this.#trie, hashSetOf);
  }

  /** Lets the function change a builder, and returns what it built. */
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

let empty: object | undefined;

function sharedEmpty<T>(): HashSet<T> {
  return (empty ??= Object.freeze(new HashSet(INTERNAL, emptyTrie(undefined)))) as HashSet<T>;
}

function hashSetOf<T>(trie: Trie<T, undefined>): HashSet<T> {
  return trie.size === 0 && trie.how === undefined ? sharedEmpty() : new HashSet(INTERNAL, trie);
}
