/* The equality of values that are not containers. */
import { equals } from '../../core/equality.js';
import { combineHashes, hash } from '../../core/hash.js';
import { isDate, isObject, isTypedArray, tagOf, type TypedArray } from '../../core/kinds.js';

/** Like `equals`, but compares Dates, typed arrays, RegExps and URLs by their content. */
export function leavesEqual(a: unknown, b: unknown): boolean {
  if (equals(a, b)) return true;
  if (!isObject(a) || !isObject(b)) return false;
  if (isTypedArray(a)) return isTypedArray(b) && typedArraysEqual(a, b);
  const content = contentOf(a);
  return content !== a && tagOf(a) === tagOf(b) && equals(content, contentOf(b));
}

/** A hash that agrees with {@link leavesEqual}. */
export function hashLeaf(leaf: unknown): number {
  if (!isObject(leaf)) return hash(leaf);
  if (!isTypedArray(leaf)) return hash(contentOf(leaf));
  let running = 1;
  for (const item of leaf) running = combineHashes(running, hash(item));
  return running;
}

function contentOf(object: object): unknown {
  if (isDate(object)) return object.getTime();
  const tag = tagOf(object);
  return tag === 'RegExp' || tag === 'URL' ? String(object) : object;
}

function typedArraysEqual(a: TypedArray, b: TypedArray): boolean {
  if (a.length !== b.length || a.constructor.name !== b.constructor.name) return false;
  for (let i = 0; i < a.length; i++) if (!equals(a[i], b[i])) return false;
  return true;
}
