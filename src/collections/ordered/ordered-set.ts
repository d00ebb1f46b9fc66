import { edited } from '../../core/collection';
import type { Equivalence } from '../../core/equivalence';
import { INTERNAL } from '../../core/internal';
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
import { emptyLedger, type Ledger } from './ledger';

/**
 * A persistent set in insertion order, as a native Set is. Values are compared with `equals`, or
 * with the {@link Equivalence} it was made with.
 */
export class OrderedSet<T> extends BaseSet<T> {
  /** @internal */
  static override readonly name: string = 'OrderedSet';

  readonly #ledger: Ledger<T, undefined>;

  /** @internal */
  constructor(key: object, ledger: Ledger<T, undefined>) {
    super(key, ledger, orderedSetOf);
    this.#ledger = ledger;
  }

  /** An empty set. O(1). */
  static empty<T>(equivalence?: Equivalence<T>): OrderedSet<T> {
    return equivalence === undefined ? sharedEmpty() : orderedSetOf(emptyLedger(equivalence));
  }

  /** A set of the arguments. O(n). */
  static of<T>(...values: T[]): OrderedSet<T> {
    return OrderedSet.from(values);
  }

  /** A set of the values. Of equal ones, the first stays. O(n). */
  static from<T>(values: Iterable<T>, equivalence?: Equivalence<NoInfer<T>>): OrderedSet<T> {
    const ledger = tableFromValues(emptyLedger<T, undefined>(equivalence), values);
    return ledger === tableOfSet(values) ? (values as OrderedSet<T>) : orderedSetOf(ledger);
  }

  /** An empty builder. O(1). */
  static builder<T>(equivalence?: Equivalence<T>): OrderedSetBuilder<T> {
    return OrderedSet.empty(equivalence).toBuilder();
  }

  get [Symbol.toStringTag](): 'OrderedSet' {
    return 'OrderedSet';
  }

  /** Whether the value is present. O(log n). */
  has(value: T): boolean {
    return this.#ledger.lookup(value, ABSENT) !== ABSENT;
  }

  /** Adds a value at the end, unless an equal one is present. O(log n). */
  add(value: T): OrderedSet<T> {
    return setWithTable(this, this.#ledger.put(value, undefined, null));
  }

  /** Removes a value. O(log n). */
  delete(value: T): OrderedSet<T> {
    return setWithTable(this, this.#ledger.delete(value, null));
  }

  /** The oldest value, or undefined if there is none. O(log n). */
  first(): T | undefined {
    return this.at(0);
  }

  /** The newest value, or undefined if there is none. O(log n). */
  last(): T | undefined {
    return this.at(-1);
  }

  /** The value at an index; a negative one counts from the end. O(log n). */
  at(index: number): T | undefined {
    return this.#ledger.at(index)?.[0];
  }

  /** The values that pass the test. O(n), plus O(log n) for each that does not. */
  filter<S extends T>(test: (value: T) => value is S): OrderedSet<S>;
  filter(test: (value: T) => unknown): OrderedSet<T>;
  filter(test: (value: T) => unknown): OrderedSet<T> {
    return setWithTable(this, this.#ledger.filter(onKey(test)));
  }

  /** What the function makes of each value, in a set with the same equivalence. O(n). */
  map<U>(transform: (value: T) => U): OrderedSet<U> {
    return setWithTable(this, mapKeys(this.#ledger, transform));
  }

  /** A builder that starts with these values, and can never change this set. O(1). */
  toBuilder(): OrderedSetBuilder<T> {
    return new OrderedSetBuilder<T>(INTERNAL, this, this.#ledger, orderedSetOf);
  }

  /** Lets the function change a builder, and returns what it built. */
  edit(change: (builder: OrderedSetBuilder<T>) => void): OrderedSet<T> {
    return edited(this, change);
  }
}

/** The mutable counterpart of an {@link OrderedSet}. */
export class OrderedSetBuilder<T> extends SetBuilder<T, OrderedSet<T>> {
  get [Symbol.toStringTag](): 'OrderedSetBuilder' {
    return 'OrderedSetBuilder';
  }
}

let empty: object | undefined;

function sharedEmpty<T>(): OrderedSet<T> {
  return (empty ??= Object.freeze(
    new OrderedSet(INTERNAL, emptyLedger(undefined)),
  )) as OrderedSet<T>;
}

function orderedSetOf<T>(ledger: Ledger<T, undefined>): OrderedSet<T> {
  return ledger.size === 0 && ledger.how === undefined
    ? sharedEmpty()
    : new OrderedSet(INTERNAL, ledger);
}
