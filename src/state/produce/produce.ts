import { isCollection, isObject, isThenable, tagOf } from '../../core/kinds.js';
import { RecipeScope } from '../drafts/scope.js';
import { Finalizer } from '../drafts/finalize.js';
import { type DraftState, type Scope, stateOf } from '../drafts/state.js';
import type { Recipe, Reducer } from './types.js';

/**
 * The next version of a value, made by plain assignment to a draft of it. All that the recipe leaves
 * alone is shared, and the base itself comes back if nothing changed. O(log n) for each thing touched
 * in a collection; a plain object or array that changes is copied once.
 */
export function produce<T>(base: T, recipe: NoInfer<Recipe<T>>): T;
/** The same, for a recipe that gives its draft the base's own type, as generic code has to. */
export function produce<T>(base: T, recipe: NoInfer<(draft: T) => T | void>): T;
/**
 * @deprecated Immer's third argument, a listener for patches, is never called. To get the changes,
 * call `diffDeep(base, result)`.
 */
export function produce<T>(base: T, recipe: NoInfer<Recipe<T>>, useDiffDeep: never): T;
/** A reducer or a `setState` updater, whose types are given or come from where it is passed. */
export function produce<T, Args extends unknown[] = []>(
  recipe: NoInfer<Recipe<T, Args>>,
): (base: T, ...args: Args) => T;
/** The same, with the types of the recipe's parameters. */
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
      // Its next use of the draft will fail, and this error says why.
      returned.then(undefined, () => {});
      throw expected('the recipe to be synchronous', returned);
    }
    if (scope.watches?.some((hasChanged) => hasChanged()))
      throw new TypeError('A recipe changed an object both directly and through its draft');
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

/** Names the value briefly: the library's printer would add a sixth to the size of `produce`. */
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

/** What a draft holds now, as a value that outlasts the recipe. Costs what finishing would. */
export function current<T>(draft: T): T {
  return new Finalizer(liveStateOf(draft).scope, 'current').run(draft) as T;
}

/** The value that a draft was made of. O(1). */
export function original<T>(draft: T): T {
  const { base, isNew, like, scope } = liveStateOf(draft);
  if (!isNew && !like && !scope.enclosing && isCollection(base)) scope.noteDraftFree(base);
  return base as T;
}

/** Whether the value is a draft of `produce`. O(1). */
export function isDraft(value: unknown): boolean {
  const state = stateOf(value);
  return state !== undefined && !state.outlived?.();
}
