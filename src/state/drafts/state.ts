import { DRAFT, type Drafted, draftedOf } from '../../core/drafted.js';
import type { Scope } from './scope.js';
import type { Settler } from './settler.js';

export type DraftClass = new (
  scope: Scope,
  base: never,
  isNew: boolean,
  isLocked: boolean,
) => DraftState;

/** What stands behind one draft. It never alters its base, and keeps what was written apart. */
export abstract class DraftState<B = unknown> implements Drafted {
  declare readonly scope: Scope;
  declare readonly base: B;
  /** Whether the base came from the recipe, and so may itself hold drafts. */
  declare isNew: boolean;
  /** Whether it is part of a key, and so refuses writes. */
  declare readonly isLocked: boolean;
  /** The draft itself. */
  declare proxy: B;
  /** Of a native: the copy that its first write made. */
  declare copy: B | undefined;
  /** What it last came to, and the scope's count of writes then. */
  declare result: unknown;
  declare settledAt: number;

  constructor(scope: Scope, base: B, isNew: boolean, isLocked: boolean) {
    this.scope = scope;
    this.base = base;
    this.isNew = isNew;
    this.isLocked = isLocked;
    this.proxy = this.result = base;
    this.copy = undefined;
    this.settledAt = -1;
  }

  /** What the draft has under a name. */
  abstract read(name: PropertyKey): unknown;

  /** The value with all writes made, or undefined if there were none. */
  abstract settle(settler: Settler): unknown;

  /** The object whose own properties the draft seems to have. */
  abstract outline(): object;

  snapshot(): unknown {
    return this.scope.snapshotOf(this.proxy);
  }

  checkLive(): this {
    if (this.scope.hasEnded)
      throw new TypeError('A draft was used after its recipe ended. Keep current(draft)');
    return this;
  }

  /** To be called before each write. */
  willWrite(): void {
    if (this.checkLive().isLocked) {
      throw new TypeError(
        "Cannot change a key, a set's member or a SortedList's element: it decides where it is stored",
      );
    }
    this.scope.writes++;
  }

  /** A child of the base as it is handed out. */
  draft(child: unknown, isNew: boolean = this.isNew): unknown {
    return this.scope.draft(child, isNew, this.isLocked);
  }

  /** Of an object or an array: assigns to a property. */
  put?(name: unknown, value: unknown): void;

  /** Of an object or an array: deletes a property. */
  remove?(name: PropertyKey): void;
}

function refuse(): never {
  throw new TypeError('Cannot change a draft in this way');
}

function write(target: Target, name: PropertyKey, value: unknown): true {
  const state = stateIn(target);
  // A native Map's draft has a `put` too, but for its keys.
  if (!state.remove) refuse();
  state.put!(name, value);
  return true;
}

/** The proxy's target has to be an array for `Array.isArray` to say that the draft is one. */
type Target = DraftState | [DraftState];

function stateIn(target: Target): DraftState {
  return Array.isArray(target) ? target[0] : target;
}

function outlineOf(target: Target): object {
  return stateIn(target).checkLive().outline();
}

const TRAPS: ProxyHandler<Target> = {
  get: (target, name) =>
    name === DRAFT ? stateIn(target) : stateIn(target).checkLive().read(name),
  set: write,
  deleteProperty(target, name) {
    const state = stateIn(target);
    if (!state.remove) refuse();
    state.remove(name);
    return true;
  },
  has: (target, name) => name in outlineOf(target),
  ownKeys: (target) => Reflect.ownKeys(outlineOf(target)),
  getOwnPropertyDescriptor(target, name) {
    const own = Reflect.getOwnPropertyDescriptor(outlineOf(target), name);
    if (!own) return undefined;
    const read = (): unknown => stateIn(target).checkLive().read(name);
    // A getter, so that listing the keys drafts none of the values.
    return Array.isArray(target) && name === 'length'
      ? { value: read(), writable: true }
      : {
          get: read,
          set: (value) => write(target, name, value),
          enumerable: own.enumerable,
          configurable: true,
        };
  },
  getPrototypeOf: (target) => Object.getPrototypeOf(outlineOf(target)),
  defineProperty: refuse,
  setPrototypeOf: refuse,
  preventExtensions: refuse,
};

export function openDraft<B>(state: DraftState<B>): B {
  return (state.proxy = new Proxy<Target>(Array.isArray(state.base) ? [state] : state, TRAPS) as B);
}

export function stateOf(value: unknown): DraftState | undefined {
  return draftedOf<DraftState>(value);
}

/** For a draft that has methods: a property of the value that it stands for, or a call to `call`. */
export function memberOf(
  state: DraftState & { call(name: PropertyKey, args: unknown[]): unknown },
  name: PropertyKey,
): unknown {
  const member: unknown = Reflect.get(state.outline(), name);
  const isMethod = typeof member === 'function' && name !== 'constructor' && name !== 'comparator';
  return isMethod && member !== Reflect.get({}, name)
    ? (...args: unknown[]) => state.checkLive().call(name, args)
    : member;
}
