/* Turning drafts back into values, wherever a recipe has put them. */
import { draftFree } from '../../core/drafted';
import { isCollection, isObject, tagOf } from '../../core/kinds';
import type { Fields } from '../containers/container';
import { setField } from '../containers/natives';
import {
  type Callable,
  copyFields,
  familyOf,
  FIELDS,
  forEachChild,
  MAP,
  NATIVE_MAP,
  NATIVE_SET,
  OWN,
  ownContainerOf,
  VECTOR,
} from './contents';
import { immerStateOf, openImmerDraft } from './immer';
import type { Scope } from './scope';
import { type DraftState, stateOf } from './state';

/** Copies what holds a draft. */
export const SNAPSHOT = 0;
/** Also copies the recipe's own objects, which it may yet change. */
export const CURRENT = 1;
/** Is made in the recipe's own objects, so that they keep their identity. */
export const RESULT = 2;

type Purpose = typeof SNAPSHOT | typeof CURRENT | typeof RESULT;

export class Settler {
  declare readonly scope: Scope;
  declare readonly purpose: Purpose;
  /** Whether the draft of an enclosing recipe was left in place, for that recipe to settle. */
  declare leftOpen: boolean | undefined;
  declare searched: Map<object, unknown> | undefined;

  constructor(scope: Scope, purpose: Purpose) {
    this.scope = scope;
    this.purpose = purpose;
    if (purpose !== SNAPSHOT) scope.writes++;
  }

  /** @param old What the base has in this place, which holds no draft. */
  settle(value: unknown, old?: unknown): unknown {
    if (!isObject(value) || value === old) return value;
    const state = stateOf(value)?.checkLive();
    if (state?.scope === this.scope) return this.resultOf(state, old);
    if (state) return this.purpose === RESULT ? ((this.leftOpen = true), value) : state.snapshot();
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
    const { scope, purpose } = this;
    const isPersistent = family >= VECTOR;
    const inPlace = purpose === RESULT && !isPersistent && !Object.isFrozen(value);
    // An instance of the user's class is a leaf, but may have been given a draft.
    if (family ? draftFree.has(value) : !inPlace || tagOf(value) !== 'Object') return value;
    const searched = (this.searched ??= new Map());
    if (searched.has(value)) return searched.get(value);
    searched.set(value, value);

    const settle = (child: unknown, oldChild?: unknown): unknown =>
      isPersistent && purpose === CURRENT ? scope.snapshotOf(child) : this.settle(child, oldChild);
    if (family === VECTOR)
      return searched
        .set(
          value,
          (value as Callable).map((child: unknown) => settle(child)),
        )
        .get(value);

    const isAlike = isObject(old) && familyOf(old) === family;

    const children: unknown[] = [];
    const keys: unknown[] = [];
    const changed: number[] = [];
    forEachChild(value, family, (child, key) => (children.push(child), keys.push(key)));
    for (let i = 0; i < keys.length; i++) {
      const key = keys[i];
      const child = children[i];
      const oldChild =
        isAlike &&
        (family === FIELDS
          ? old[key as string]
          : family === NATIVE_MAP && (old as Callable).get(key));
      if (family === MAP || family === NATIVE_MAP) keys[i] = scope.snapshotOf(key);
      children[i] = settle(child, oldChild);
      if (!Object.is(children[i], child) || !Object.is(keys[i], key)) changed.push(i);
    }
    if (changed.length > 0 || (purpose === CURRENT && !isPersistent))
      searched.set(value, rewritten(value as Callable, family, inPlace, children, keys, changed));
    return searched.get(value);
  }
}

/** The value with other contents, which differ from its own at the `changed` positions. */
function rewritten(
  value: Callable,
  family: number,
  inPlace: boolean,
  children: unknown[],
  keys: unknown[],
  changed: number[],
): unknown {
  if (family === OWN) return ownContainerOf(value)!.rebuild(value, children, keys);
  if (family <= FIELDS) {
    const fields = inPlace ? (value as object as Fields) : copyFields(value);
    for (const i of changed) setField(fields, keys[i] as string, children[i]);
    return fields;
  }
  const target =
    inPlace || family > NATIVE_SET ? value : family === NATIVE_MAP ? new Map() : new Set();
  return children.reduce<Callable>(
    (result, child, i) => (result.set ? result.set(keys[i], child) : result.add(child)),
    target.clear() ?? target,
  );
}
