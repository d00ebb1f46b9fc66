import { checkAllocation } from '../core/checks';
import { ascend, descend, namingOverflow } from '../core/depth';
import { equals as equalValues } from '../core/equality';
import { hash, hashSequence } from '../core/hash';
import { isPlainObject } from '../core/kinds';
import { print } from '../core/print';
import { equalElements } from '../core/structural';
import { type AnyArray, checkArray, isAnyArray } from './check';

/** Whether two arrays, of any types, hold equal elements in the same order. O(n). */
export function equals(a: AnyArray, b: AnyArray): boolean {
  return equalElements(checkArray(a), checkArray(b), equalValues);
}

/** The hash that a Vector of the same elements has. O(n). */
export function hashCode(array: AnyArray): number {
  return hashSequence(checkArray(array), hash);
}

/** All the elements in Java's form, with strings unquoted: `[1, two]`. O(n). */
export function toString(array: AnyArray): string {
  return bracket(checkArray(array), text);
}

/** Like `equals`, but compares nested arrays by content too. */
export function deepEquals(a: AnyArray, b: AnyArray): boolean {
  return equalElements(checkArray(a), checkArray(b), equalDeeply);
}

/** Like `hashCode`, but hashes nested arrays by content too. */
export function deepHashCode(array: AnyArray): number {
  return hashDeeply(checkArray(array));
}

/** Like `toString`, but prints nested arrays in the same form. */
export function deepToString(array: AnyArray): string {
  return deepText(checkArray(array));
}

function equalDeeply(a: unknown, b: unknown): boolean {
  return a !== b && isAnyArray(a) && isAnyArray(b)
    ? equalElements(a, b, equalDeeply)
    : equalValues(a, b);
}

function hashDeeply(value: unknown): number {
  return isAnyArray(value) ? hashSequence(value, hashDeeply) : hash(value);
}

function text(value: unknown): string {
  return isPlainObject(value) && !Object.hasOwn(value, 'toString') ? print(value) : String(value);
}

function deepText(value: unknown): string {
  return isAnyArray(value) ? bracket(value, deepText) : text(value);
}

function bracket(array: AnyArray, textOf: (value: unknown) => string): string {
  checkAllocation(array.length);
  descend();
  try {
    return `[${Array.from(array, (value) => textOf(value)).join(', ')}]`;
  } catch (error) {
    throw namingOverflow(error);
  } finally {
    ascend();
  }
}
