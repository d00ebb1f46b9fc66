/* Reads Immer's drafts. Immer revokes them when its recipe ends, so we store their contents. */
import { isObject, tagOf } from '../../core/kinds.js';
import type { Fields } from '../containers/container.js';
import { childrenOf, differ, shallowCopy } from './contents.js';

const IMMER_STATE = /*@__PURE__*/ Symbol.for('immer-state');

export function immerStateOf(value: object): object | undefined {
  return (value as Fields)[IMMER_STATE] as object | undefined;
}

/**
 * Returns the contents of an Immer draft, and its base if that can be found. The contents are the
 * base if the draft is unchanged, and otherwise a shallow copy whose children may be drafts too.
 *
 * Immer's production build renames the fields of its state, so this guesses that the base is the
 * field just before the draft, and checks it. A wrong guess costs sharing and time, but no data.
 */
export function openImmerDraft(draft: object): [contents: object, base?: object | false] {
  const fields: unknown[] = Object.values(immerStateOf(draft)!);
  const guess = fields[fields.indexOf(draft) - 1];
  // The flag for "modified" cannot be found by name, so every boolean field has to be false.
  const isUnchanged = fields.includes(false) && !fields.includes(true);
  if (isUnchanged && isObject(guess) && signatureOf(guess) === signatureOf(draft)) {
    if (immerStateOf(guess)) return openImmerDraft(guess);
    // The guess may be Immer's working copy, which holds the draft of each child that was read.
    if (!childrenOf(guess).some((child) => isObject(child) && immerStateOf(child)))
      return [guess, guess];
  }
  const copy = shallowCopy(draft);
  // Copying read every child, so a guess with the same children may be Immer's working copy.
  return [copy, isObject(guess) && differ(childrenOf(copy), childrenOf(guess)) && guess];
}

function signatureOf(value: object): string {
  return `${tagOf(value)} ${value instanceof Map ? value.size : Object.getOwnPropertyNames(value)}`;
}
