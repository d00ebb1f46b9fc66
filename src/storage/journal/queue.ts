import { isError } from '../../core/kinds.js';
import { type Saver, Unstorable } from './saver.js';

interface Waiting {
  readonly state: unknown;
  resolve(): void;
  reject(error: unknown): void;
}

/**
 * While queued states cannot be stored, this many are tried from the newest back, and the rest by
 * bisection. A larger value skips fewer valid states, but each failed try costs O(n).
 */
const LINEAR_TRIES = 4;

/** Runs one save or clear at a time. Of the saves queued meanwhile, only the newest is written. */
export class Queue {
  readonly #saver: Saver;
  /** The saves that have not started yet, if there are any. */
  #waiting: Waiting[] | undefined;
  #last: Promise<void> = Promise.resolve();

  constructor(saver: Saver) {
    this.#saver = saver;
  }

  add(state: unknown): Promise<void> {
    const batch = this.#waiting ?? this.#newBatch();
    return new Promise((resolve, reject) => batch.push({ state, resolve, reject }));
  }

  /** Empties the storage after the running save. Queued saves are dropped and share its outcome. */
  clear(): Promise<void> {
    const dropped = this.#waiting?.splice(0) ?? [];
    this.#waiting = undefined;
    const clearing = this.#schedule(() => this.#saver.clear());
    for (const { resolve, reject } of dropped) clearing.then(resolve, reject);
    return clearing;
  }

  /** Resolves once all the work queued so far has ended. */
  drain(): Promise<void> {
    return this.#last;
  }

  /** The work starts in a later microtask, so that a burst of saves is merged into one. */
  #schedule(work: () => Promise<void>): Promise<void> {
    const result = this.#last.then(work);
    this.#last = result.catch(() => {});
    return result;
  }

  #newBatch(): Waiting[] {
    const batch: Waiting[] = (this.#waiting = []);
    void this.#schedule(() => {
      if (this.#waiting === batch) this.#waiting = undefined;
      return this.#saveNewest(batch);
    });
    return batch;
  }

  /**
   * Saves the newest state that can be stored, resolves the saves up to it, and rejects the rest. A
   * bad value tends to stay in a store, so states between two bad ones are assumed to be bad.
   */
  async #saveNewest(batch: Waiting[]): Promise<void> {
    let refusal: unknown;
    for (let tried = 0; batch.length > 0; tried++) {
      const index = tried < LINEAR_TRIES ? batch.length - 1 : batch.length >> 1;
      const { state } = batch[index];
      try {
        await this.#saver.save(state);
        for (const { resolve } of batch.splice(0, index + 1)) resolve();
      } catch (error) {
        if (!(error instanceof Unstorable)) return batch.forEach(({ reject }) => reject(error));
        const own = this.#saver.errorWithPath(state, error);
        // Reuse the error if the message is the same, so that `follow` reports it only once.
        if (!isError(own) || !isError(refusal) || own.message !== refusal.message) refusal = own;
        for (const { reject } of batch.splice(index)) reject(refusal);
      }
    }
  }
}
