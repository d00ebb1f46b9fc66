/* Equality and hashing of native arrays, as in Java's `Arrays`. */
import { ascend, descend } from '../../core/depth.js';
import { equals as equalValues } from '../../core/equality.js';
import { hash, hashSequence } from '../../core/hash.js';
import { Memo } from '../../core/memo.js';
import { type AnyArray, checkArray, isAnyArray } from './check.js';

/**
 * Returns whether two arrays, of any types, hold equal elements in the same order. O(n).
 * @example equals([1, 2], Int8Array.of(1, 2)); // => true
 */
export function equals(a: AnyArray, b: AnyArray): boolean {
  return equalElements(checkArray(a), checkArray(b), equalValues);
}

/**
 * Returns the hash code that a Vector of the same elements has. O(n).
 * @example hashCode([1, 2]) === Vector.of(1, 2).hashCode(); // => true
 */
export function hashCode(array: AnyArray): number {
  return hashSequence(checkArray(array), hash);
}

/**
 * Returns whether two arrays hold equal elements in the same order, comparing nested arrays by
 * content too. O(n), even if parts are shared.
 * @example deepEquals([1, [2]], [1, [2]]); // => true
 */
export function deepEquals(a: AnyArray, b: AnyArray): boolean {
  // Arrays that were found equal are joined in a union-find structure, with path halving.
  const parents = new Memo<AnyArray>();
  const rootOf = (array: AnyArray): AnyArray => {
    for (let parent; (parent = parents.recall(array));)
      array = parents.remember(array, parents.recall(parent) ?? parent);
    return array;
  };
  const equalDeeply = (x: unknown, y: unknown): boolean => {
    if (!isAnyArray(x) || !isAnyArray(y)) return equalValues(x, y);
    if (rootOf(x) === rootOf(y)) return true;
    if (!equalElements(x, y, equalDeeply)) return false;
    const [mine, theirs] = [rootOf(x), rootOf(y)];
    if (mine !== theirs) parents.remember(mine, theirs, x.length + 1);
    return true;
  };
  return equalElements(checkArray(a), checkArray(b), equalDeeply);
}

/**
 * Returns a hash code of the elements, hashing nested arrays by content too. O(n), even if parts
 * are shared.
 * @example deepHashCode([1, [2]]) === deepHashCode([1, [2]]); // => true
 */
export function deepHashCode(array: AnyArray): number {
  const memo = new Memo<number>();
  const hashDeeply = (value: unknown): number => {
    if (!isAnyArray(value)) return hash(value);
    return (
      memo.recall(value) ?? memo.remember(value, hashSequence(value, hashDeeply), value.length + 1)
    );
  };
  return hashDeeply(checkArray(array));
}

function equalElements(
  a: ArrayLike<unknown>,
  b: ArrayLike<unknown>,
  same: (a: unknown, b: unknown) => boolean,
): boolean {
  if (a.length !== b.length) return false;
  descend();
  try {
    for (let i = 0; i < a.length; i++) if (!same(a[i], b[i])) return false;
    return true;
  } finally {
    ascend();
  }
}
