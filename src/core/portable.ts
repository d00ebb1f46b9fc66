/*
 * Stand-ins for the methods that Hermes 0.12 or Safari 14 lacks. The source is compiled against
 * ES2021, so a direct use of such a method is a type error. Nothing here changes a global.
 */

type ToSpliced = <T>(array: readonly T[], start: number, count: number, ...items: T[]) => T[];

const copyAndSplice: ToSpliced = (array, start, count, ...items) => {
  const copy = array.slice();
  // Once compiled for such an engine, a spread costs more than the splice, so most calls avoid it.
  if (items.length === 0) copy.splice(start, count);
  else if (items.length === 1) copy.splice(start, count, items[0]);
  else if (items.length === 2) copy.splice(start, count, items[0], items[1]);
  else copy.splice(start, count, ...items);
  return copy;
};

/** `Array.prototype.toSpliced`. It is the engine's own if there is one, which copies only once. */
export const toSpliced: ToSpliced = /*@__PURE__*/ (() => {
  const native: ToSpliced | undefined = Reflect.get(Array.prototype, 'toSpliced');
  return native ? Function.prototype.call.bind(native) : copyAndSplice;
})();

/** `Array.prototype.toReversed`. */
export function toReversed<T>(array: readonly T[]): T[] {
  return array.slice().reverse();
}

/** `array.at(-1)`. */
export function lastOf<T>(array: readonly T[]): T | undefined {
  return array[array.length - 1];
}

/** `Object.hasOwn`. */
export function hasOwn(object: object, key: PropertyKey): boolean {
  return Object.prototype.hasOwnProperty.call(object, key);
}

/** Whether `for await` can read the value through an asynchronous iterator. */
export function isAsyncIterable(value: unknown): boolean {
  // Where the engine has no such symbol, Babel and swc give their async generators this name.
  return [Symbol.asyncIterator, '@@asyncIterator'].some(
    (key) => key && typeof Object(value)[key] === 'function',
  );
}
