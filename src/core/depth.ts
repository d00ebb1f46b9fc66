import { isError } from './kinds.js';

export const MAX_DEPTH = 1000;

// Shared by all walks, since they pass through users' equals() and hashCode() on their way down.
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

/**
 * For a `catch` around a walk that takes many frames a level, and so may run out of stack first.
 * Engines tell that apart only by the message.
 */
export function namingOverflow(error: unknown): unknown {
  return isError(error) && /^(Maximum call stack|too much recursion)/.test(error.message)
    ? new RangeError('A value is cyclic, or nested too deeply for the stack', { cause: error })
    : error;
}
