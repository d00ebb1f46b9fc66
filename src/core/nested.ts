/*
 * A value whose parts are shared, such as `v = Vector.of(v, v)` thirty times over, is small in
 * memory and huge to walk. So a walk remembers its costly answers until the outermost one ends.
 */
import { ascend, descend, namingOverflow } from './depth.js';

/** An answer that took fewer steps is cheaper to find again than to keep. */
const MEMO_STEPS = 200;

const MOST_ANSWERS = 2 ** 20;

// Shared by all walks, as the depth is.
let walks = 0;
let steps = 0;
let answers: Map<unknown, [walk: unknown, b: unknown, answer: unknown][]> | undefined;

/**
 * `walk(a, b)`, one level further into a nested value. The walk has to be pure, and the same
 * function each time.
 * @param size How many parts it reads at this level.
 */
export function nested<A, B, R>(walk: (a: A, b: B) => R, a: A, b: B, size: number): R {
  // The bookkeeping is apart, so that a thousand levels of this frame fit on the stack.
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

/** Only a value's latest partners are kept, so that looking one up stays cheap. */
function remember(walk: unknown, a: unknown, b: unknown, start: number, answer: unknown): unknown {
  if (walks > 1 && steps - start > MEMO_STEPS) {
    if (!answers || answers.size === MOST_ANSWERS) answers = new Map();
    answers.set(a, [[walk, b, answer], ...(answers.get(a)?.slice(0, MEMO_STEPS) ?? [])]);
  }
  return answer;
}
