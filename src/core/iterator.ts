/** A built-in iterator's type: it has `map`, `take` and the rest when your `lib` setting does. */
export type CollectionIterator<T> = ReturnType<ReadonlySet<T>['values']>;

/** The base of the hand-written iterators, which run several times faster than generators. */
export const BuiltInIterator = /*@__PURE__*/ (() => {
  class BuiltInIterator {}
  const arrayIterator: object = Object.getPrototypeOf([][Symbol.iterator]());
  Object.setPrototypeOf(BuiltInIterator.prototype, Object.getPrototypeOf(arrayIterator));
  return BuiltInIterator as new <T>() => { [Symbol.iterator](): CollectionIterator<T> };
})();

export function* mapIterator<T, U>(
  values: Iterable<T>,
  transform: (value: T, index: number) => U,
): CollectionIterator<U> {
  let index = 0;
  for (const value of values) yield transform(value, index++);
}
