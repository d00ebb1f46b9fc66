/** One result is kept per this much work. Less would store more; more would repeat more work. */
const WORK_PER_RESULT = 256;

/** A Map holds no more entries than this. The memo then starts afresh, which only repeats work. */
const MAX_RESULTS = 2 ** 24;

/**
 * Remembers what a deep walk found for a part of a value, or for a pair of parts, so that a part
 * which occurs many times is not walked each time. Storing every result would slow down ordinary
 * values, so it keeps a sample: enough that sharing multiplies the work by a constant at most.
 */
export class Memo<R> {
  #results: Map<unknown, R> | undefined;
  #pairResults: Map<unknown, Map<unknown, R>> | undefined;
  #count: number = 0;
  #work: number = 0;

  recall(part: unknown): R | undefined {
    return this.#results?.get(part);
  }

  recallPair(a: unknown, b: unknown): R | undefined {
    return this.#pairResults?.get(a)?.get(b);
  }

  /** @param work The steps that the part took, without its nested parts. Infinity always stores. */
  remember<T extends R>(part: unknown, result: T, work: number = Infinity): T {
    if (this.#shouldStore(work)) (this.#results ??= new Map()).set(part, result);
    return result;
  }

  rememberPair<T extends R>(a: unknown, b: unknown, result: T, work: number): T {
    if (!this.#shouldStore(work)) return result;
    const results = (this.#pairResults ??= new Map());
    results.set(a, (results.get(a) ?? new Map()).set(b, result));
    return result;
  }

  #shouldStore(work: number): boolean {
    if (work < WORK_PER_RESULT) {
      if ((this.#work += work) < WORK_PER_RESULT) return false;
      this.#work = 0;
    }
    if (++this.#count % MAX_RESULTS === 0) this.#results = this.#pairResults = undefined;
    return true;
  }
}
