import { MAX_DEPTH } from '../../core/depth.js';
import { draftedOf, undrafted } from '../../core/drafted.js';
import { isObject } from '../../core/kinds.js';
import type { Fields } from '../containers/container.js';
import { setField } from '../containers/natives.js';
import { shallowCopy, familyOf, forEachChild } from '../drafts/contents.js';
import { FIELDS } from '../drafts/families.js';
import { immerStateOf } from '../drafts/immer.js';
import { RecipeScope } from '../drafts/scope.js';

/**
 * A version has to outlast the recipe that made it, so a draft goes in as a snapshot. Immer will not
 * look in a history, so its drafts are also sought in the plain objects and arrays that are new.
 * @param old A version that it was probably made of.
 */
export function versionOf<T>(value: T, old?: unknown): T {
  return withoutImmer(undrafted(value), old, new Map(), 0) as T;
}

function withoutImmer(
  value: unknown,
  old: unknown,
  seen: Map<unknown, unknown>,
  depth: number,
): unknown {
  if (!isObject(value) || value === old || draftedOf(value)) return value;
  if (seen.has(value)) return seen.get(value);
  if (immerStateOf(value)) return new RecipeScope().snapshotOf(value);
  // Immer does not search what is frozen either.
  if (familyOf(value) !== FIELDS || Object.isFrozen(value) || depth === MAX_DEPTH) return value;
  const like = isObject(old) && !draftedOf(old) ? old : undefined;
  let shifted: Set<unknown> | undefined;
  let [result, misses] = [value, 0];
  forEachChild(value, FIELDS, (child, key) => {
    const oldChild = isObject(child) && like?.[key as string];
    if (!isObject(child) || child === oldChild || shifted?.has(child)) return;
    if (++misses === 1) seen.set(value, value);
    if (misses === FEW_MISSES && Array.isArray(like)) shifted = new Set(like);
    const plain = withoutImmer(child, oldChild, seen, depth + 1);
    if (plain === child) return;
    if (result === value) seen.set(value, (result = shallowCopy(value)));
    setField(result as Fields, key as string, plain);
  });
  return result;
}

/** After so many, the elements of an array have probably shifted. */
const FEW_MISSES = 8;
