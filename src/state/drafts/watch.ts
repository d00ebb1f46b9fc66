/*
 * A recipe may put an object of its own into a collection, get it back as a draft, and then write to the
 * object itself as well. No proxy sees that write, and the draft may have copied the object already. So
 * such objects are checked when the recipe ends, and a write that would be lost is an error.
 */
import { childrenOf, differ } from './contents.js';
import { type DraftState, stateOf } from './state.js';

/** If the draft's base is an object that the recipe can write to, it must go on giving the same list. */
export function watch(
  { base, isNew, scope }: DraftState,
  list: () => unknown[] = () => childrenOf(base as object),
): void {
  if (!isNew || stateOf(base)) return;
  const before = list();
  (scope.watches ??= []).push(() => differ(list(), before));
}
