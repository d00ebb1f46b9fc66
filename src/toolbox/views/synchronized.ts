import { checkFunction } from '../../core/checks.js';

/** A value whose updates take turns. Its functions need no `this`, so they can be passed around. */
export interface Synchronized<T> {
  /** The value that the last finished update left. */
  readonly get: () => T;
  /**
   * Runs the function once all earlier updates have finished, and stores its result. If it fails,
   * the promise rejects and the value stays. It must not wait for a later update, which waits for
   * it.
   */
  readonly update: (change: (value: T) => T | PromiseLike<T>) => Promise<T>;
  /**
   * Calls the listener after each update that changes the value, until the returned function is
   * called. If a listener throws, the others still run, and the update's promise rejects with that
   * error.
   */
  readonly subscribe: (listener: (value: T) => void) => () => void;
}

/** Guards a value against JavaScript's own race: the update that is lost across an `await`. */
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
      // A promise of its own, so that a failure nobody waits for is still reported as unhandled.
      return turn.then();
    },
    subscribe(listener) {
      const subscription = { listener: checkFunction(listener, 'the listener') };
      subscriptions.add(subscription);
      return () => void subscriptions.delete(subscription);
    },
  });
}
