import type { Callable } from './contents.js';
import { type ChildFinalizer, DraftState } from './state.js';

/**
 * An UndoHistory supplies its own draft class, which may come from another loaded copy of the
 * library, even an older release. The class has `settle`, `outline` and `call` in every release, so
 * this function builds the members that our DraftState needs from those three.
 */
export function adaptForeign(state: DraftState): DraftState {
  if (state instanceof DraftState) return state;
  const foreign: Callable = state;
  const { call } = foreign;
  return Object.assign(state as DraftState, {
    result: undefined,
    first: foreign.working,
    latest: foreign.outline,
    willWrite: DraftState.prototype.willWrite,
    finalize: (finalizer: ChildFinalizer) =>
      foreign.settle({ settle: (child: unknown) => finalizer.finalize(child) }),
    // The other copy may not know how to finalize our drafts, so it is given snapshots.
    call: (name: unknown, args: unknown) =>
      call.call(state, name, (state as DraftState).scope.snapshotOf(args)),
  });
}
