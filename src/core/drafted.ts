/* What the rest of the library has to know about the drafts of `produce`. */
import { isObject } from './kinds.js';

/** Where a draft keeps its state. Registered, so that another loaded copy knows a draft too. */
export const DRAFT: unique symbol = /*@__PURE__*/ Symbol.for('perennial.draft');

export interface Drafted {
  readonly scope: { readonly hasEnded: boolean; draft(value: unknown, isNew: boolean): unknown };
  /** What it holds now, with no draft in it. It is the same value until the next write. */
  snapshot(): unknown;
  /** Of a collection: the state of another draft with the same contents. */
  fork?(): { readonly proxy: unknown };
}

/** Collections known to hold no draft, which need not be searched if a recipe puts them in. */
export const draftFree: WeakSet<object> = /*@__PURE__*/ new WeakSet();

export function draftedOf<S extends Drafted = Drafted>(value: unknown): S | undefined {
  return isObject(value) ? (value[DRAFT] as S | undefined) : undefined;
}

/** A snapshot of a draft, and any other value as it is. */
export function undrafted<T>(value: T): T {
  const state = draftedOf(value);
  return state ? (state.snapshot() as T) : value;
}

/**
 * What was made of the snapshot of a draft holds the base's own objects. As a draft of the same recipe
 * it can be written to, and the base stays as it is. If neither source is a draft, it is given as it is.
 */
export function redrafted<T>(made: T, source: unknown, otherSource?: unknown): T {
  const state = draftedOf(source) ?? draftedOf(otherSource);
  return state && !state.scope.hasEnded ? (state.scope.draft(made, true) as T) : made;
}

/** A collection whose methods leave this one as it is, even if it is a draft. */
export function forked<C extends object>(collection: C): C {
  const state = (collection as { [DRAFT]?: Drafted })[DRAFT];
  return state ? (state.fork!().proxy as C) : collection;
}
