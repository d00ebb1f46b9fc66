import { type Saver, Unstorable } from './saver';

interface Waiting {
  readonly state: unknown;
  resolve(): void;
  reject(error: unknown): void;
}

/** How many of the states that wait are tried, from the newest back, if they cannot be stored. */
const MOST_TRIED = 16;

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

  async #saveNewest(batch: Waiting[]): Promise<void> {
    let refusal: { readonly error: unknown } | undefined;
    for (let tried = 1; batch.length > 0; tried++) {
      const { state } = batch.at(-1)!;
      try {
        await this.#saver.save(state);
        return batch.forEach(({ resolve }) => resolve());
      } catch (error) {
        if (!(error instanceof Unstorable)) return batch.forEach(({ reject }) => reject(error));
        refusal ??= { error: this.#saver.refusalOf(state, error) };
        while (batch.length > 0 && (tried === MOST_TRIED || Object.is(batch.at(-1)!.state, state)))
          batch.pop()!.reject(refusal.error);
      }
    }
  }
}
