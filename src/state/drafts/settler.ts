/* Turning drafts back into values, wherever a recipe has put them. */
import { draftFree } from '../../core/drafted.js';
import { isCollection, isObject, tagOf } from '../../core/kinds.js';
import type { Fields } from '../containers/container.js';
import { setField } from '../containers/natives.js';
import {
  type Callable,
  copyFields,
  familyOf,
  FIELDS,
  forEachChild,
  MAP,
  NATIVE_MAP,
  OWN,
  ownContainerOf,
  VECTOR,
} from './contents.js';
import { immerStateOf, openImmerDraft } from './immer.js';
import type { Scope } from './scope.js';
import { type DraftState, stateOf } from './state.js';

/** Copies what holds a draft. */
export const SNAPSHOT = 0;
/** Also copies the recipe's own objects, which it may yet change. */
export const CURRENT = 1;
/** Is made in the recipe's own objects, so that they keep their identity. */
export const RESULT = 2;

type Purpose = typeof SNAPSHOT | typeof CURRENT | typeof RESULT;

/** Most payloads have fewer objects, and are searched faster with no record of what was seen. */
const FEW_SEARCHES = 8;

export class Settler {
  declare readonly scope: Scope;
  declare readonly purpose: Purpose;
  /** Whether the draft of an enclosing recipe was left in place, for that recipe to settle. */
  declare leftOpen: boolean | undefined;
  declare searched: Map<object, unknown> | undefined;
  declare searches: number;

  constructor(scope: Scope, purpose: Purpose) {
    this.scope = scope;
    this.purpose = purpose;
    this.searches = 0;
    if (purpose !== SNAPSHOT) scope.writes++;
  }

  /** @param old What the base has in this place, which holds no draft. */
  settle(value: unknown, old?: unknown): unknown {
    if (!isObject(value) || value === old) return value;
    const state = stateOf(value)?.checkLive();
    if (state?.scope === this.scope) return this.resultOf(state, old);
    if (state) {
      if (this.purpose !== RESULT) return state.snapshot();
      this.leftOpen = true;
      return value;
    }
    if (!immerStateOf(value)) return this.search(value, old, familyOf(value));
    const [contents, base] = openImmerDraft(value);
    return contents === base ? base : this.search(contents, base, familyOf(contents) || FIELDS);
  }

  resultOf(state: DraftState, old: unknown): unknown {
    const isFinal = this.purpose === RESULT;
    if (state.settledAt !== this.scope.writes) {
      state.settledAt = this.scope.writes;
      // A cycle can lead back to a copy that is going to be the result.
      state.result = isFinal && state.copy;
      const value = state.settle(this) ?? state.base;
      state.result = state.isNew ? this.settle(value, old) : value;
      if ((!isFinal || this.scope.isNested) && !this.leftOpen && isCollection(state.result))
        draftFree.add(state.result);
    }
    if (!state.result) throw new RangeError('A draft was put inside itself');
    return state.result;
  }

  /** Looks for drafts in a value that the recipe made. */
  search(value: object, old: unknown, family: number): unknown {
    const isFinal = this.purpose === RESULT;
    // An instance of the user's class is a leaf, but may have been given a draft.
    if (!family && (!isFinal || Object.isFrozen(value) || tagOf(value) !== 'Object')) return value;
    if (family >= VECTOR && draftFree.has(value)) return value;
    if (this.searched?.has(value)) return this.searched.get(value);
    if (!isFinal || family > FIELDS || ++this.searches > FEW_SEARCHES) this.remember(value, value);

    const like = isObject(old) && (family === FIELDS || familyOf(old) === family) ? old : undefined;
    const result =
      family > FIELDS
        ? this.searchContents(value as Callable, like as Callable | undefined, family)
        : this.searchFields(value as Fields, like);
    if (result) this.remember(value, result);
    return result ?? value;
  }

  remember(value: object, result: unknown): void {
    (this.searched ??= new Map()).set(value, result);
  }

  /** The value itself or a copy, with its drafts replaced. Undefined if there is nothing to do. */
  searchFields(value: Fields, old: Fields | undefined): unknown {
    let result = this.purpose === CURRENT ? copyFields(value) : undefined;
    forEachChild(value, FIELDS, (child, key) => {
      if (!isObject(child)) return;
      const settled = this.settle(child, old?.[key as string]);
      if (settled === child) return;
      result ??= this.purpose === RESULT && !Object.isFrozen(value) ? value : copyFields(value);
      setField(result, key as string, settled);
    });
    return result;
  }

  /** The same for any other container. */
  searchContents(value: Callable, old: Callable | undefined, family: number): unknown {
    const { scope, purpose } = this;
    const isNative = family < VECTOR;
    // What a collection holds is never changed in place, so `current` need not copy it.
    const settler = purpose === CURRENT && !isNative ? new Settler(scope, SNAPSHOT) : this;
    const own = family === OWN ? ownContainerOf(value) : undefined;
    if (own?.settleNew) return own.settleNew(value, old, settler.settle.bind(settler));
    const known = new Set();
    let misses = 0;
    const settle = (child: unknown, key: unknown): unknown => {
      const oldChild = (family === VECTOR || family === NATIVE_MAP) && old?.get(key);
      if (!isObject(child) || child === oldChild || known.has(child)) return child;
      // Listing the old children is over twice as fast as searching each of them.
      if (++misses === FEW_SEARCHES && old && old.size < 2 * value.size)
        old.forEach((each: unknown) => known.add(each));
      return settler.settle(child, oldChild);
    };
    if (family === VECTOR) return value.map(settle);

    const children: unknown[] = [];
    const keys: unknown[] = [];
    let isChanged = purpose === CURRENT && isNative;
    forEachChild(value, family, (child, key) => {
      const settledKey = family === MAP || family === NATIVE_MAP ? scope.snapshotOf(key) : key;
      const settled = settle(child, key);
      isChanged ||= !Object.is(settled, child) || !Object.is(settledKey, key);
      children.push(settled);
      keys.push(settledKey);
    });
    if (!isChanged) return undefined;
    if (own) return own.rebuild(value, children, keys);
    const isReused = !isNative || (purpose === RESULT && !Object.isFrozen(value));
    const target = isReused ? value : family === NATIVE_MAP ? new Map() : new Set();
    // A native's `clear` empties it, and a collection's gives the empty one of its kind.
    return children.reduce<Callable>(
      (result, child, i) => (result.set ? result.set(keys[i], child) : result.add(child)),
      target.clear() ?? target,
    );
  }
}
