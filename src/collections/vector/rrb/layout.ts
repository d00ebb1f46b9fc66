/* The numbers of the layout in node.ts. In a file of their own, bundlers and V8 inline them: reads are up to 30% faster. */

export const SIZES = 0;
export const GAP = 1;
export const OWNER = 2;
export const OWNED_LEAVES = 3;
export const HEADER = 4;

/** JavaScript's shifts wrap at 32, so branches above this are relaxed and searched from the left. */
export const MAX_SHIFT = 30;
