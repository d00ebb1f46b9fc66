/* The numbers of the layout in node.ts, apart so that they are inlined. */

export const SIZE = 0;
export const OWNER = 1;
export const LABELS = 2;
export const KEYS = 3;

/** The position of a node's first value or child. */
export const FIRST = 4;
