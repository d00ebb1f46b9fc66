import { checkFunction, wrongType } from '../../core/checks.js';
import { undrafted } from '../../core/drafted.js';
import type { Queue } from './queue.js';
import type { JournalStorage } from './storage.js';

/** What Redux's and zustand's stores have in common. */
type Followable<S> = {
  getState(): S;
  subscribe(listener: () => void): () => void;
};

/** Keeps a state in a storage by writing its changes. Its functions need no `this`. */
export interface Journal<T> {
  /** What was loaded, or last given to `save`. */
  readonly state: T;
  /**
   * Resolves once the storage has this state or a later one. It writes only the change since the last
   * save, in O(changes × log n); now and then it also rewrites the whole state, giving way as it goes.
   */
  save(state: T): Promise<void>;
  /** Saves after each change of a store, until the function that it returns is called. */
  follow(
    store: Followable<T>,
    options: { readonly select?: undefined; onError(error: unknown): void },
  ): () => void;
  /** The same, for the part of the store's state that `select` gives. */
  follow<S>(
    store: Followable<S>,
    options: { select(state: S): T; onError(error: unknown): void },
  ): () => void;
  /** Stops following, and finishes the saves that wait. A later save is refused. */
  close(): Promise<void>;
}

interface FollowOptions<T> {
  readonly select?: (state: unknown) => T;
  onError(error: unknown): void;
}

export function journalOf<T>(state: T, queue: Queue, storage: JournalStorage): Journal<T> {
  const stops = new Set<() => void>();
  let isClosed = false;

  const checkOpen = (): void => {
    if (isClosed) throw new TypeError('The journal is closed');
  };

  const save = async (next: T): Promise<void> => {
    checkOpen();
    return queue.add((state = undrafted(next)));
  };

  const follow = (store: Followable<unknown>, options: FollowOptions<T>): (() => void) => {
    checkOpen();
    if (typeof store?.getState !== 'function' || typeof store.subscribe !== 'function')
      throw wrongType('the store', 'an object with getState and subscribe', store);
    const onError = checkFunction(options?.onError, 'onError');
    const select = checkFunction(options.select ?? ((whole) => whole as T), 'select');
    const reported = new Set<unknown>();
    // Saves that were merged fail as one.
    const report = (error: unknown): void => {
      if (reported.has(error)) return;
      reported.add(error);
      void Promise.resolve().then(() => reported.delete(error));
      onError(error);
    };
    const unsubscribe = store.subscribe(() => {
      try {
        const next = select(store.getState());
        if (!Object.is(next, state)) save(next).catch(report);
      } catch (error) {
        report(error);
      }
    });
    const stop = (): void => {
      if (stops.delete(stop)) unsubscribe();
    };
    stops.add(stop);
    return stop;
  };

  return Object.freeze({
    get state(): T {
      return state;
    },
    save,
    follow,
    async close(): Promise<void> {
      isClosed = true;
      for (const stop of stops) stop();
      await queue.drain();
      storage.release?.();
    },
  });
}
