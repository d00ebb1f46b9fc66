/* Helpers for iterators that inherit from the built-in ones and keep their state private. */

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
 * Makes an iterator whose state is in the closure of `next`. That is as private as a #field, which
 * some bundlers compile to a WeakMap lookup on every step.
 */
export function iteratorOf<T>(next: () => IteratorResult<T, undefined>): CollectionIterator<T> {
  return withMethod(new BuiltInIterator<T>(), 'next', next) as CollectionIterator<T>;
}

/** Adds a method that is not enumerable, so that a deep comparison passes over it. */
export function withMethod<O>(object: O, name: string, value: () => unknown): O {
  return Object.defineProperty(object, name, { value, writable: true, configurable: true });
}

/** Maps lazily. Like a native iterator, and unlike a generator, it can resume after a `break`. */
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
  /** Build the result with a single object literal, so that V8 can elide it in a for-of loop. */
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
 * Wraps `walk` in an iterator that hides it from users and is fast at any build target. `Shell`
 * keeps the walk in a #field. Each tree has its own Shell class, as a shared one measured slower.
 */
export function publicIterator<T>(
  walk: IterationState<T>,
  Shell: new (walk: IterationState<T>) => IterationState<T>,
): CollectionIterator<T> {
  if (!LOWERED) return new Shell(walk) as CollectionIterator<T>;
  // Assignment is ten times as fast as defineProperty, which would dominate a short iteration.
  const iterator = new BuiltInIterator<T>() as CollectionIterator<T>;
  iterator.next = () => walk.next();
  return iterator;
}
