/* The limit on how deeply values may nest, and the errors for passing it. */
import { isError } from './kinds.js';

/** A higher limit would accept deeper values, but overflow the stack before it gave a clear error. */
export const MAX_DEPTH = 1000;

// All walks share this count, since they pass through users' equals() and hashCode() on the way down.
let depth = 0;

/** Enters one level of a nested value. Pair it with `ascend()` in a `finally`. */
export function descend(): void {
  if (depth === MAX_DEPTH) {
    throw new RangeError(`A value is cyclic, or nested more than ${MAX_DEPTH} levels deep`);
  }
  depth++;
}

export function ascend(): void {
  depth--;
}

/** Runs a recursive walk, and explains a stack overflow that comes before MAX_DEPTH is reached. */
export function guardStack<T>(walk: () => T): T {
  try {
    return walk();
  } catch (error) {
    throw namingOverflow(error);
  }
}

/**
 * Turns a stack overflow, which engines tell apart only by its message, into our own error. Code
 * that runs at every level calls this directly, because `guardStack` would add two frames a level.
 */
export function namingOverflow(error: unknown): unknown {
  return isError(error) && /^(Maximum call stack|too much recursion)/.test(error.message)
    ? new RangeError('A value is cyclic, or nested too deeply for the stack', { cause: error })
    : error;
}
