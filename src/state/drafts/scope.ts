import { isObject } from '../../core/kinds.js';
import { familyOf, ownContainerOf } from './contents.js';
import { FieldsDraft } from './fields.js';
import { immerStateOf } from './immer.js';
import { KeyedDraft } from './keyed.js';
import { MapDraft } from './map.js';
import { NativeMapDraft } from './native-map.js';
import { NativeSetDraft } from './native-set.js';
import { Settler, SNAPSHOT } from './settler.js';
import { type DraftClass, openDraft, stateOf } from './state.js';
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

/** One run of a recipe, and the maker of its drafts. */
export class Scope {
  /** Whether another recipe is running, which may be handed the result. */
  declare readonly isNested: boolean;
  declare hasEnded: boolean;
  /** While this stays the same, so does every snapshot. */
  declare writes: number;
  declare locks: Map<unknown, unknown> | undefined;

  constructor(isNested: boolean) {
    this.isNested = isNested;
    this.hasEnded = false;
    this.writes = 0;
  }

  /** A draft of a container. A leaf, or a draft of this scope, is given as it is. */
  draft(value: unknown, isNew?: boolean, isLocked?: boolean): unknown {
    if (!isObject(value)) return value;
    const outer = stateOf(value);
    if (outer?.scope === this) return value;
    const base = immerStateOf(value) ? this.snapshotOf(value) : value;
    const Class = CLASSES[familyOf(base) - 1] ?? ownContainerOf(base)?.Draft;
    return Class ? openDraft(new Class(this, base as never, isNew || !!outer, !!isLocked)) : base;
  }

  /** A draft of a key that refuses all writes. */
  locked(key: unknown): unknown {
    if (!isObject(key)) return key;
    const locks = (this.locks ??= new Map());
    if (!locks.has(key)) locks.set(key, this.draft(key, false, true));
    return locks.get(key);
  }

  /** The value with each draft in it as it stands now. */
  snapshotOf<T>(value: T): T {
    return isObject(value) ? (new Settler(this, SNAPSHOT).settle(value) as T) : value;
  }
}
