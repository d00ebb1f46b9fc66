/*
 * Memoization for recursive walks. A value with shared parts, such as `v = Vector.of(v, v)` thirty
 * times over, is small in memory but huge to walk, so results last until the outermost call ends.
 */
import { ascend, descend, namingOverflow } from './depth.js';

/** A result is kept only if it took more steps than this: cheaper ones are faster to recompute. */
const MEMO_STEPS = 200;

/** The memo is emptied at this size. A larger one costs memory, and a smaller one repeats work. */
const MOST_ANSWERS = 2 ** 20;

// All walks share this state, because they recurse through users' equals() and hashCode().
let walks = 0;
let steps = 0;
let answers: Map<unknown, [walk: unknown, b: unknown, answer: unknown][]> | undefined;

/**
 * Calls `walk(a, b)` one level deeper in a nested value. `walk` is part of the memo's key, so it
 * has to be pure, and the same function each time.
 * @param size How many parts `walk` reads at this level.
 */
export function nested<A, B, R>(walk: (a: A, b: B) => R, a: A, b: B, size: number): R {
  // Helpers do the bookkeeping, to keep this frame small enough for 1,000 levels of recursion.
  const known = recall(walk, a, b);
  if (known !== undefined) return known as R;
  const start = enter(size);
  try {
    return remember(walk, a, b, start, walk(a, b)) as R;
  } catch (error) {
    throw namingOverflow(error);
  } finally {
    leave();
  }
}

function enter(size: number): number {
  descend();
  walks++;
  return (steps += size + 1) - size;
}

function leave(): void {
  ascend();
  if (--walks > 0) return;
  answers = undefined;
  steps = 0;
}

function recall(walk: unknown, a: unknown, b: unknown): unknown {
  return answers?.get(a)?.find((answer) => answer[0] === walk && answer[1] === b)?.[2];
}

/** For each `a`, only the latest MEMO_STEPS or so results are kept, so that `recall` stays fast. */
function remember(walk: unknown, a: unknown, b: unknown, start: number, answer: unknown): unknown {
  if (walks > 1 && steps - start > MEMO_STEPS) {
    if (!answers || answers.size === MOST_ANSWERS) answers = new Map();
    answers.set(a, [[walk, b, answer], ...(answers.get(a)?.slice(0, MEMO_STEPS) ?? [])]);
  }
  return answer;
}
