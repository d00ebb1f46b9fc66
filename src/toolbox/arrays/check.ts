/* The types and argument checks that the array functions share. */
import { wrongType } from '../../core/checks.js';
import { isTypedArray } from '../../core/kinds.js';

/** An array or a typed array. */
export type AnyArray<T = unknown> = ArrayLike<T> & Iterable<T>;

/** An array or a typed array that may be written to. */
export type WritableArray<T = unknown> = AnyArray<T> & { [index: number]: T; reverse(): unknown };

export function isAnyArray(value: unknown): value is AnyArray {
  return Array.isArray(value) || isTypedArray(value);
}

export function checkArray<A>(array: A): A {
  if (!isAnyArray(array)) throw wrongType('the array', 'an array or a typed array', array);
  return array;
}

/** Rejects a value of the wrong type, which a typed array would silently turn into 0 or NaN. */
export function checkElement(array: AnyArray, value: unknown): void {
  if (!isTypedArray(array)) return;
  const type = array[Symbol.toStringTag].startsWith('Big') ? 'bigint' : 'number';
  if (typeof value !== type) throw wrongType('the value', `a ${type}`, value);
}
