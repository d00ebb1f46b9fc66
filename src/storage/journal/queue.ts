import { isError } from '../../core/kinds.js';
import { type Saver, Unstorable } from './saver.js';

interface Waiting {
  readonly state: unknown;
  resolve(): void;
  reject(error: unknown): void;
}

/** If states that wait cannot be stored, so many are tried from the newest back, and the rest by halves. */
const TRIED_IN_TURN = 4;

/** Runs one save at a time. Of those that wait meanwhile, only the newest is written. */
export class Queue {
  readonly #saver: Saver;
  #waiting: Waiting[] = [];
  #running: Promise<void> | undefined;

  constructor(saver: Saver) {
    this.#saver = saver;
  }

  add(state: unknown): Promise<void> {
    return new Promise((resolve, reject) => {
      this.#waiting.push({ state, resolve, reject });
      // A moment later, so that a burst of saves is one.
      this.#running ??= Promise.resolve().then(() => this.#run());
    });
  }

  /** Resolves once nothing waits. */
  async drain(): Promise<void> {
    await this.#running;
  }

  async #run(): Promise<void> {
    while (this.#waiting.length > 0) await this.#saveNewest(this.#waiting.splice(0));
    this.#running = undefined;
  }

  /** A bad value tends to stay in a store, so the states between two bad ones are taken to be bad. */
  async #saveNewest(batch: Waiting[]): Promise<void> {
    let refusal: unknown;
    for (let tried = 0; batch.length > 0; tried++) {
      const index = tried < TRIED_IN_TURN ? batch.length - 1 : batch.length >> 1;
      const { state } = batch[index];
      try {
        await this.#saver.save(state);
        for (const { resolve } of batch.splice(0, index + 1)) resolve();
      } catch (error) {
        if (!(error instanceof Unstorable)) return batch.forEach(({ reject }) => reject(error));
        const own = this.#saver.refusalOf(state, error);
        // One error for one cause, so that `follow` reports it once.
        if (!isError(own) || !isError(refusal) || own.message !== refusal.message) refusal = own;
        for (const { reject } of batch.splice(index)) reject(refusal);
      }
    }
  }
}
