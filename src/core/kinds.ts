/* Type tests that also work on values from another realm or another copy of the library. */
import { hasOwn } from './portable.js';

/** Marks a collection. It uses `Symbol.for` so that other loaded copies of the library see it. */
export const COLLECTION: unique symbol = /*@__PURE__*/ Symbol.for('perennial.collection');

/** This type describes what every collection offers, whichever copy of the library made it. */
export interface AnyCollection<T = unknown> extends Iterable<T> {
  readonly size: number;
  readonly [Symbol.toStringTag]: string;
  /** Returns the elements in a new array. A map gives `[key, value]` pairs. O(n). */
  toArray(): T[];
  /** Returns whether `other` is a collection of the same class with equal contents. O(n). */
  equals(other: unknown): boolean;
  /** Returns a hash of the contents. O(n) the first time, and then O(1). */
  hashCode(): number;
}

/**
 * Returns whether the value is one of the persistent collections. Builders and views are not. O(1).
 * @example
 * isCollection(Vector.of(1)); // => true
 * isCollection([1]); // => false
 */
export function isCollection(value: unknown): value is AnyCollection {
  return isObject(value) && value[COLLECTION] === true;
}

/** The class name of a collection, or undefined for any other value. */
export function kindOf(value: unknown): string | undefined {
  return isCollection(value) ? value[Symbol.toStringTag] : undefined;
}

export function isVector(value: unknown): value is AnyCollection {
  return kindOf(value) === 'Vector';
}

export function isMap(value: unknown): boolean {
  return kindOf(value)?.endsWith('Map') === true;
}

export function isObject(value: unknown): value is Record<PropertyKey, unknown> {
  return typeof value === 'object' && value !== null;
}

/** An object literal or a null-prototype object, from any realm. */
export function isPlainObject(value: unknown): value is Record<PropertyKey, unknown> {
  if (!isObject(value)) return false;
  const prototype: object | null = Object.getPrototypeOf(value);
  return (
    prototype === null ||
    prototype === Object.prototype ||
    (Object.getPrototypeOf(prototype) === null && hasOwn(prototype, 'isPrototypeOf'))
  );
}

export function isPropertyKey(value: unknown): value is PropertyKey {
  return typeof value === 'string' || typeof value === 'number' || typeof value === 'symbol';
}

export function isIterable(value: unknown): value is Iterable<unknown> {
  return typeof (value as Iterable<unknown> | undefined)?.[Symbol.iterator] === 'function';
}

/** Any of the language's typed arrays. */
export type TypedArray =
  | Int8Array
  | Uint8Array
  | Uint8ClampedArray
  | Int16Array
  | Uint16Array
  | Int32Array
  | Uint32Array
  | Float32Array
  | Float64Array
  | BigInt64Array
  | BigUint64Array;

export function isTypedArray(value: unknown): value is TypedArray {
  return ArrayBuffer.isView(value) && 'length' in value;
}

/** `Date`, `Map`, `Error`, ...: what kind of built-in an object is, whichever realm made it. */
export function tagOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice(8, -1);
}

/** A Date of any realm, or of a subclass. */
export function isDate(value: unknown): value is Date {
  return isObject(value) && typeof value.getTime === 'function' && tagOf(value) === 'Date';
}

/** An Error of any realm, or of a subclass. */
export function isError(value: unknown): value is Error {
  return value instanceof Error || tagOf(value) === 'Error';
}

/** Whether the object is a direct instance of the built-in class `name`, from any realm. */
export function isNative(object: object, name: string): boolean {
  const prototype: object | null = Object.getPrototypeOf(object);
  return (
    prototype?.constructor?.name === name &&
    hasOwn(prototype, 'constructor') &&
    tagOf(object) === name
  );
}

/** A promise of any realm or library. */
export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | undefined)?.then === 'function';
}
