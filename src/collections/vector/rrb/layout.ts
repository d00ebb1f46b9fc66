/* The numbers of the layout in node.ts. Apart from imports they are inlined, which saves up to 7%. */

export const SIZES = 0;
export const GAP = 1;
export const OWNER = 2;
export const OWNED_LEAVES = 3;
export const HEADER = 4;

/** JavaScript's shifts wrap at 32, so branches above this are relaxed and searched from the left. */
export const MAX_SHIFT = 30;
