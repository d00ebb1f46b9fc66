/* Immer revokes its drafts when its own recipe ends, so one that reaches ours is copied out. */
import type { Fields } from '../containers/container';

const IMMER_STATE = /*@__PURE__*/ Symbol.for('immer-state');

export function immerStateOf(value: object): object | undefined {
  return (value as Fields)[IMMER_STATE] as object | undefined;
}

/**
 * The base of an Immer draft, and whether the draft is known to be unchanged. Immer's production
 * build renames the fields of its state but keeps their order: the first flag tells of a change,
 * and the base stands before the draft.
 */
export function immerOrigin(draft: object): [base: unknown, isUnchanged: boolean] {
  const fields: unknown[] = Object.values(immerStateOf(draft)!);
  const base = fields[fields.indexOf(draft) - 1];
  return [base, !!base && fields.find((field) => field === !!field) === false];
}
