/* Immer revokes its drafts when its own recipe ends, so one that reaches ours is copied out. */
import { isObject, tagOf } from '../../core/kinds';
import type { Fields } from '../containers/container';
import { copyFields, familyOf, forEachChild } from './contents';

const IMMER_STATE = /*@__PURE__*/ Symbol.for('immer-state');

export function immerStateOf(value: object): object | undefined {
  return (value as Fields)[IMMER_STATE] as object | undefined;
}

/**
 * What an Immer draft holds: its base if it is unchanged, or else a copy whose children may be
 * drafts too. With it comes the base, if that is known to hold no draft.
 *
 * Immer's production build renames the fields of its state, so the base is guessed to stand just
 * before the draft, and the guess is checked. A wrong one costs sharing and time, but no data.
 */
export function openImmerDraft(draft: object): [contents: object, base?: object] {
  const fields: unknown[] = Object.values(immerStateOf(draft)!);
  const guess = fields[fields.indexOf(draft) - 1];
  const isUnchanged = fields.includes(false) && !fields.includes(true);
  if (isUnchanged && isObject(guess) && outlineOf(guess) === outlineOf(draft)) {
    if (immerStateOf(guess)) return openImmerDraft(guess);
    if (hasNoDrafts(guess)) return [guess, guess];
  }
  const copy =
    draft instanceof Map
      ? new Map(draft)
      : draft instanceof Set
        ? new Set(draft)
        : copyFields(draft);
  return [copy, isObject(guess) && hasNoDrafts(guess) ? guess : undefined];
}

function outlineOf(value: object): string {
  return `${tagOf(value)} ${value instanceof Map ? value.size : Object.getOwnPropertyNames(value)}`;
}

/** Tells the base from Immer's working copy, in which each child that was read is a draft. */
function hasNoDrafts(parent: object): boolean {
  let hasNone = true;
  forEachChild(parent, familyOf(parent), (child) => {
    if (isObject(child) && immerStateOf(child)) hasNone = false;
  });
  return hasNone;
}
