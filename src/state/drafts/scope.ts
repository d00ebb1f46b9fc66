import { isCollection, isObject } from '../../core/kinds';
import { containerOf } from '../containers/container-of';
import { ARRAY, MAP, OBJECT, SET } from '../containers/natives';
import { FieldsDraft } from './fields';
import { KeyedDraft } from './keyed';
import { MapDraft, SetDraft } from './native-keyed';
import { Settler } from './settler';
import { openDraft, stateOf } from './state';
import { VectorDraft } from './vector';

/** One run of a recipe, and the maker of its drafts. */
export class Scope {
  hasEnded: boolean = false;
  /** While this stays the same, so does every snapshot. */
  writes: number = 0;
  locks: Map<unknown, unknown> | undefined;

  /** A draft of a container. A leaf, or a draft of this scope, is given as it is. */
  draft(value: unknown, isNew: boolean, isLocked: boolean): unknown {
    if (!isObject(value)) return value;
    const outer = stateOf(value);
    if (outer?.scope === this) return value;
    const container = containerOf(value);
    const Kind =
      container === OBJECT || container === ARRAY
        ? FieldsDraft
        : container === MAP
          ? MapDraft
          : container === SET
            ? SetDraft
            : isCollection(value) && (container?.name === 'Vector' ? VectorDraft : KeyedDraft);
    return Kind
      ? openDraft<unknown>(new Kind(this, value as never, isNew || !!outer, isLocked))
      : value;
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
    return isObject(value) ? (new Settler(this, 'snapshot').run(value) as T) : value;
  }
}
