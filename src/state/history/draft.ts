import { isObject } from '../../core/kinds.js';
import { type Callable, mapped, ownContainerOf } from '../drafts/contents.js';
import { beginAsSnapshot, draftOfChild, finalizeChild } from '../drafts/nested.js';
import { Finalizer } from '../drafts/finalize.js';
import { type ChildFinalizer, DraftState } from '../drafts/state.js';
import type { UndoHistory } from './undo-history.js';

type History = UndoHistory<unknown>;

/** The draft of an UndoHistory. A method that would return a new history changes the draft. */
export class HistoryDraft extends DraftState<History> {
  /** The history after the calls so far, without the edits held by its versions' drafts. */
  working: History = beginAsSnapshot(this);
  /** The drafts of versions, by index. */
  drafts: Map<number, unknown> = new Map();

  latest(): History {
    return this.working;
  }

  override read(name: PropertyKey): unknown {
    return name === 'present' ? this.version(this.working.position) : super.read(name);
  }

  version(index: number): unknown {
    const value = this.working.get(index);
    if (!isObject(value)) return value;
    if (!this.drafts.has(index)) this.drafts.set(index, draftOfChild(this, value));
    return this.drafts.get(index);
  }

  override call(name: PropertyKey, args: unknown[]): unknown {
    const { working } = this;
    const { position } = working;
    switch (name) {
      case 'get':
        return this.version(args[0] as number);
      case Symbol.iterator:
        return mapped(working, (_, index) => this.version(index));
      case 'undo':
      case 'redo':
        return this.become(working[name](), 0, Infinity);
      case 'goTo':
        return this.become(working.goTo(args[0] as number), 0, Infinity);
      case 'clear':
        return this.become(working.clear(), position, position + 1);
      case 'commit':
      case 'amend': {
        const present = this.scope.snapshotOf(this.read('present'));
        const edited = this.withVersion(working, position, present);
        const version = new Finalizer(this.scope, 'snapshot').run(args[0], edited.present);
        const next = edited[name](version);
        if (next === edited) return this.proxy;
        const end = name === 'commit' ? position + 1 : position;
        return this.become(next, end - next.position, end);
      }
    }
    return (this.snapshot() as Callable)[name as string](...args);
  }

  /** Moves on to `next`, which begins with the old versions [start, end). Their drafts are kept. */
  become(next: History, start: number, end: number): History {
    this.willWrite();
    this.working = next;
    const kept = [...this.drafts].filter(([index]) => index >= start && index < end);
    this.drafts = new Map(kept.map(([index, draft]) => [index - start, draft]));
    return this.proxy;
  }

  withVersion(history: History, index: number, version: unknown): History {
    return ownContainerOf(history)!.set(history, index, version) as History;
  }

  finalize(finalizer: ChildFinalizer): History {
    return this.#withFinalVersions(finalizer);
  }

  /** Another loaded copy of the library calls this for `latest`. See drafts/foreign.ts. */
  outline(): History {
    return this.working;
  }

  /** Another loaded copy calls this for `finalize`, and expects undefined if nothing changed. */
  settle(other: { settle(child: unknown): unknown }): History | undefined {
    const finalize = (child: unknown): unknown => other.settle(child);
    const result = this.#withFinalVersions({ purpose: '', finalize });
    return result === this.first ? undefined : result;
  }

  /** `settle` cannot call `finalize`, which foreign.ts replaces with a call to `settle`. */
  #withFinalVersions(finalizer: ChildFinalizer): History {
    let result = this.working;
    for (const [index, draft] of this.drafts)
      result = this.withVersion(result, index, finalizeChild(this, finalizer, draft));
    return result;
  }
}
