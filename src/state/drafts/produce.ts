import { undrafted } from '../../core/drafted.js';
import { isObject, isThenable, tagOf } from '../../core/kinds.js';
import { Scope } from './scope.js';
import { CURRENT, RESULT, Settler } from './settler.js';
import { type DraftState, stateOf } from './state.js';
import type { Recipe, Reducer } from './types.js';

/**
 * The next version of a value, made by plain assignment to a draft of it. All that the recipe leaves
 * alone is shared, and the base itself comes back if nothing changed. O(log n) for each thing touched
 * in a collection; a plain object or array that changes is copied once.
 */
export function produce<T>(base: T, recipe: NoInfer<Recipe<T>>): T;
/** The same, for a recipe that gives its draft the base's own type, as generic code has to. */
export function produce<T>(base: T, recipe: NoInfer<(draft: T) => T | void>): T;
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
  return (base: unknown, ...args: unknown[]) => run(base, first, args);
}

/** How many recipes are running, one inside another. */
let running = 0;

function run(given: unknown, recipe: unknown, args: unknown[]): unknown {
  if (typeof recipe !== 'function') throw expected('the recipe to be a function', recipe);
  const scope = new Scope(running++ > 0);
  try {
    const draft = scope.draft(given);
    const state = stateOf(draft);
    const base = state ? state.base : draft;
    const returned = (recipe as (...args: unknown[]) => unknown)(draft, ...args);
    if (returned !== draft && isThenable(returned)) {
      // Its next use of the draft will fail, and this error says why.
      returned.then(undefined, () => {});
      throw expected('the recipe to be synchronous', returned);
    }
    const isReplaced = returned !== undefined && returned !== draft;
    if (isReplaced && state && state.snapshot() !== undrafted(base)) {
      throw new TypeError(
        'A recipe changed its draft and also returned a value. Put braces around its body',
      );
    }
    const result = new Settler(scope, RESULT).settle(
      isReplaced ? returned : draft,
      !stateOf(base) && base,
    );
    return result === base ? given : result;
  } finally {
    scope.hasEnded = true;
    running--;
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
  return new Settler(liveStateOf(draft).scope, CURRENT).settle(draft) as T;
}

/** The value that a draft was made of. O(1). */
export function original<T>(draft: T): T {
  return liveStateOf(draft).base as T;
}

/** Whether the value is a draft of `produce`. O(1). */
export function isDraft(value: unknown): boolean {
  return stateOf(value) !== undefined;
}
