import { isError } from '../../core/kinds.js';
import { type Saver, Unstorable } from './saver.js';

interface Waiting {
  readonly state: unknown;
  resolve(): void;
  reject(error: unknown): void;
}

/** If states that wait cannot be stored, so many are tried from the newest back, and the rest by halves. */
const LINEAR_TRIES = 4;

/** Runs one save or clearing at a time. Of the saves that wait meanwhile, only the newest is written. */
export class Queue {
  readonly #saver: Saver;
  /** The saves whose turn has not come, if there are any. */
  #waiting: Waiting[] | undefined;
  #last: Promise<void> = Promise.resolve();

  constructor(saver: Saver) {
    this.#saver = saver;
  }

  add(state: unknown): Promise<void> {
    const batch = this.#waiting ?? this.#newBatch();
    return new Promise((resolve, reject) => batch.push({ state, resolve, reject }));
  }

  /** Empties the storage once the save under way has ended. The saves that wait end as this does. */
  clear(): Promise<void> {
    const dropped = this.#waiting?.splice(0) ?? [];
    this.#waiting = undefined;
    const clearing = this.#schedule(() => this.#saver.clear());
    for (const { resolve, reject } of dropped) clearing.then(resolve, reject);
    return clearing;
  }

  /** Resolves once all that has been asked for so far has ended. */
  drain(): Promise<void> {
    return this.#last;
  }

  /** The work begins a microtask later at the soonest, so that a burst of saves is one. */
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

  /** A bad value tends to stay in a store, so the states between two bad ones are taken to be bad. */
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
        // One error for one cause, so that `follow` reports it once.
        if (!isError(own) || !isError(refusal) || own.message !== refusal.message) refusal = own;
        for (const { reject } of batch.splice(index)) reject(refusal);
      }
    }
  }
}
