/*
 * A recipe may put one of its own objects into a collection, read it back as a draft, and then also
 * write to the object directly. No proxy sees that write, and the draft may have copied the object
 * already. So such objects are checked when the recipe ends, and a lost write is an error.
 */
import { childrenOf, differ } from './contents.js';
import { type DraftState, stateOf } from './state.js';

/** If the base is one of the recipe's own objects, `list` must give the same items at the end. */
export function watch(
  { base, isNew, scope }: DraftState,
  list: () => unknown[] = () => childrenOf(base as object),
): void {
  if (!isNew || stateOf(base)) return;
  const before = list();
  (scope.watches ??= []).push(() => differ(list(), before));
}
