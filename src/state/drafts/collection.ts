/*
 * The base class for drafts of the eight collections. A draft holds a persistent collection,
 * `working`, and a write replaces it with the next version. Only the collection's public methods
 * are called, so `produce` bundles no tree code.
 */
import type { Callable, Callback } from './contents.js';
import { beginAsSnapshot } from './nested.js';
import { DraftState, openDraft } from './state.js';

/** The methods that change a draft. Any other runs on a fork, and so leaves the draft as it is. */
export const WRITES: PropertyKey[] = [
  'set',
  'update',
  'push',
  'pop',
  'shift',
  'unshift',
  'insert',
  'splice',
  'fill',
  'reverse',
  'sort',
  'sortBy',
  'add',
  'addAll',
  'delete',
  'deleteAt',
  'deleteAll',
  'merge',
  'clear',
];

/** Returns `wrapper` if `callback` is a function. If not, the collection gets it, and throws. */
export function around(callback: unknown, wrapper: Callback): Callback {
  return typeof callback === 'function' ? wrapper : (callback as Callback);
}

export abstract class CollectionDraft extends DraftState<Callable> {
  /** The collection after the writes so far, without the edits held by its children's drafts. */
  working: Callable = beginAsSnapshot(this);

  /** Runs a method. If that gives a new version, it stores it in `working` and returns `this`. */
  abstract perform(name: string, args: unknown[]): unknown;

  /** Returns what the recipe sees for a stored value: its draft, if it can have one. */
  abstract child(value: unknown, key: unknown): unknown;

  become(next: Callable): this {
    this.working = next;
    return this;
  }

  latest(): Callable {
    return this.working;
  }

  override call(name: PropertyKey, args: unknown[]): unknown {
    switch (name) {
      // These two only read, and so need no fork.
      case 'get':
      case 'has':
        return this.perform(name, args);
      case Symbol.iterator:
        return this.call(
          'add' in this.working || 'push' in this.working ? 'values' : 'entries',
          args,
        );
      case 'toArray':
      case 'toJSON':
        return [...this.proxy];
      case 'equals':
      case 'hashCode':
      case 'toString':
      case typeof name === 'symbol' && name: // Any other symbol, such as Node's for printing.
        return (this.snapshot() as Callable)[name as string](...args);
    }
    const target = WRITES.includes(name) ? (this.willWrite(), this) : this.fork();
    const answer = target.perform(name as string, args);
    if (answer !== target) return answer;
    // Count the write again, in case a callback cached a snapshot while the method was running.
    if (target === this) this.willWrite();
    return target.proxy;
  }

  /** Wraps a user's callback, so that it is given drafts in place of the stored values and keys. */
  showing(callback: unknown): Callback {
    return around(callback, (value, ...key) =>
      (callback as Callback)(
        this.child(value, key[0]),
        ...key.map((part) => this.scope.locked(part)),
      ),
    );
  }

  /** Makes another draft with the same contents, which shares the drafts of the children. O(1). */
  fork(): this {
    const fork = Object.assign(Object.create(Object.getPrototypeOf(this)), this) as this;
    fork.result = fork.cache = undefined;
    openDraft(fork);
    return fork;
  }
}
