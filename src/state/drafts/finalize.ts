/*
 * Turning drafts back into values, wherever a recipe has put them. The recipe's own objects may be
 * cyclic, or thousands of levels deep, so they are searched with a worklist and not by recursion.
 */
import { draftFree } from '../../core/drafted.js';
import { isCollection, isObject } from '../../core/kinds.js';
import { MAP_NEW, type MapsNew } from '../../core/new-entries.js';
import type { Fields } from '../containers/container.js';
import { setField } from '../containers/natives.js';
import {
  type Callable,
  familyOf,
  forEachChild,
  instanceFamilyOf,
  ownContainerOf,
  shallowCopy,
} from './contents.js';
import { FIELDS, MAP, NATIVE_MAP, OWN, VECTOR } from './families.js';
import { immerStateOf, openImmerDraft } from './immer.js';
import { resultForOuter } from './nested.js';
import { DraftState, stateOf, writes, type Scope } from './state.js';

/**
 * What a Settler does with the recipe's own objects:
 *
 * - 'snapshot' copies those that hold a draft.
 * - 'current' copies all of them, since the recipe may yet change them.
 * - 'result' replaces the drafts in them, so that they keep their identity.
 */
type Purpose = 'snapshot' | 'current' | 'result';

/** Most payloads have fewer objects, and are searched faster with no record of what was seen. */
const UNTRACKED_SEARCHES = 8;

/** In place of the result of a draft that is being settled. */
const IN_PROGRESS = 0;

/** The part of a Scope that finalizing needs. Outside a recipe, snapshot.ts supplies it. */
export type FinalizerScope = Omit<Scope, 'hasEnded' | 'draft' | 'locked' | 'resultOf'>;

export class Finalizer {
  declare readonly scope: FinalizerScope;
  declare readonly purpose: Purpose;
  /** Whether it copied one of the recipe's own objects. Those change unseen, so the copy is not kept. */
  #hasCopied: boolean | undefined;
  /** What each object has come to. */
  #results: Map<unknown, unknown> | undefined;
  /** The containers whose children are still to be settled. */
  readonly #worklist: [target: object, old: unknown, family?: number][] = [];
  #searches: number = 0;

  constructor(scope: FinalizerScope, purpose: Purpose) {
    this.scope = scope;
    this.purpose = purpose;
  }

  /** The value with no draft in it, but for those of enclosing recipes in a result. */
  run(value: unknown, old?: unknown): unknown {
    const result = this.finalize(value, old);
    for (let next; (next = this.#worklist.pop());) this.#fill(...next);
    return result;
  }

  /**
   * Like `run`, but drafts may remain in the result until the next `run` has ended.
   * @param old What the base has in this place, which holds no draft.
   */
  finalize(value: unknown, old?: unknown): unknown {
    if (!isObject(value)) return value;
    const state = stateOf(value);
    if (!state) {
      if (value === old) return value;
      if (!immerStateOf(value)) return this.#search(value, old);
      const [contents, base] = openImmerDraft(value);
      return contents === base ? base : this.#search(contents, base, familyOf(contents) || FIELDS);
    }
    const isFinal = this.purpose === 'result';
    if (isFinal && state.scope === this.scope) {
      // A cycle has led back here, so the draft has changed, and its copy is going to be the result.
      if (state.result === IN_PROGRESS) return state.writable?.() ?? refuseCycle();
      if (state.result) return state.result;
      state.result = IN_PROGRESS;
      return (state.result = this.#resultOf(state, old));
    }
    if (state.scope.hasEnded) return this.finalize(state.outlived?.() ?? state.checkLive(), old);
    if (isFinal) return value;
    // Another loaded copy of the library may have made the draft.
    if (state.scope !== this.scope && !(state instanceof DraftState))
      return (state as DraftState).snapshot();

    // A snapshot is the same object until the next write.
    const isSnapshot = this.purpose === 'snapshot';
    if (isSnapshot && state.cache?.[1] === writes) return state.cache[0];
    if (this.#results?.has(state)) return this.#results.get(state) || refuseCycle();
    this.#remember(state, IN_PROGRESS);
    const result = this.#remember(state, this.#resultOf(state, old));
    // The base of a nested recipe may hold drafts of the enclosing one, which nothing has looked for.
    const isDraftFree =
      state.isNew || !state.scope.enclosing || draftFree.has(state.first as object);
    if (isDraftFree && isCollection(result)) this.scope.noteDraftFree(result);
    if (isSnapshot && !this.#hasCopied) state.cache = [result, writes];
    return result;
  }

  #resultOf(state: DraftState, old: unknown): unknown {
    const { base, isNew, like, parent } = state;
    const isFinal = this.purpose === 'result';
    let value = state.finalize(this);
    if (value === state.first) value = undefined;
    if (old === base) old = undefined;
    if (value && isNew && state.writable) this.#worklist.push([value, old]);
    else if (isNew || like) value = this.finalize(value ?? base, like ?? old);
    if (state.outer && isFinal) value = value ? resultForOuter(state, value) : base;
    value ??= state.first;
    if (isFinal) this.scope.enclosing?.made!.add(value);
    // A parent that the recipe made is searched for drafts next, and need not search this again.
    return parent?.isNew || parent?.like ? this.#remember(value, value) : value;
  }

  /** Looks for drafts in a value that the recipe made. */
  #search(value: object, old: unknown, family: number = familyOf(value)): unknown {
    const { purpose, scope } = this;
    if (this.#results?.has(value)) return this.#results.get(value);
    if (family >= VECTOR) {
      if (draftFree.has(value)) return value;
      // What a collection holds is never changed in place, so `current` need not copy it.
      if (purpose === 'current') return new Finalizer(scope, 'snapshot').run(value, old);
      this.#remember(value, value);
      return this.#remember(value, this.#searchCollection(value, old, family));
    }
    if (purpose === 'result') {
      scope.enclosing?.made!.add(value);
      if (!Object.isFrozen(value)) {
        // An instance of a class is a leaf, but may have been given a draft.
        if ((family ||= instanceFamilyOf(value))) this.#worklist.push([value, old, family]);
        return ++this.#searches > UNTRACKED_SEARCHES ? this.#remember(value, value) : value;
      }
    } else if (family && purpose === 'current') return this.#copy(value, old);
    else (scope.shared ??= new Map()).set(value, old);
    if (family) this.#copyPathToDraft(value, old);
    return this.#results?.get(value) ?? value;
  }

  /**
   * A collection that the recipe made of a draft-free one, which is `old` or one that it was given
   * lately, is searched only in the nodes that it does not share with that one.
   */
  #searchCollection(value: object, old: unknown, family: number): unknown {
    const { scope } = this;
    // A member decides its own place, so it has to be whole before it is stored.
    const finalizeNow = (child: unknown, oldChild?: unknown): unknown => this.run(child, oldChild);
    if (family === OWN) return ownContainerOf(value)!.settleNew(value, old, finalizeNow);
    // A collection of an older loaded copy of the library lacks the method, and is left as it is.
    const result = (value as Partial<MapsNew>)[MAP_NEW]?.(
      [old, ...(scope.recent ?? [])],
      (child, _, oldChild) => this.finalize(child, oldChild),
      family === MAP ? (key) => scope.snapshotOf(key) : finalizeNow,
    );
    return result ?? value;
  }

  /**
   * Searches breadth first from a container that may not be changed. At the first draft, it copies the
   * containers on the way there. The search goes on as those are filled.
   */
  #copyPathToDraft(root: object, rootOld: unknown): void {
    const found = new Map<object, [old: unknown, parent?: object]>([[root, [rootOld]]]);
    for (const [part, [old, parent]] of found) {
      const family = stateOf(part) || immerStateOf(part) ? 0 : familyOf(part);
      const isEntered =
        family > 0 &&
        family < VECTOR &&
        !this.#results?.has(part) &&
        (this.purpose !== 'result' || Object.isFrozen(part));
      if (isEntered) {
        forEachChild(part, family, (child, key) => {
          const oldChild = childOf(old, key);
          for (const each of [child, key])
            if (isObject(each) && each !== oldChild && !found.has(each))
              found.set(each, [oldChild, part]);
        });
      } else if (this.finalize(part, old) !== part) {
        for (let holder = parent; holder; holder = found.get(holder)![1])
          if (!this.#results?.has(holder)) this.#copy(holder, found.get(holder)![0]);
        return;
      }
    }
    for (const [part] of found) if (!this.#results?.has(part)) this.#remember(part, part);
  }

  #copy(value: object, old: unknown): unknown {
    const target = shallowCopy(value);
    this.#hasCopied = true;
    this.#worklist.push([target, old]);
    return this.#remember(value, this.#remember(target, target));
  }

  #remember(value: unknown, result: unknown): unknown {
    (this.#results ??= new Map()).set(value, result);
    return result;
  }

  /** Replaces the drafts in a plain object, an array, a native Map or Set, or an instance. */
  #fill(target: object, old: unknown, family: number = familyOf(target) || FIELDS): void {
    const entries: unknown[][] = [];
    let isChanged = false;
    forEachChild(target, family, (child, key) => {
      if (family === FIELDS && !isObject(child)) return;
      const finalized = this.finalize(child, childOf(old, key));
      if (family === FIELDS) {
        if (finalized !== child) setField(target as Fields, key as string, finalized);
        return;
      }
      // A key is stored as it is now, as in a persistent map.
      const finalKey = family === NATIVE_MAP ? this.scope.snapshotOf(key) : finalized;
      isChanged ||= !Object.is(finalized, child) || !Object.is(finalKey, key);
      entries.push([finalKey, finalized]);
    });
    if (!isChanged) return;
    const native = target as Callable;
    native.clear();
    for (const entry of entries) native[family === NATIVE_MAP ? 'set' : 'add'](...entry);
  }
}

/** What a plain object, an array or a native Map of the base has under a key. */
function childOf(old: unknown, key: unknown): unknown {
  return old instanceof Map ? old.get(key) : isObject(old) && !isObject(key) && old[key as string];
}

function refuseCycle(): never {
  throw new RangeError('A draft was put inside itself');
}
