/* The base class of all collections, and the parts of `reduce` and `edit` that they share. */
import { checkFunction, wrongType } from './checks.js';
import type { CollectionIterator } from './iterator.js';
import { type AnyCollection, COLLECTION, isThenable } from './kinds.js';
import { INSPECT, type Inspect, inspectCollection, print } from './print.js';

/**
 * What all the collections have in common. It has no fields, so it adds no memory to them. It
 * shares no base class with Builder: once Babel has compiled it, each level slows every write.
 */
export abstract class Collection<T> implements AnyCollection<T> {
  /** The number of elements. O(1). */
  abstract get size(): number;

  abstract get [Symbol.toStringTag](): string;

  abstract [Symbol.iterator](): CollectionIterator<T>;

  abstract toArray(): T[];

  abstract equals(other: unknown): boolean;

  abstract hashCode(): number;

  /** Returns whether the size is 0. O(1). */
  isEmpty(): boolean {
    return this.size === 0;
  }

  /**
   * Returns what `toArray()` does, so that `from(JSON.parse(text))` restores the collection. O(n).
   * @example JSON.stringify(Vector.of(1, 2)); // => '[1,2]'
   */
  toJSON(): T[] {
    return this.toArray();
  }

  /** Returns the class name and the first 100 items as text, such as `Vector [1, 2, 3]`. */
  toString(): string {
    return print(this);
  }

  /** @internal Lets Node's `console.log` show the contents, which are private. */
  [INSPECT](...args: Parameters<Inspect>): string {
    return inspectCollection(this, args);
  }

  /** @internal */
  get [COLLECTION](): boolean {
    return true;
  }
}

/** Stands for an initial value that was left out, since `undefined` is a value like any other. */
export const NO_INITIAL = {} as never;

/** Returns the result of `reduce`, or throws as an Array does if there was no value at all. */
export function reduced<R>(result: R): R {
  if (result === NO_INITIAL) {
    throw new TypeError('Cannot reduce an empty collection without an initial value');
  }
  return result;
}

/** Implements `edit` for every collection: makes a builder, runs `change`, and builds. */
export function edited<C, B extends { build(): C }>(
  source: { toBuilder(): B & { build(): C }; some(test: (value: unknown) => unknown): boolean },
  change: (builder: B) => unknown,
): C {
  // Changes that an async callback made after its first await would be silently lost.
  if (Reflect.get(checkFunction(change), Symbol.toStringTag))
    throw wrongType('the callback', 'synchronous', change);
  const builder = source.toBuilder();
  const result = change(builder);
  // A transpiled async function can be recognised only by the promise that it returns. A promise
  // that is an element of the collection is allowed, since `(builder) => builder.pop()` returns it.
  if (isThenable(result) && !source.some((value) => value === result))
    throw wrongType('the callback', 'synchronous', change);
  return builder.build();
}
