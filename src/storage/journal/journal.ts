/*
 * The public Journal. A save goes from here to queue.ts (one save at a time), saver.ts (what to
 * write), log.ts (records and the commit), and then to the storage's `write` (storage.ts).
 */
import { undrafted } from '../../core/drafted.js';
import type { MergeConflict } from '../../state/merge/merger.js';
import type { Parts } from './catch-up.js';
import { Follower, type FollowOptions } from './follower.js';
import { Queue } from './queue.js';
import { Sharing } from './sharing.js';
import { delayTurns } from './turns.js';

/** What Redux's and zustand's stores have in common. */
type Followable<S> = {
  getState(): S;
  subscribe(listener: () => void): () => void;
};

type SharingOptions<T> = {
  /**
   * Puts a merged state into the store, at once. Giving it turns on sharing with the other tabs that
   * use the same IndexedDB database.
   */
  readonly apply?: ((state: T) => void) | undefined;
  /** Decides the conflicts between tabs, as for `mergeVersions`. Without it, `onError` hears of them. */
  readonly resolve?: ((conflict: MergeConflict) => unknown) | undefined;
};

/** Keeps a state in a storage by writing its changes. Its functions need no `this`. */
export interface Journal<T> {
  /** The state that was loaded, or last given to `save`. */
  readonly state: T;
  /**
   * Saves a state, and resolves once the storage has it or a later one. It writes only the changes
   * since the last save, in O(changes × log n), plus the size of each plain object or array that
   * changed. Now and then it rewrites the whole state in O(n), in time slices.
   * @example
   * const journal = await openJournal(keyValueStorage(localStorage, 'app'), { initial: 0 });
   * await journal.save(1);
   * journal.state; // => 1
   */
  save(state: T): Promise<void>;
  /**
   * Saves a store's state after each change, until the function that it returns is called. Each
   * save costs what `save` does, O(changes × log n).
   * @example
   * import { createStore } from 'zustand/vanilla';
   * const storage = keyValueStorage(localStorage, 'app');
   * const journal = await openJournal(storage, { initial: { n: 0 } });
   * const store = createStore(() => journal.state);
   * journal.follow(store, { onError: console.error });
   * store.setState({ n: 1 });
   * await journal.close();
   * journal.state; // => { n: 1 }
   */
  follow(
    store: Followable<T>,
    options: { readonly select?: undefined; onError(error: unknown): void } & SharingOptions<T>,
  ): () => void;
  /**
   * Saves the part of a store's state that `select` gives after each change, until the function
   * that it returns is called. Each save costs what `save` does, O(changes × log n).
   * @example
   * import { createStore } from 'zustand/vanilla';
   * const journal = await openJournal(keyValueStorage(localStorage, 'app'), { initial: 0 });
   * const store = createStore(() => ({ n: journal.state, isOpen: false }));
   * journal.follow(store, { select: (state) => state.n, onError: console.error });
   * store.setState({ n: 1 });
   * await journal.close();
   * journal.state; // => 1
   */
  follow<S>(
    store: Followable<S>,
    options: { select(state: S): T; onError(error: unknown): void } & SharingOptions<T>,
  ): () => void;
  /**
   * Stops following, drops the queued saves, and removes every record, whoever wrote it. `state` is
   * then `initial` again, and the next save starts afresh. O(records).
   * @example
   * const journal = await openJournal(keyValueStorage(localStorage, 'app'), { initial: 0 });
   * await journal.save(1);
   * await journal.clear();
   * journal.state; // => 0
   */
  clear(): Promise<void>;
  /**
   * Stops following, and finishes the queued saves. If a followed store's state is still unsaved,
   * it tries once more, and calls `onError` if that fails. Any later save is rejected. O(1), plus
   * those saves.
   */
  close(): Promise<void>;
}

/** @param makeInitial Gives the state of an empty storage. */
export function journalOf<T>(opened: T, parts: Parts, makeInitial: () => Promise<T>): Journal<T> {
  const { saver, storage } = parts;
  const queue = new Queue(saver);
  const followers = new Set<Follower<T>>();
  let state = opened;
  /** The state that the journal would open with while nothing is stored. */
  let stateIfEmpty = saver.isEmpty ? opened : undefined;
  /** The state to merge from, if the storage has none of this journal's. */
  let unstored = opened;
  /** Present while a follower has `apply`. That is then the only follower. */
  let shared: Sharing<T> | undefined;
  let closing: Promise<void> | undefined;
  /** The numbers of the last save requested and of the last that succeeded, counting from 1. */
  let [lastAsked, lastStored] = [0, 0];

  const checkOpen = (): void => {
    if (closing) throw new TypeError('The journal is closed');
  };

  const enqueue = async (next: T, isExplicit: boolean = false): Promise<void> => {
    const saving = queue.add((state = undrafted(next)), isExplicit);
    const number = ++lastAsked;
    await saving;
    lastStored = Math.max(lastStored, number);
  };

  const save = async (next: T): Promise<void> => {
    checkOpen();
    for (const follower of followers) follower.skipPendingChange();
    await enqueue(next, true);
  };

  const follow = (store: Followable<unknown>, options: FollowOptions<T>): (() => void) => {
    checkOpen();
    const shares = options?.apply !== undefined;
    if (shares && !storage.tabs)
      throw new TypeError(
        `apply needs indexedDbStorage: a ${storage.engine} storage cannot test and write in one step`,
      );
    if (followers.size > 0 && (shares || shared))
      throw new TypeError('A follower with apply has to be the only one. Stop the other first');
    const saveLater = (next: T): number => {
      enqueue(next).catch((error) => follower.report(error));
      return lastAsked;
    };
    const follower: Follower<T> = new Follower(store, options, (next) =>
      Object.is(next, state) ? lastAsked : saveLater(next),
    );
    follower.neededSave = lastAsked + 1;
    followers.add(follower);

    const stop = (): void => {
      if (!followers.delete(follower)) return;
      follower.stop();
      shared = undefined;
      sharing?.detach();
    };
    const setState = (next: unknown, needsSaving: boolean): void => {
      if (needsSaving) follower.neededSave = saveLater(next as T);
      else state = next as T;
    };
    const sharing = shares
      ? new Sharing(parts, follower, { queue, stop, setState, unstored: () => unstored })
      : undefined;
    shared = sharing;
    return stop;
  };

  const stopFollowers = (): Follower<T>[] => {
    const stopped = [...followers];
    followers.clear();
    for (const follower of stopped) follower.stop();
    return stopped;
  };

  const clear = async (): Promise<void> => {
    checkOpen();
    stopFollowers();
    shared?.detach();
    shared = undefined;
    const askedBefore = lastAsked;
    await delayTurns(storage.location, queue.clear());
    storage.tabs?.notify({});
    unstored = stateIfEmpty = await makeInitial();
    if (lastAsked === askedBefore) state = stateIfEmpty;
  };

  const finish = async (): Promise<void> => {
    const stopped = stopFollowers().filter((follower) => follower.keepLastState(lastAsked + 1));
    const last = shared;
    if (stopped.length === 0) last?.detach();
    try {
      await queue.drain();
      // A later explicit save, such as of an empty state at logout, overrides the store's state.
      const unsaved = stopped.filter((follower) => follower.neededSave > lastStored);
      for (const follower of unsaved) {
        // If sharing has stopped with an error meanwhile, it must not be tried again.
        if (last && queue.coordinator !== last) continue;
        const next = follower.selected();
        // A needless save could still fail, or take the journal over from another tab.
        if (!(await saver.holds(next, stateIfEmpty)))
          await enqueue(next).catch((error) => follower.report(error));
      }
      // A merge during a save queues another.
      if (last) await queue.drain();
    } finally {
      last?.detach();
      storage.release?.();
    }
  };

  return Object.freeze({
    get state(): T {
      return state;
    },
    save,
    follow,
    clear,
    close: () => (closing ??= delayTurns(storage.location, finish())),
  });
}
