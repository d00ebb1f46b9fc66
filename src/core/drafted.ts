/* What the rest of the library has to know about the drafts of `produce`. */
import { isObject } from './kinds.js';

/** The key of a draft's state. `Symbol.for` lets another loaded copy recognize the draft too. */
export const DRAFT: unique symbol = /*@__PURE__*/ Symbol.for('perennial.draft');

export interface Drafted {
  readonly scope: { readonly hasEnded: boolean; draft(value: unknown, isNew: boolean): unknown };
  /** The draft's current contents, with no draft in them. It is the same until the next write. */
  snapshot(): unknown;
  /** For a collection's draft: makes another draft with the same contents, and gives its state. */
  fork?(): { readonly proxy: unknown };
}

/** Collections known to hold no draft, which need not be searched if a recipe puts them in. */
export const draftFree: WeakSet<object> = /*@__PURE__*/ new WeakSet();

export function draftedOf<S extends Drafted = Drafted>(value: unknown): S | undefined {
  return isObject(value) ? (value[DRAFT] as S | undefined) : undefined;
}

/** Returns a snapshot if the value is a draft, and otherwise the value itself. */
export function undrafted<T>(value: T): T {
  const state = draftedOf(value);
  return state ? (state.snapshot() as T) : value;
}

/**
 * Wraps `made` in a draft if either source is a live draft. A value computed from a snapshot shares
 * objects with the base, so without the wrapper a write to it would change the base.
 */
export function redrafted<T>(made: T, source: unknown, otherSource?: unknown): T {
  const state = draftedOf(source) ?? draftedOf(otherSource);
  return state && !state.scope.hasEnded ? (state.scope.draft(made, true) as T) : made;
}

/** Forks the collection if it is a draft, so that calling `set` or `push` cannot change it. */
export function forked<C extends object>(collection: C): C {
  const state = (collection as { [DRAFT]?: Drafted })[DRAFT];
  return state ? (state.fork!().proxy as C) : collection;
}
