import { ascend, descend } from '../../core/depth.js';
import { equals as equalValues } from '../../core/equality.js';
import { hash, hashSequence } from '../../core/hash.js';
import { type AnyArray, checkArray, isAnyArray } from './check.js';
import { Memo } from './memo.js';

/** Whether two arrays, of any types, hold equal elements in the same order. O(n). */
export function equals(a: AnyArray, b: AnyArray): boolean {
  return equalElements(checkArray(a), checkArray(b), equalValues);
}

/** The hash that a Vector of the same elements has. O(n). */
export function hashCode(array: AnyArray): number {
  return hashSequence(checkArray(array), hash);
}

/** Like `equals`, but compares nested arrays by content too. A shared part counts once in its cost. */
export function deepEquals(a: AnyArray, b: AnyArray): boolean {
  // Each array that was found equal to another points to it, so all equal ones lead to the same.
  const memo = new Memo<AnyArray>();
  const leaderOf = (array: AnyArray): AnyArray => {
    for (let next; (next = memo.known.get(array)); array = next) {
      memo.known.set(array, memo.known.get(next) ?? next);
    }
    return array;
  };
  const equalDeeply = (x: unknown, y: unknown): boolean => {
    if (!isAnyArray(x) || !isAnyArray(y)) return equalValues(x, y);
    if (leaderOf(x) === leaderOf(y)) return true;
    const start = memo.steps;
    memo.steps += x.length;
    if (!equalElements(x, y, equalDeeply)) return false;
    const [mine, theirs] = [leaderOf(x), leaderOf(y)];
    if (mine !== theirs) memo.keep(mine, theirs, start);
    return true;
  };
  return equalElements(checkArray(a), checkArray(b), equalDeeply);
}

/** Like `hashCode`, but hashes nested arrays by content too. A shared part counts once in its cost. */
export function deepHashCode(array: AnyArray): number {
  const memo = new Memo<number>();
  const hashDeeply = (value: unknown): number => {
    if (!isAnyArray(value)) return hash(value);
    const known = memo.known.get(value);
    if (known !== undefined) return known;
    const start = memo.steps;
    memo.steps += value.length;
    return memo.keep(value, hashSequence(value, hashDeeply), start);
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
