/*
 * Support for a nested recipe that is given the draft of a collection or a history. It works on a
 * snapshot of that draft. A snapshot shares objects with the base, which must not be written to, so
 * the nested recipe's result and each element that it reads become drafts of the enclosing recipe.
 */
import { draftFree } from '../../core/drafted.js';
import { type ChildFinalizer, type DraftState, stateOf } from './state.js';

/** Returns a new draft's initial value, which is a snapshot if its base is itself a draft. */
export function beginAsSnapshot<B>(state: DraftState<B>): B {
  state.outer = stateOf(state.base);
  if (state.outer) state.first = state.outer.snapshot() as B;
  state.isNew &&= !state.outer && !draftFree.has(state.first as object);
  return state.first;
}

/** Drafts an initial element. In a nested recipe, the draft wraps one of the enclosing recipe. */
export function draftOfChild(state: DraftState, value: unknown): unknown {
  const { outer, scope } = state;
  if (!outer || stateOf(value) || scope.made?.has(value)) return state.draft(value);
  const draft = state.draft(draftOfChild(outer, value));
  const child = stateOf(draft);
  if (child) child.source = stateOf(child.base)!.source = value;
  return draft;
}

/** Finalizes an element's draft. If a nested recipe only read it, the element itself is kept. */
export function finalizeChild(
  state: DraftState,
  finalizer: ChildFinalizer,
  child: unknown,
  old?: unknown,
): unknown {
  const finalized = finalizer.finalize(child, old);
  const childState = state.outer && stateOf(child);
  return (finalized === childState?.base && childState?.source) || finalized;
}

/** Wraps the nested recipe's result for a draft in a new draft of the enclosing recipe. */
export function resultForOuter({ outer, like, first }: DraftState, result: unknown): unknown {
  const draft = outer!.draft(result, false);
  Object.assign(stateOf(draft)!, { like: like ?? first, outer: outer!.outer });
  return draft;
}
