import { checkFunction, wrongType } from '../../core/checks.js';
import { deepEquals } from '../../state/equality/deep-equals.js';
import type { MergeConflict } from '../../state/merge/merger.js';

export interface Store {
  getState(): unknown;
  subscribe(listener: () => void): () => void;
}

export interface FollowOptions<T> {
  readonly select?: (state: unknown) => T;
  onError(error: unknown): void;
  readonly apply?: ((state: T) => void) | undefined;
  readonly resolve?: ((conflict: MergeConflict) => unknown) | undefined;
}

/** Subscribes to a store for `journal.follow`, and saves its state after each change. */
export class Follower<T> {
  /** The number of the first save whose success stores, or supersedes, the store's state. */
  neededSave: number = 0;
  readonly stop: () => void;
  readonly resolve: FollowOptions<T>['resolve'];
  readonly #apply: FollowOptions<T>['apply'];
  #isApplying: boolean = false;
  readonly #store: Store;
  readonly #select: (state: unknown) => T;
  readonly #onError: (error: unknown) => void;
  /** The errors just reported. Merged saves fail with the same error, which is reported once. */
  readonly #reported: Set<unknown> = new Set();
  /** The store's whole state when it was last read. It reveals a change with no notification. */
  #lastSeen: unknown;
  /** Set by `keepLastState`, and used in place of the store, which the application may then reset. */
  #last: { state: T } | undefined;

  /** @param save Takes each selected state, and returns the number of the save that stores it. */
  constructor(store: Store, options: FollowOptions<T>, save: (state: T) => number) {
    if (typeof store?.getState !== 'function' || typeof store.subscribe !== 'function')
      throw wrongType('the store', 'an object with getState and subscribe', store);
    this.#store = store;
    this.#onError = checkFunction(options?.onError, 'onError');
    this.#select = checkFunction(options.select ?? ((whole) => whole as T), 'select');
    this.#apply = options.apply === undefined ? undefined : checkFunction(options.apply, 'apply');
    this.resolve =
      options.resolve === undefined ? undefined : checkFunction(options.resolve, 'resolve');
    this.#lastSeen = store.getState();
    const unsubscribe = store.subscribe(() => {
      if (this.#isApplying) return;
      try {
        this.neededSave = save(this.selected());
      } catch (error) {
        this.report(error);
      }
    });
    this.stop = () => unsubscribe();
  }

  /**
   * Reads the store for the last time, and returns false if `select` throws. The store may not have
   * told its listeners of its last change yet: Redux Toolkit's batching waits for the next frame.
   */
  keepLastState(nextSave: number): boolean {
    try {
      const lastSeen = this.#lastSeen;
      const next = this.selected();
      if (!Object.is(lastSeen, this.#lastSeen)) this.neededSave = nextSave;
      this.#last = { state: next };
      return true;
    } catch (error) {
      this.report(error);
      return false;
    }
  }

  get hasUnseenChange(): boolean {
    return !this.#last && !Object.is(this.#lastSeen, this.#store.getState());
  }

  /** An explicit save calls this, since it supersedes any change still awaiting notification. */
  skipPendingChange(): void {
    this.#lastSeen = this.#store.getState();
  }

  report(error: unknown): void {
    if (this.#reported.has(error)) return;
    this.#reported.add(error);
    void Promise.resolve().then(() => this.#reported.delete(error));
    const onError = this.#onError;
    onError(error);
  }

  /** Puts a merged state into the store, and returns what the store then holds. */
  apply(state: T): T {
    if (this.#last) return (this.#last.state = state);
    const [apply, before] = [this.#apply!, this.#lastSeen];
    this.#isApplying = true;
    try {
      apply(state);
    } finally {
      this.#isApplying = false;
    }
    const now = this.selected();
    // Saving from a store that has not taken the state would undo the other tab's changes.
    if (Object.is(this.#lastSeen, before) && !deepEquals(now, state))
      throw new TypeError('apply did not change the store. It has to put its state there at once');
    return now;
  }

  selected(): T {
    if (this.#last) return this.#last.state;
    const select = this.#select;
    return select((this.#lastSeen = this.#store.getState()));
  }
}
