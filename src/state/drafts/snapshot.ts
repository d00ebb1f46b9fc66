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
  const pending: unknown[] = [root, rootOld];
  let seen: Set<object> | undefined;
  for (let count = 0; pending.length > 0; count++) {
    const old = pending.pop();
    const part = pending.pop() as Fields;
    if (count > UNTRACKED_OBJECTS && (seen ??= new Set()).size === seen.add(part).size) continue;
    if (!mayHoldDraft(part)) continue;
    if (isAnyDraft(part)) return true;
    const known = isObject(old) && !isAnyDraft(old) ? old : undefined;
    let misses = 0;
    let oldElements: Set<unknown> | undefined;
    const visit = (child: unknown, key: unknown): void => {
      if (isObject(key)) pending.push(key, undefined);
      if (!isObject(child)) return;
      const oldChild = isObject(key) ? undefined : known?.[key as string];
      if (child === oldChild || oldElements?.has(child)) return;
      if (++misses === MAX_MISSES && Array.isArray(known)) oldElements = new Set(known);
      pending.push(child, oldChild);
    };
    if (!isPlainObject(part)) containerOf(part)?.forEach(part, visit);
    else {
      for (const name in part) visit(part[name], name);
      for (const symbol of Object.getOwnPropertySymbols(part)) visit(part[symbol], symbol);
    }
  }
  return false;
}
