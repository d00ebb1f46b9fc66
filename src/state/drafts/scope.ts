import { draftFree } from '../../core/drafted.js';
import { isObject } from '../../core/kinds.js';
import { familyOf, ownContainerOf } from './contents.js';
import { FieldsDraft } from './fields.js';
import { immerStateOf } from './immer.js';
import { KeyedDraft } from './keyed.js';
import { MapDraft } from './map.js';
import { NativeMapDraft } from './native-map.js';
import { NativeSetDraft } from './native-set.js';
import { adaptForeign } from './foreign.js';
import { Finalizer } from './finalize.js';
import { type DraftClass, type DraftState, openDraft, type Scope, stateOf } from './state.js';
import { VectorDraft } from './vector.js';

/** The draft class for each constant in families.ts, from FIELDS to MEMBERS. */
const CLASSES: DraftClass[] = [
  FieldsDraft,
  NativeMapDraft,
  NativeSetDraft,
  VectorDraft,
  MapDraft,
  KeyedDraft,
];

/**
 * The length of `Scope.recent`. A longer list more often spares a new collection a full search, but
 * each entry is one more candidate to compare that collection with.
 */
const MAX_RECENT = 8;

/**
 * One run of a recipe. It creates the drafts, and `Scope` documents its methods. The optional
 * fields are created on first use, which makes a small recipe up to a tenth faster.
 */
export class RecipeScope implements Scope {
  declare readonly enclosing: Scope | undefined;
  hasEnded: boolean = false;
  declare recent: unknown[] | undefined;
  declare made: Set<unknown> | undefined;
  #locks: Map<unknown, unknown> | undefined;

  constructor(enclosing?: Scope) {
    if ((this.enclosing = enclosing)) enclosing.made ??= new Set();
  }

  draft(value: unknown, isNew?: boolean, isLocked?: boolean, parent?: DraftState): unknown {
    if (!isObject(value)) return value;
    const outer = stateOf(value);
    if (outer?.scope === this) return value;
    const outlived = outer?.outlived?.() as object | undefined;
    const base = outlived ?? (immerStateOf(value) ? this.snapshotOf(value) : value);
    const Class = CLASSES[familyOf(base) - 1] ?? ownContainerOf(base)?.Draft;
    isNew ||= base === outer?.proxy || this.made?.has(base);
    return Class
      ? openDraft(adaptForeign(new Class(this, base as never, isNew, isLocked, parent)))
      : base;
  }

  locked(key: unknown): unknown {
    if (!isObject(key)) return key;
    const locks = (this.#locks ??= new Map());
    if (!locks.has(key)) locks.set(key, this.draft(key, false, true));
    return locks.get(key);
  }

  snapshotOf<T>(value: T): T {
    return isObject(value) ? (new Finalizer(this, 'snapshot').run(value) as T) : value;
  }

  resultOf(value: unknown, old?: unknown): unknown {
    return new Finalizer(this, 'result').run(value, old);
  }

  noteDraftFree(collection: object): void {
    draftFree.add(collection);
    this.recent = [...new Set([collection, ...(this.recent ?? [])])].slice(0, MAX_RECENT);
  }
}
