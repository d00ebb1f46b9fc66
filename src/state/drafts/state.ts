/*
 * What all drafts have in common. A draft is a proxy, and its traps call the DraftState behind it.
 * There is a subclass for each kind of container. The header of produce.ts gives an overview.
 */
import { DRAFT, type Drafted, draftedOf } from '../../core/drafted.js';
import { INSPECT } from '../../core/print.js';

/** One run of a recipe, as its drafts see it. scope.ts implements it. */
export interface Scope {
  /** The recipe that was running when this one began. */
  readonly enclosing?: Scope;
  hasEnded: boolean;
  /** The latest draft-free collections from snapshots, `current` or `original`, newest first. */
  recent?: unknown[];
  /**
   * The recipe's own objects that a snapshot met, each mapped to the base's value in its place. The
   * recipe may still put a draft in one, so they are searched again when it ends.
   */
  shared?: Map<unknown, unknown>;
  /** The objects that nested recipes have made, which may hold this recipe's drafts. */
  made?: Set<unknown>;
  /** The checks that watch.ts has set up, to be run when the recipe ends. */
  watches?: (() => unknown)[];
  /** A log of the drafts written to, one entry per write. Only map-snapshots.ts turns it on. */
  written?: DraftState[];

  /** Drafts a container. Any other value, or a draft of this scope, is returned as it is. */
  draft(value: unknown, isNew?: boolean, isLocked?: boolean, parent?: DraftState): unknown;
  /** A draft that refuses all writes, for a key or a set's member. */
  locked(key: unknown): unknown;
  /** The value with each draft in it replaced by its current contents. */
  snapshotOf<T>(value: T): T;
  /** The final value of a draft, or of a value that holds drafts. For `old`, see finalize.ts. */
  resultOf(value: unknown, old?: unknown): unknown;
  /** Adds the collection to `draftFree` and to `recent`. */
  noteDraftFree(collection: object): void;
}

/** What a draft uses to finalize its children. finalize.ts implements it. */
export interface ChildFinalizer {
  readonly purpose: string;
  finalize(child: unknown, old?: unknown): unknown;
}

export type DraftClass = new (
  scope: Scope,
  base: never,
  isNew?: boolean,
  isLocked?: boolean,
  parent?: DraftState,
) => DraftState;

/** Counts the writes to all drafts. A cached snapshot is valid until this count changes. */
export let writes: number = 0;

/** The state behind one draft. It records writes separately, and never changes its base. */
export abstract class DraftState<B = unknown> implements Drafted {
  declare readonly scope: Scope;
  declare readonly base: B;
  /** The draft's initial value: the base, or a snapshot of the base if `outer` is set. */
  declare first: B;
  /** Whether the recipe supplied the base, which may therefore hold drafts. */
  declare isNew: boolean | undefined;
  /** Whether the draft is part of a key or of a set's member, and so refuses writes. */
  declare readonly isLocked: boolean | undefined;
  /** The draft that handed this one out. */
  declare readonly parent: DraftState | undefined;
  /** The draft itself. */
  declare proxy: B;
  /** For an object, an array or a native Map: the shallow copy that the first write made. */
  declare copy: B | undefined;
  /** The final value, which the Finalizer stores here when the recipe ends. */
  declare result: unknown;
  /** The last snapshot, and the value of `writes` when it was taken. */
  declare cache: [snapshot: unknown, writes: number] | undefined;

  /* The next three fields serve nested recipes, which nested.ts describes. */

  /** For a collection or history taken from an enclosing recipe's draft: that draft's state. */
  declare outer: DraftState | undefined;
  /** For the draft of a nested recipe's result: the draft-free value that it was derived from. */
  declare like: unknown;
  /** For the inner and outer drafts of an element that a nested recipe read: that element. */
  declare source: unknown;

  constructor(scope: Scope, base: B, isNew?: boolean, isLocked?: boolean, parent?: DraftState) {
    this.scope = scope;
    this.isNew = isNew;
    this.isLocked = isLocked;
    this.parent = parent;
    this.proxy = this.first = this.base = base;
    this.result = this.copy = undefined;
  }

  /** Reads a property of the draft. A method is returned as a function that forwards to `call`. */
  read(name: PropertyKey): unknown {
    const member: unknown = Reflect.get(
      name === '_contents' ? (this.snapshot() as object) : this.latest(),
      name,
    );
    return isMethod(member, name)
      ? (...args: unknown[]) => this.checkLive().call!(name, args)
      : member;
  }

  /** Carries out a method call, for a draft that has methods. */
  call?(name: PropertyKey, args: unknown[]): unknown;

  /** Applies the writes and finalizes the children. Gives undefined or `first` for no change. */
  abstract finalize(finalizer: ChildFinalizer): unknown;

  /** The object that the proxy's traps read. It lacks the edits held by the children's drafts. */
  abstract latest(): object;

  snapshot(): unknown {
    return this.scope.snapshotOf(this.proxy);
  }

  checkLive(): this {
    if (this.scope.hasEnded)
      throw new TypeError('A draft was used after its recipe ended. Keep current(draft)');
    return this;
  }

  /**
   * A draft that came out of a nested recipe may be kept after the enclosing recipe has ended, and
   * then reads as its final value. Returns that value, or undefined for any other draft.
   */
  outlived(): unknown {
    let state: DraftState | undefined = this.scope.hasEnded ? this : undefined;
    while (state && !(state.like ?? state.source)) state = state.parent;
    return state && this.scope.resultOf(this.proxy);
  }

  /** Must be called before each write. It checks that the write is allowed, and counts it. */
  willWrite(): void {
    if (this.checkLive().isLocked) {
      throw new TypeError(
        "Cannot change a key, a set's member or a SortedList's element: " +
          'it decides where it is stored',
      );
    }
    writes++;
    this.scope.written?.push(this);
  }

  /** Drafts a child, which inherits `isLocked` and, by default, `isNew`. */
  draft(child: unknown, isNew: boolean | undefined = this.isNew): unknown {
    return this.scope.draft(child, isNew, this.isLocked, this);
  }

  /** Node's `console.log` skips the traps and finds this on the target, but `this` is the proxy. */
  [INSPECT](): unknown {
    const state = stateOf(this);
    return state?.outlived() ?? (state?.scope.hasEnded === false ? state.snapshot() : '[draft]');
  }

  /** For an object, an array or a native Map: returns `copy`, which the first call makes. */
  writable?(): B;

  /** For an object, an array or a native Map: assigns to a property or a key. */
  put?(name: unknown, value: unknown): void;

  /** For an object or an array: deletes a property. */
  remove?(name: PropertyKey): void;
}

function refuse(): never {
  throw new TypeError('Cannot change a draft in this way');
}

/** The proxy's target has to be an array for `Array.isArray` to say that the draft is one. */
type Target = DraftState | [DraftState];

function stateIn(target: Target): DraftState {
  return Array.isArray(target) ? target[0] : target;
}

/** Refuses unless the draft is of an object or array. A native Map has `put`, but no `remove`. */
function withFields(target: Target): DraftState {
  const state = stateIn(target);
  return state.remove ? state : refuse();
}

function latestOf(target: Target): object {
  const state = stateIn(target);
  return (state.outlived?.() as object | undefined) ?? state.checkLive().latest();
}

function read(target: Target, name: PropertyKey): unknown {
  const state = stateIn(target);
  if (name === DRAFT) return state;
  if (!state.scope.hasEnded) return state.read(name);
  const value = latestOf(target);
  const member: unknown = Reflect.get(value, name);
  return isMethod(member, name) ? member.bind(value) : member;
}

const TRAPS: ProxyHandler<Target> = {
  get: read,
  set: (target, name, value) => (withFields(target).put!(name, value), true),
  deleteProperty: (target, name) => (withFields(target).remove!(name), true),
  has: (target, name) => name in latestOf(target),
  ownKeys: (target) => Reflect.ownKeys(latestOf(target)),
  getOwnPropertyDescriptor(target, name) {
    const own = Reflect.getOwnPropertyDescriptor(latestOf(target), name);
    // A compiler may turn a collection's #private fields into non-enumerable ones. Hide those.
    if (!own || !(own.enumerable || stateIn(target).remove)) return undefined;
    return {
      value: read(target, name),
      writable: true,
      enumerable: own.enumerable,
      configurable: !(Array.isArray(target) && name === 'length'),
    };
  },
  getPrototypeOf: (target) => Object.getPrototypeOf(latestOf(target)),
  defineProperty: refuse,
  setPrototypeOf: refuse,
  preventExtensions: refuse,
};

/** Creates the proxy for a state. That proxy is the draft which the recipe sees. */
export function openDraft<B>(state: DraftState<B>): B {
  const target: Target = Array.isArray(state.base)
    ? Object.assign([state] as [DraftState], { [INSPECT]: state[INSPECT] })
    : state;
  return (state.proxy = new Proxy(target, TRAPS) as B);
}

export const stateOf: (value: unknown) => DraftState | undefined = draftedOf;

/** Whether a property of a collection, a Map or a Set is a method that needs it as `this`. */
function isMethod(member: unknown, name: PropertyKey): member is (...args: unknown[]) => unknown {
  return (
    typeof member === 'function' &&
    name !== 'comparator' &&
    name !== 'constructor' &&
    member !== Reflect.get({}, name)
  );
}
