import { isError } from '../../core/kinds.js';
import { lastOf } from '../../core/portable.js';
import { type Saver, Unstorable } from './saver.js';

/** Coordinates a journal's saves with other writers. */
export interface Coordinator {
  /** Calls `write` until it succeeds or cannot. Between the calls it may rebase the queue. */
  save(write: () => Promise<void>): Promise<void>;
  /** Takes in what the other writers have saved. */
  pull(): Promise<void>;
}

interface Waiting {
  state: unknown;
  /** Whether it was given to `save`, and not read from a store. */
  readonly isExplicit: boolean;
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
  coordinator: Coordinator | undefined;
  readonly #saver: Saver;
  /** The saves that have not started yet, if there are any. */
  #waiting: Waiting[] | undefined;
  /** The saves that have started, and are not yet settled. */
  #running: Waiting[] = [];
  #last: Promise<void> = Promise.resolve();

  constructor(saver: Saver) {
    this.#saver = saver;
  }

  add(state: unknown, isExplicit: boolean): Promise<void> {
    const batch = this.#waiting ?? this.#newBatch();
    return new Promise((resolve, reject) => batch.push({ state, isExplicit, resolve, reject }));
  }

  /**
   * Prepares to replace every unsaved state by the newest one with another writer's changes in it.
   * Nothing changes until `commit` is called.
   */
  rebased(rebase: (state: unknown, isExplicit: boolean) => unknown): {
    isExplicit: boolean;
    commit(): void;
  } {
    const unsaved = [...this.#running, ...(this.#waiting ?? [])];
    const newest = lastOf(unsaved);
    const state = newest && rebase(newest.state, newest.isExplicit);
    return {
      isExplicit: !!newest?.isExplicit,
      commit: () => unsaved.forEach((each) => (each.state = state)),
    };
  }

  /** Rejects the saves that have not started yet. */
  rejectWaiting(error: unknown): void {
    for (const { reject } of this.#waiting?.splice(0) ?? []) reject(error);
  }

  /** Empties the storage after the running save. Queued saves are dropped and share its outcome. */
  clear(): Promise<void> {
    const dropped = this.#waiting?.splice(0) ?? [];
    this.#waiting = undefined;
    const clearing = this.schedule(() => this.#saver.clear());
    for (const { resolve, reject } of dropped) clearing.then(resolve, reject);
    return clearing;
  }

  /** Resolves once all the queued work has ended, and all that it has queued in turn. */
  async drain(): Promise<void> {
    for (let last; last !== this.#last;) await (last = this.#last);
  }

  /** The work starts in a later microtask, so that a burst of saves is merged into one. */
  schedule(work: () => Promise<void>): Promise<void> {
    const result = this.#last.then(work);
    this.#last = result.catch(() => {});
    return result;
  }

  #newBatch(): Waiting[] {
    const batch: Waiting[] = (this.#waiting = []);
    void this.schedule(() => {
      if (this.#waiting === batch) this.#waiting = undefined;
      return this.#saveNewest((this.#running = batch));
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
      const write = (): Promise<void> => this.#saver.save(batch[index].state);
      try {
        await (this.coordinator ? this.coordinator.save(write) : write());
        for (const { resolve } of batch.splice(0, index + 1)) resolve();
      } catch (error) {
        if (!(error instanceof Unstorable))
          return batch.splice(0).forEach(({ reject }) => reject(error));
        const own = this.#saver.errorWithPath(batch[index].state, error);
        // Reuse the error if the message is the same, so that `follow` reports it only once.
        if (!isError(own) || !isError(refusal) || own.message !== refusal.message) refusal = own;
        for (const { reject } of batch.splice(index)) reject(refusal);
      }
    }
  }
}
