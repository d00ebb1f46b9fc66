/*
 * `produce` and its helpers. The work is done in ../drafts. If `entities` is a map, the call
 * `produce(state, (d) => { d.entities.get(7).done = true; })` takes this route there:
 *
 * 1. scope.ts: `run`, below, opens a RecipeScope, whose `draft` picks a DraftState subclass.
 * 2. state.ts: `d` is a proxy, whose traps call `read` and `put` on its DraftState.
 * 3. fields.ts, native.ts: reading `entities` drafts the map, and the parent remembers that draft.
 * 4. collection.ts, map.ts: `get(7)` goes through `call` and `perform` to `child`, which drafts the
 *    entity and keeps that draft beside the map.
 * 5. native.ts: `put` copies the entity and sets `done`. Unlike in Immer, no parent is marked.
 * 6. finalize.ts: a Finalizer walks from the root through the drafts that were handed out. The
 *    map's draft calls the real `set` with the entity's copy, and the root is copied in turn.
 *
 * "The recipe's own objects" are those that it puts into the state, as opposed to those that come
 * from the base. They may hold drafts at any depth, so they have to be searched. A value is
 * "draft-free" if it is known to hold no draft, and so needs no search.
 */
import { isCollection, isObject, isThenable, tagOf } from '../../core/kinds.js';
import { RecipeScope } from '../drafts/scope.js';
import { Finalizer } from '../drafts/finalize.js';
import { type DraftState, type Scope, stateOf } from '../drafts/state.js';
import type { Recipe, Reducer } from './types.js';

/**
 * Returns the next version of a value, which the recipe makes by assigning to a draft of it. What
 * the recipe leaves alone is shared, and the base itself is returned if nothing changed. O(log n)
 * for each entry touched in a collection; a plain object or array that changes is copied once.
 * @example
 * const next = produce({ todos: Vector.of({ done: false }) }, (draft) => {
 *   draft.todos.get(0)!.done = true;
 * });
 * next; // => { todos: Vector [{ done: true }] }
 */
export function produce<T>(base: T, recipe: NoInfer<Recipe<T>>): T;
/**
 * Returns the next version of a value, from a recipe that gives its draft the base's own type, as
 * generic code has to. O(log n) for each entry touched in a collection; a plain object or array
 * that changes is copied once.
 * @example
 * const finish = <T extends { done: boolean }>(item: T) =>
 *   produce(item, (draft: T) => void (draft.done = true));
 * finish({ done: false }); // => { done: true }
 */
export function produce<T>(base: T, recipe: NoInfer<(draft: T) => T | void>): T;
/**
 * Returns the next version of a value, and ignores the third argument. O(log n) for each entry
 * touched in a collection.
 * @deprecated Immer's third argument, a listener for patches, is never called. To get the changes,
 * call `diffDeep(base, result)`.
 */
export function produce<T>(base: T, recipe: NoInfer<Recipe<T>>, useDiffDeep: never): T;
/**
 * Makes a reducer or a `setState` updater from a recipe. Its types are given, or inferred from its
 * context. A call costs O(log n) for each entry touched in a collection, and one copy of each plain
 * object or array that changes.
 * @example
 * const add = produce<{ n: number }, [number]>((draft, by) => void (draft.n += by));
 * add({ n: 1 }, 2); // => { n: 3 }
 */
export function produce<T, Args extends unknown[] = []>(
  recipe: NoInfer<Recipe<T, Args>>,
): (base: T, ...args: Args) => T;
/**
 * Makes a reducer whose types are those of the recipe's parameters. A call costs O(log n) for each
 * entry touched in a collection, and one copy of each plain object or array that changes.
 * @example
 * const add = produce((draft: { n: number }, by: number) => void (draft.n += by));
 * add({ n: 1 }, 2); // => { n: 3 }
 */
export function produce<D, Args extends unknown[]>(
  recipe: (draft: D, ...args: Args) => NoInfer<D> | void,
): Reducer<D, Args>;
export function produce(first: unknown, recipe?: unknown): unknown {
  if (recipe !== undefined || typeof first !== 'function') return run(first, recipe, []);
  return function (this: unknown, base: unknown, ...args: unknown[]) {
    return run(base, first, args, this);
  };
}

/** The innermost recipe that is running. */
export let running: Scope | undefined;

function run(given: unknown, recipe: unknown, args: unknown[], receiver?: unknown): unknown {
  if (typeof recipe !== 'function') throw expected('the recipe to be a function', recipe);
  const scope: Scope = (running = new RecipeScope(running));
  try {
    const draft = scope.draft(given);
    const base = stateOf(draft)?.base ?? draft;
    const returned: unknown = recipe.call(receiver, draft, ...args);
    if (returned !== draft && isThenable(returned)) {
      // The promise will reject when the recipe next uses its draft. Report only the error below.
      returned.then(undefined, () => {});
      throw expected('the recipe to be synchronous', returned);
    }
    if (scope.watches?.some((hasChanged) => hasChanged()))
      throw new TypeError('A recipe changed an object both directly and through its draft');
    // A nested recipe's base may be a draft, which cannot serve as the draft-free `old`.
    const old = !stateOf(base) && base;
    let result = scope.resultOf(draft, old);
    if (returned !== undefined && returned !== draft) {
      if (!Object.is(result, base)) {
        throw new TypeError(
          'A recipe changed its draft and also returned a value. Put braces around its body',
        );
      }
      result = scope.resultOf(returned, old);
    }
    scope.shared?.forEach((oldValue, value) => scope.resultOf(value, oldValue));
    return result === base ? given : result;
  } finally {
    scope.hasEnded = true;
    running = scope.enclosing;
  }
}

/** Avoids the library's printer, which would add a sixth to the bundle size of `produce`. */
function expected(what: string, value: unknown): TypeError {
  return new TypeError(
    `Expected ${what}, but got ${isObject(value) ? tagOf(value) : String(value)}`,
  );
}

function liveStateOf(draft: unknown): DraftState {
  const state = stateOf(draft);
  if (!state) throw expected('a draft', draft);
  return state.checkLive();
}

/**
 * Returns a draft's current contents, as a value that outlasts the recipe. It costs as much as
 * ending the recipe: O(log n) for each entry touched in a collection, and one copy of each plain
 * object or array that changed.
 * @example
 * let halfway: unknown;
 * produce({ n: 1 }, (draft) => {
 *   draft.n = 2;
 *   halfway = current(draft);
 *   draft.n = 3;
 * });
 * halfway; // => { n: 2 }
 */
export function current<T>(draft: T): T {
  return new Finalizer(liveStateOf(draft).scope, 'current').run(draft) as T;
}

/**
 * Returns the value that a draft was made from. O(1).
 * @example
 * const next = produce({ n: 1, before: 0 }, (draft) => {
 *   draft.n = 2;
 *   draft.before = original(draft).n;
 * });
 * next; // => { n: 2, before: 1 }
 */
export function original<T>(draft: T): T {
  const { base, isNew, like, scope } = liveStateOf(draft);
  if (!isNew && !like && !scope.enclosing && isCollection(base)) scope.noteDraftFree(base);
  return base as T;
}

/**
 * Returns whether the value is a draft of `produce`. O(1).
 * @example
 * produce({ was: false }, (draft) => void (draft.was = isDraft(draft))); // => { was: true }
 */
export function isDraft(value: unknown): boolean {
  const state = stateOf(value);
  return state !== undefined && !state.outlived?.();
}
