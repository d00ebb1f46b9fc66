import { checkFunction } from '../../core/checks.js';

/** A value whose updates run one at a time. Its functions can be passed around without `this`. */
export interface Synchronized<T> {
  /** Returns the value that the last finished update left. O(1). */
  readonly get: () => T;
  /**
   * Runs `change` once all earlier updates have finished, and stores its result. If it fails, the
   * promise rejects and the value is unchanged. Awaiting a later update inside it deadlocks.
   * O(listeners), besides `change` itself.
   */
  readonly update: (change: (value: T) => T | PromiseLike<T>) => Promise<T>;
  /**
   * Calls the listener after each update that changes the value, until the returned function is
   * called. If a listener throws, the others still run, and the update's promise rejects with that
   * error. O(1).
   */
  readonly subscribe: (listener: (value: T) => void) => () => void;
}

/**
 * Holds a value and queues its updates, so that none is overwritten by another across an `await`.
 * O(1).
 * @example
 * const count = synchronized(0);
 * await Promise.all([count.update(async (n) => n + 1), count.update(async (n) => n + 1)]);
 * count.get(); // => 2
 */
export function synchronized<T>(initial: T): Synchronized<T> {
  let value = initial;
  let lastTurn: Promise<unknown> = Promise.resolve();
  const subscriptions = new Set<{ listener: (value: T) => void }>();

  const notify = (): void => {
    const errors: unknown[] = [];
    for (const subscription of [...subscriptions]) {
      try {
        if (subscriptions.has(subscription)) subscription.listener(value);
      } catch (error) {
        errors.push(error);
      }
    }
    if (errors.length > 0) throw errors[0];
  };

  return Object.freeze<Synchronized<T>>({
    get: () => value,
    update(change) {
      const turn = lastTurn.then(async () => {
        const before = value;
        value = await checkFunction(change)(before);
        if (!Object.is(value, before)) notify();
        return value;
      });
      lastTurn = turn.catch(() => {});
      // `turn` now counts as handled. A new promise lets an ignored failure still be reported.
      return turn.then();
    },
    subscribe(listener) {
      const subscription = { listener: checkFunction(listener, 'the listener') };
      subscriptions.add(subscription);
      return () => void subscriptions.delete(subscription);
    },
  });
}
