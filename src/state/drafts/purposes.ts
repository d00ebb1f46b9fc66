/* What a Settler makes of the drafts. In a file of their own, bundlers inline the numbers. */

/** Copies those of the recipe's own objects that hold a draft. */
export const SNAPSHOT = 0;
/** Copies all of the recipe's own objects, since it may yet change them. */
export const CURRENT = 1;
/** Replaces the drafts in the recipe's own objects, which so keep their identity. */
export const RESULT = 2;

export type Purpose = typeof SNAPSHOT | typeof CURRENT | typeof RESULT;
