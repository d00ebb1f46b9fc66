/* Immer revokes its drafts when its own recipe ends, so one that reaches ours is copied out. */
import { isObject, tagOf } from '../../core/kinds.js';
import type { Fields } from '../containers/container.js';
import { childrenOf, differ, shallowCopy } from './contents.js';

const IMMER_STATE = /*@__PURE__*/ Symbol.for('immer-state');

export function immerStateOf(value: object): object | undefined {
  return (value as Fields)[IMMER_STATE] as object | undefined;
}

/**
 * What an Immer draft holds: its base if it is unchanged, or else a copy whose children may be
 * drafts too. With it comes the base, if that was found.
 *
 * Immer's production build renames the fields of its state, so the base is guessed to stand just
 * before the draft, and the guess is checked. A wrong one costs sharing and time, but no data.
 */
export function openImmerDraft(draft: object): [contents: object, base?: object | false] {
  const fields: unknown[] = Object.values(immerStateOf(draft)!);
  const guess = fields[fields.indexOf(draft) - 1];
  const isUnchanged = fields.includes(false) && !fields.includes(true);
  if (isUnchanged && isObject(guess) && signatureOf(guess) === signatureOf(draft)) {
    if (immerStateOf(guess)) return openImmerDraft(guess);
    // Immer's working copy has the same outline, but holds the draft of each child that was read.
    if (!childrenOf(guess).some((child) => isObject(child) && immerStateOf(child)))
      return [guess, guess];
  }
  const copy = shallowCopy(draft);
  // By now the working copy has the very same children, and the base has not.
  return [copy, isObject(guess) && differ(childrenOf(copy), childrenOf(guess)) && guess];
}

function signatureOf(value: object): string {
  return `${tagOf(value)} ${value instanceof Map ? value.size : Object.getOwnPropertyNames(value)}`;
}
