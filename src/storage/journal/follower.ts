import { checkFunction, wrongType } from '../../core/checks.js';

export interface Store {
  getState(): unknown;
  subscribe(listener: () => void): () => void;
}

export interface FollowOptions<T> {
  readonly select?: (state: unknown) => T;
  onError(error: unknown): void;
}

/** A store whose changes a journal saves. */
export class Follower<T> {
  /** The store's state is stored, or replaced on purpose, once the save of this number or a later one succeeds. */
  neededSave: number = 0;
  readonly stop: () => void;
  readonly #store: Store;
  readonly #select: (state: unknown) => T;
  readonly #onError: (error: unknown) => void;
  /** The errors of this moment. Saves that were merged fail with one error, which is reported once. */
  readonly #reported: Set<unknown> = new Set();
  /** The store's whole state when it last told of a change. */
  #lastSeen: unknown;

  /** @param save Is given each selected state, and gives the number of the save that will store it. */
  constructor(store: Store, options: FollowOptions<T>, save: (state: T) => number) {
    if (typeof store?.getState !== 'function' || typeof store.subscribe !== 'function')
      throw wrongType('the store', 'an object with getState and subscribe', store);
    this.#store = store;
    this.#onError = checkFunction(options?.onError, 'onError');
    this.#select = checkFunction(options.select ?? ((whole) => whole as T), 'select');
    this.#lastSeen = store.getState();
    const unsubscribe = store.subscribe(() => {
      try {
        this.neededSave = save(this.#selected());
      } catch (error) {
        this.report(error);
      }
    });
    this.stop = () => unsubscribe();
  }

  /**
   * The selected state, or nothing if `select` throws. A store may not have told of its last change
   * yet, as Redux Toolkit's batching does not until the next frame.
   */
  lastState(nextSave: number): { follower: Follower<T>; next: T }[] {
    try {
      const lastSeen = this.#lastSeen;
      const next = this.#selected();
      if (!Object.is(lastSeen, this.#lastSeen)) this.neededSave = nextSave;
      return [{ follower: this, next }];
    } catch (error) {
      this.report(error);
      return [];
    }
  }

  /** The application is saving a state itself, which replaces any change that the store has yet to tell of. */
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

  #selected(): T {
    const select = this.#select;
    return select((this.#lastSeen = this.#store.getState()));
  }
}
