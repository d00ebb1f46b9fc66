import { type Callback, mapped } from './contents.js';
import { type ChildFinalizer, DraftState, stateOf } from './state.js';
import { watch } from './watch.js';

/** The draft of a native Set. As in Immer, its members are drafted and may be edited. */
export class NativeSetDraft extends DraftState<Set<unknown>> {
  /** The members as the recipe sees them. All are drafted together, when first needed. */
  #members: Set<unknown> | undefined;
  /** Maps a member of the base to its draft. */
  readonly #drafts: Map<unknown, unknown> = new Map();
  #wasWritten: boolean = false;

  latest(): Set<unknown> {
    return this.#members ?? this.base;
  }

  override call(name: PropertyKey, [first, second]: unknown[]): unknown {
    if (name === 'has' && !this.#members) return this.base.has(first);
    if (!this.#members) watch(this);
    const members = (this.#members ??= new Set(
      mapped(this.base, (member) => {
        const draft = this.draft(member);
        if (draft !== member) this.#drafts.set(member, draft);
        return draft;
      }),
    ));
    if (name === 'forEach')
      return members.forEach((member) =>
        (first as Callback).call(second, member, member, this.proxy),
      );
    if (name === 'add' || name === 'delete' || name === 'clear') this.willWrite();
    const { size } = members;
    const draft = this.#drafts.get(first);
    const result = (Reflect.get(members, name) as Callback).call(
      members,
      draft && members.has(draft) ? draft : first,
    );
    this.#wasWritten ||= members.size !== size;
    return result === members ? this.proxy : result;
  }

  finalize(finalizer: ChildFinalizer): Set<unknown> | undefined {
    let changed = this.#wasWritten;
    const members = [...(this.#members ?? [])].map((member) => {
      const result = finalizer.finalize(member, this.base.has(member) && member);
      changed ||= !Object.is(result, stateOf(member)?.base ?? member);
      return result;
    });
    return changed ? new Set(members) : undefined;
  }
}
