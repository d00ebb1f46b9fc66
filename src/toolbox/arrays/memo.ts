/* Lets a deep walk visit a part that is shared many times only once. */

/** A result that took fewer steps is found again sooner than it is stored. */
const WORTH_KEEPING = 32;

export class Memo<R> {
  readonly known: Map<unknown, R> = new Map();
  /** The steps taken for results that are not kept. */
  steps: number = 0;

  /** Keeps the result of the steps taken since `start`, if they were many. */
  keep(part: unknown, result: R, start: number): R {
    if (this.steps - start >= WORTH_KEEPING) {
      this.known.set(part, result);
      this.steps = start;
    }
    return result;
  }
}
