/*
 * Replaces drafts with plain values, wherever a recipe has put them. A draft is finalized by its
 * own `finalize` method, which calls back here for each child. The recipe's own objects may be
 * cyclic or thousands of levels deep, so they are searched with a worklist and not by recursion.
 *
 * A parameter named `old` is the draft-free value that the base has in the same place, if known.
 * Whatever a value shares with `old` is not searched.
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
 * Why a Finalizer runs, which decides what it does with the recipe's own objects:
 *
 * - 'snapshot', for the library's use during a recipe, copies only those that hold a draft.
 * - 'current' copies all of them, since the recipe may still change them.
 * - 'result', at the end, replaces the drafts in place, so that the objects keep their identity.
 */
type Purpose = 'snapshot' | 'current' | 'result';

/**
 * Visited objects are recorded only after this many. Most payloads have fewer, and are searched
 * faster with no record. A larger number repeats more work on shared or cyclic objects.
 */
const UNTRACKED_SEARCHES = 8;

/** Stands for the result of a draft while it is being finalized, so that a cycle is detected. */
const IN_PROGRESS = 0;

/** The part of a Scope that finalizing needs. Outside a recipe, snapshot.ts supplies it. */
export type FinalizerScope = Omit<Scope, 'hasEnded' | 'draft' | 'locked' | 'resultOf'>;

export class Finalizer {
  declare readonly scope: FinalizerScope;
  declare readonly purpose: Purpose;
  /** Whether one of the recipe's own objects was copied. If so, the snapshot cannot be cached. */
  #hasCopied: boolean | undefined;
  /** The final value of each object or draft state that has been visited. */
  #results: Map<unknown, unknown> | undefined;
  /** The containers whose children are still to be finalized, in place, by `#fill`. */
  readonly #worklist: [target: object, old: unknown, family?: number][] = [];
  #searches: number = 0;

  constructor(scope: FinalizerScope, purpose: Purpose) {
    this.scope = scope;
    this.purpose = purpose;
  }

  /** Returns the value with its drafts replaced. A 'result' keeps those of enclosing recipes. */
  run(value: unknown, old?: unknown): unknown {
    const result = this.finalize(value, old);
    for (let next; (next = this.#worklist.pop());) this.#fill(...next);
    return result;
  }

  /** Like `run`, but leaves the worklist, so drafts may remain until the next `run` has ended. */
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
      // A cycle has led back to this draft, so it has changed, and its copy will be its result.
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
    // The base of a nested recipe is not searched, and may hold drafts of the enclosing recipe.
    const isDraftFree =
      state.isNew || !state.scope.enclosing || draftFree.has(state.first as object);
    if (isDraftFree && isCollection(result)) this.scope.noteDraftFree(result);
    if (isSnapshot && !this.#hasCopied) state.cache = [result, writes];
    return result;
  }

  /** Finalizes one draft. If the recipe supplied its base, that is searched for drafts too. */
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
    // Such a parent is searched for drafts next. Record this value, so that the search skips it.
    return parent?.isNew || parent?.like ? this.#remember(value, value) : value;
  }

  /** Finalizes one of the recipe's own objects, which is not a draft but may hold some. */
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
        // An instance of a class is never drafted, but the recipe may have put a draft in it.
        if ((family ||= instanceFamilyOf(value))) this.#worklist.push([value, old, family]);
        return ++this.#searches > UNTRACKED_SEARCHES ? this.#remember(value, value) : value;
      }
    } else if (family && purpose === 'current') return this.#copy(value, old);
    else (scope.shared ??= new Map()).set(value, old);
    if (family) this.#copyPathToDraft(value, old);
    return this.#results?.get(value) ?? value;
  }

  /**
   * Finalizes a collection that the recipe made. If it was derived from `old` or from one of
   * `scope.recent`, only the nodes that it does not share with that collection are searched.
   */
  #searchCollection(value: object, old: unknown, family: number): unknown {
    const { scope } = this;
    // A member is hashed or compared as it is stored, so it cannot wait for the worklist.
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
   * Searches breadth first from a container that must not be changed. At the first draft, it copies
   * the containers on the path to that draft. The search resumes when `#fill` reaches the copies.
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
      // A Map's key is stored as a snapshot, as in a persistent map.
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

/** The child of `old` under a key, if `old` is a plain object, an array or a native Map. */
function childOf(old: unknown, key: unknown): unknown {
  return old instanceof Map ? old.get(key) : isObject(old) && !isObject(key) && old[key as string];
}

function refuseCycle(): never {
  throw new RangeError('A draft was put inside itself');
}
