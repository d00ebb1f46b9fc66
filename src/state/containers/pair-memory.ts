/** Answers are kept once in this much work: more often would cost more than it saves. */
const WORK_PER_ANSWER = 256;

/** Well within what a Map holds. What it forgets is only worked out again. */
const MOST_ANSWERS = 2 ** 22;

/**
 * What a walk over two values found for a pair of their parts. It keeps only a sample: enough that
 * sharing multiplies the work by a constant at most.
 */
export class PairMemory<R> {
  #answers: Map<unknown, Map<unknown, R>> | undefined;
  #count: number = 0;
  #work: number = 0;

  recall(a: unknown, b: unknown): R | undefined {
    return this.#answers?.get(a)?.get(b);
  }

  /** @param work What the pair took, apart from the parts in it. */
  remember(a: unknown, b: unknown, answer: R, work: number): R {
    if ((this.#work += work + 1) < WORK_PER_ANSWER) return answer;
    this.#work = 0;
    if (this.#count++ % MOST_ANSWERS === 0) this.#answers = new Map();
    const answers = this.#answers!;
    answers.set(a, (answers.get(a) ?? new Map<unknown, R>()).set(b, answer));
    return answer;
  }
}
