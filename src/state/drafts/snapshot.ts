/*
 * Takes the drafts out of a value that has to outlive its recipe: a version of an UndoHistory, or
 * an entity. Immer revokes its drafts when the recipe ends, and does not look inside our classes.
 */
import { draftedOf, draftFree } from '../../core/drafted.js';
import { isObject, isPlainObject } from '../../core/kinds.js';
import type { Fields } from '../containers/container.js';
import { containerOf } from '../containers/container-of.js';
import { Finalizer, type FinalizerScope } from './finalize.js';
import { immerStateOf } from './immer.js';

/** Returns false for a part that need not be searched. */
type MayHoldDraft = (part: object) => boolean;

/**
 * Visited objects are recorded only after this many, so most values need no Set. A larger number
 * repeats more work on shared or cyclic objects.
 */
const UNTRACKED_OBJECTS = 32;

/**
 * Once this many elements differ from those at their old index, the array has probably shifted, and
 * a Set of the old elements is built. A smaller number builds more Sets that are not needed.
 */
const MAX_MISSES = 8;

/** Whether the value is a draft of Immer or of `produce`. */
export function isAnyDraft(value: object): boolean {
  return !!immerStateOf(value) || !!draftedOf(value);
}

/**
 * Returns the value with each draft replaced by its contents, or the same value if it has none.
 * @param old A draft-free value that `value` probably came from. Shared parts are not searched.
 */
export function snapshot<T>(value: T, old: unknown, mayHoldDraft: MayHoldDraft): T {
  if (!holdsDraft(value, old, mayHoldDraft)) return value;
  const scope: FinalizerScope = {
    snapshotOf: (part) => new Finalizer(scope, 'snapshot').run(part) as typeof part,
    noteDraftFree: (collection) => draftFree.add(collection),
  };
  return new Finalizer(scope, 'snapshot').run(value, old) as T;
}

/** An iterative depth-first search, faster than a Finalizer for the usual case of no draft. */
export function holdsDraft(root: unknown, rootOld: unknown, mayHoldDraft: MayHoldDraft): boolean {
  if (!isObject(root) || root === rootOld) return false;
  // Each part is followed by the old value in its place.
  const pending: unknown[] = [];
  let seen: Set<object> | undefined;
  let part: object | undefined = root;
  for (let old = rootOld, n = 0; part; old = pending.pop(), part = pending.pop() as object, n++) {
    if (n > UNTRACKED_OBJECTS && (seen ??= new Set()).size === seen.add(part).size) continue;
    if (!mayHoldDraft(part)) continue;
    if (isAnyDraft(part)) return true;
    const known = isObject(old) && !isAnyDraft(old) ? old : undefined;
    if (!isPlainObject(part)) queueChildren(part, known, pending);
    else {
      for (const name in part) if (isObject(part[name])) queue(part[name], known?.[name], pending);
      for (const key of Object.getOwnPropertySymbols(part)) queue(part[key], known?.[key], pending);
    }
  }
  return false;
}

function queue(child: unknown, oldChild: unknown, pending: unknown[]): void {
  if (isObject(child) && child !== oldChild) pending.push(child, oldChild);
}

function queueChildren(part: object, old: Fields | undefined, pending: unknown[]): void {
  const enoughMisses = pending.length + 2 * MAX_MISSES;
  let oldElements: Set<unknown> | undefined;
  containerOf(part)?.forEach(part, (child, key) => {
    queue(key, undefined, pending);
    if (pending.length >= enoughMisses && Array.isArray(old)) oldElements ??= new Set(old);
    const oldChild = isObject(key) ? undefined : old?.[key as string];
    if (!oldElements?.has(child)) queue(child, oldChild, pending);
  });
}
