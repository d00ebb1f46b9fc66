import type { Callable, Callback } from './contents.js';
import { beginAsSnapshot } from './nested.js';
import { DraftState, openDraft } from './state.js';

/** The methods that change a draft. Any other runs on a fork, and so leaves the draft as it is. */
// prettier-ignore
export const WRITES: PropertyKey[] = [
  'set', 'update', 'push', 'pop', 'shift', 'unshift', 'insert', 'splice', 'fill', 'reverse',
  'sort', 'sortBy', 'add', 'addAll', 'delete', 'deleteAt', 'deleteAll', 'merge', 'clear',
];

/** The wrapper of a callback. What is not a function is left for the collection to refuse. */
export function around(callback: unknown, wrapper: Callback): Callback {
  return typeof callback === 'function' ? wrapper : (callback as Callback);
}

/** The draft of one of the eight collections. It works through their public methods alone. */
export abstract class CollectionDraft extends DraftState<Callable> {
  /** The collection as the writes have left it, less the edits that its children's drafts hold. */
  working: Callable = beginAsSnapshot(this);

  /** Answers a method. If the answer is a new version, it becomes that and gives itself. */
  abstract perform(name: string, args: unknown[]): unknown;

  /** What is handed out for a child. */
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
      // These need no fork.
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
    // A callback may have taken a snapshot on the way.
    if (target === this) this.willWrite();
    return target.proxy;
  }

  /** Lets a user's callback see drafts. */
  showing(callback: unknown): Callback {
    return around(callback, (value, ...key) =>
      (callback as Callback)(
        this.child(value, key[0]),
        ...key.map((part) => this.scope.locked(part)),
      ),
    );
  }

  /** Another draft with the same contents, whose children are the same drafts. O(1). */
  fork(): this {
    const fork = Object.assign(Object.create(Object.getPrototypeOf(this)), this) as this;
    fork.result = fork.cache = undefined;
    openDraft(fork);
    return fork;
  }
}
