/* What all drafts have in common: the state behind each, and the proxy that leads to it. */
import { DRAFT, type Drafted, draftedOf } from '../../core/drafted.js';
import { INSPECT } from '../../core/print.js';

/** One run of a recipe, as its drafts see it. scope.ts implements it. */
export interface Scope {
  /** The recipe that was running when this one began. */
  readonly enclosing?: Scope;
  hasEnded: boolean;
  /** The last few draft-free collections that the recipe was given, newest first. */
  recent?: unknown[];
  /**
   * The recipe's own objects that a snapshot shares, each with the base's value in its place. The
   * recipe may yet put a draft in one, so they are searched again when it ends.
   */
  shared?: Map<unknown, unknown>;
  /** The objects that nested recipes have made, which may hold this recipe's drafts. */
  made?: Set<unknown>;
  /** The checks that watch.ts has set up, to be run when the recipe ends. */
  watches?: (() => unknown)[];
  /** Once `snapshotOfMap` has been called: every draft, each time it is written to. */
  written?: DraftState[];

  /** A draft of a container. A leaf, or a draft of this scope, is returned as it is. */
  draft(value: unknown, isNew?: boolean, isLocked?: boolean, parent?: DraftState): unknown;
  /** A draft that refuses all writes, for a key or a set's member. */
  locked(key: unknown): unknown;
  /** The value with each draft in it replaced by its current contents. */
  snapshotOf<T>(value: T): T;
  /** The final value of a draft, or of a value that holds drafts. */
  resultOf(value: unknown, old?: unknown): unknown;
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

/** Counts the writes to all drafts. While it stays the same, so does every snapshot. */
export let writes: number = 0;

/** What stands behind one draft. It never alters its base, and keeps what was written apart. */
export abstract class DraftState<B = unknown> implements Drafted {
  declare readonly scope: Scope;
  declare readonly base: B;
  /** The value that it began as. That is the base, or a snapshot of the base if there is an `outer`. */
  declare first: B;
  /** Whether the base came from the recipe, and so may itself hold drafts. */
  declare isNew: boolean | undefined;
  /** Whether it is part of a key, and so refuses writes. */
  declare readonly isLocked: boolean | undefined;
  /** The draft that handed this one out. */
  declare readonly parent: DraftState | undefined;
  /** The draft itself. */
  declare proxy: B;
  /** Of a native: the copy that its first write made. */
  declare copy: B | undefined;
  /** What it has come to at the end of the recipe. */
  declare result: unknown;
  /** The last snapshot, and the count of writes when it was taken. */
  declare cache: [snapshot: unknown, writes: number] | undefined;

  /* The rest serve nested recipes, as nested.ts describes. */

  /** Of a collection or a history that holds values of an enclosing recipe's draft: that draft. */
  declare outer: DraftState | undefined;
  /** Of the draft of a nested recipe's result: the draft-free value that this result was made of. */
  declare like: unknown;
  /** Of the drafts of an element that a nested recipe took out, its own and the enclosing one's: that element. */
  declare source: unknown;

  constructor(scope: Scope, base: B, isNew?: boolean, isLocked?: boolean, parent?: DraftState) {
    this.scope = scope;
    this.isNew = isNew;
    this.isLocked = isLocked;
    this.parent = parent;
    this.proxy = this.first = this.base = base;
    this.result = this.copy = undefined;
  }

  /** Reads a property of the draft. By default that is the value's own, but a method leads to `call`. */
  read(name: PropertyKey): unknown {
    const member: unknown = Reflect.get(
      name === '_contents' ? (this.snapshot() as object) : this.latest(),
      name,
    );
    return isMethod(member, name)
      ? (...args: unknown[]) => this.checkLive().call!(name, args)
      : member;
  }

  /** For a draft that has methods: carries out a call. */
  call?(name: PropertyKey, args: unknown[]): unknown;

  /** The value with all writes made, or undefined if there were none. */
  abstract finalize(finalizer: ChildFinalizer): unknown;

  /** The object whose own properties the draft seems to have. */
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
   * What came out of a nested recipe may be kept past the enclosing one. Its draft then reads as its
   * final value, which this gives. For any other draft it gives undefined.
   */
  outlived(): unknown {
    let state: DraftState | undefined = this.scope.hasEnded ? this : undefined;
    while (state && !(state.like ?? state.source)) state = state.parent;
    return state && this.scope.resultOf(this.proxy);
  }

  /** To be called before each write. */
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

  /** A child of the base as it is handed out. */
  draft(child: unknown, isNew: boolean | undefined = this.isNew): unknown {
    return this.scope.draft(child, isNew, this.isLocked, this);
  }

  /** Node's `console.log` skips a proxy's traps, finds this on the target, and calls it on the proxy. */
  [INSPECT](): unknown {
    const state = stateOf(this);
    return state?.outlived() ?? (state?.scope.hasEnded === false ? state.snapshot() : '[draft]');
  }

  /** Of an object, an array or a native Map: its copy, which the first call makes. */
  writable?(): B;

  /** Of an object or an array: assigns to a property. */
  put?(name: unknown, value: unknown): void;

  /** Of an object or an array: deletes a property. */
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

/** Only the draft of an object or an array has fields to write. A native Map's has a `put` too, but for its keys. */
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
    // A compiler may have turned a collection's #private fields into hidden properties. A draft has none.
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

export function openDraft<B>(state: DraftState<B>): B {
  const target: Target = Array.isArray(state.base)
    ? Object.assign([state] as [DraftState], { [INSPECT]: state[INSPECT] })
    : state;
  return (state.proxy = new Proxy(target, TRAPS) as B);
}

export const stateOf: (value: unknown) => DraftState | undefined = draftedOf;

/** Whether a member of a collection, a Map or a Set has to be called on it. */
function isMethod(member: unknown, name: PropertyKey): member is (...args: unknown[]) => unknown {
  return (
    typeof member === 'function' &&
    name !== 'comparator' &&
    name !== 'constructor' &&
    member !== Reflect.get({}, name)
  );
}
