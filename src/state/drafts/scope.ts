import { draftFree } from '../../core/drafted.js';
import { isObject } from '../../core/kinds.js';
import { familyOf, ownContainerOf } from './contents.js';
import { FieldsDraft } from './fields.js';
import { immerStateOf } from './immer.js';
import { KeyedDraft } from './keyed.js';
import { MapDraft } from './map.js';
import { NativeMapDraft } from './native-map.js';
import { NativeSetDraft } from './native-set.js';
import { Finalizer } from './finalize.js';
import { type DraftClass, type DraftState, openDraft, stateOf } from './state.js';
import { VectorDraft } from './vector.js';

/** In the order of the families. */
const CLASSES: DraftClass[] = [
  FieldsDraft,
  NativeMapDraft,
  NativeSetDraft,
  VectorDraft,
  MapDraft,
  KeyedDraft,
];

/** How many draft-free collections are remembered. Each is one more to try for each new collection. */
const MOST_RECENT = 8;

/**
 * One run of a recipe, and the maker of its drafts. Its lists are made on first use, which measured
 * up to a tenth faster for a small recipe.
 */
export class Scope {
  /** The recipe that was running when this one began. */
  declare readonly enclosing: Scope | undefined;
  hasEnded: boolean = false;
  /** The draft-free collections that the recipe was given lately, and may make new ones of. Newest first. */
  declare recent: unknown[] | undefined;
  /**
   * The recipe's own objects that snapshots share, each with what the base has in its place. They may
   * be given a draft later, so they are searched again at the end.
   */
  declare shared: Map<unknown, unknown> | undefined;
  /** The objects that nested recipes have made, which may hold this one's drafts. */
  declare made: Set<unknown>;
  /** Each tells whether the recipe has changed one of its own objects behind the back of its draft. */
  declare watches: (() => unknown)[] | undefined;
  /** For `snapshotOfMap`, once that has been called: each draft as it is written to. */
  declare written: DraftState[] | undefined;
  #locks: Map<unknown, unknown> | undefined;

  constructor(enclosing?: Scope) {
    if ((this.enclosing = enclosing)) enclosing.made ??= new Set();
  }

  /** A draft of a container. A leaf, or a draft of this scope, is given as it is. */
  draft(value: unknown, isNew?: boolean, isLocked?: boolean, parent?: DraftState): unknown {
    if (!isObject(value)) return value;
    const outer = stateOf(value);
    if (outer?.scope === this) return value;
    const outlived = outer?.outlived?.() as object | undefined;
    const base = outlived ?? (immerStateOf(value) ? this.snapshotOf(value) : value);
    const Class = CLASSES[familyOf(base) - 1] ?? ownContainerOf(base)?.Draft;
    isNew ||= base === outer?.proxy || this.made?.has(base);
    return Class ? openDraft(new Class(this, base as never, !!isNew, !!isLocked, parent)) : base;
  }

  /** A draft of a key that refuses all writes. */
  locked(key: unknown): unknown {
    if (!isObject(key)) return key;
    const locks = (this.#locks ??= new Map());
    if (!locks.has(key)) locks.set(key, this.draft(key, false, true));
    return locks.get(key);
  }

  /** The value with each draft in it as it stands now. */
  snapshotOf<T>(value: T): T {
    return isObject(value) ? (new Finalizer(this, 'snapshot').run(value) as T) : value;
  }

  /** The final value of a draft, or of anything that holds some. */
  resultOf(value: unknown, old?: unknown): unknown {
    return new Finalizer(this, 'result').run(value, old);
  }

  noteDraftFree(collection: object): void {
    draftFree.add(collection);
    this.recent = [...new Set([collection, ...(this.recent ?? [])])].slice(0, MOST_RECENT);
  }
}
