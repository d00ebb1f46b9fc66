/** A built-in iterator's type: it has `map`, `take` and the rest when your `lib` setting does. */
export type CollectionIterator<T> = ReturnType<ReadonlySet<T>['values']>;

/** The base of the hand-written iterators, which run several times faster than generators. */
export const BuiltInIterator = /*@__PURE__*/ (() => {
  class BuiltInIterator {}
  const arrayIterator: object = Object.getPrototypeOf([][Symbol.iterator]());
  Object.setPrototypeOf(BuiltInIterator.prototype, Object.getPrototypeOf(arrayIterator));
  return BuiltInIterator as new <T>() => { [Symbol.iterator](): CollectionIterator<T> };
})();

/**
 * An iterator whose state is in the closure of `next`: as private as a #field, which some bundlers
 * would turn into a WeakMap lookup a step.
 */
export function iteratorOf<T>(next: () => IteratorResult<T, undefined>): CollectionIterator<T> {
  return withMethod(new BuiltInIterator<T>(), 'next', next) as CollectionIterator<T>;
}

/** Adds a method that is not enumerable, so that a deep comparison passes over it. */
export function withMethod<O>(object: O, name: string, value: () => unknown): O {
  return Object.defineProperty(object, name, { value, writable: true, configurable: true });
}

/** Like a native collection's iterator, and unlike a generator, it can be read on after a `break`. */
export function mapIterator<T, U>(
  values: Iterable<T>,
  transform: (value: T, index: number) => U,
): CollectionIterator<U> {
  const source = values[Symbol.iterator]();
  let index = 0;
  return iteratorOf(() => {
    const { value, done } = source.next();
    return { value: done ? undefined : transform(value, index++), done } as IteratorResult<U>;
  });
}

/** The state of an iteration, in ordinary fields. Only `publicIterator` may hand it to a user. */
export interface IterationState<T> {
  /** With a single object literal in it, V8 optimises the result away in a for-of loop. */
  next(): IteratorResult<T, undefined>;
}

/** Whether the application's build turned #fields into WeakMaps. Only speed depends on it. */
const LOWERED = /*@__PURE__*/ (() =>
  !String(
    class {
      #field: undefined;
      get(): undefined {
        return this.#field;
      }
    },
  ).includes('#'))();

/**
 * An iterator from which nothing leads to the walk, and which is quick at any build target. `Shell`
 * keeps the walk in a #field. Each kind of walk has its own, as a shared one measured slower.
 */
export function publicIterator<T>(
  walk: IterationState<T>,
  Shell: new (walk: IterationState<T>) => IterationState<T>,
): CollectionIterator<T> {
  if (!LOWERED) return new Shell(walk) as CollectionIterator<T>;
  // Assigning is ten times as fast as defining, which would be most of a short iteration.
  const iterator = new BuiltInIterator<T>() as CollectionIterator<T>;
  iterator.next = () => walk.next();
  return iterator;
}
