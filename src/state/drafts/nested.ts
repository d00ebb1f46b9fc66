/*
 * A nested recipe may be given the draft of a collection or a history. It then works on a snapshot of
 * that draft. A snapshot holds the base's own objects, so all that comes out of the nested recipe is a
 * draft of the enclosing one: its result, and each element that it took out.
 */
import { draftFree } from '../../core/drafted.js';
import { type ChildFinalizer, type DraftState, stateOf } from './state.js';

/** Makes a new draft begin as a snapshot, if its base is itself a draft. Gives what it begins as. */
export function beginAsSnapshot<B>(state: DraftState<B>): B {
  state.outer = stateOf(state.base);
  if (state.outer) state.first = state.outer.snapshot() as B;
  state.isNew &&= !state.outer && !draftFree.has(state.first as object);
  return state.first;
}

/** The draft of one of the values that a collection or a history began with. */
export function draftOfChild(state: DraftState, value: unknown): unknown {
  const { outer, scope } = state;
  if (!outer || stateOf(value) || scope.made?.has(value)) return state.draft(value);
  const draft = state.draft(draftOfChild(outer, value));
  const child = stateOf(draft);
  if (child) child.source = stateOf(child.base)!.source = value;
  return draft;
}

/** Settles such a draft. One that a nested recipe only read stays as it was, and so stays shared. */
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

/** The enclosing recipe's draft of what the nested one made of `state`. */
export function resultForOuter({ outer, like, first }: DraftState, result: unknown): unknown {
  const draft = outer!.draft(result, false);
  Object.assign(stateOf(draft)!, { like: like ?? first, outer: outer!.outer });
  return draft;
}
