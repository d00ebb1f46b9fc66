/* Constants of node.ts. Bundlers and V8 inline them from this file: reads are up to 30% faster. */

export const SIZES = 0;
export const GAP = 1;
export const OWNER = 2;
export const OWNED_LEAVES = 3;
export const HEADER = 4;

/** JavaScript's shifts wrap at 32, so branches above this shift are relaxed and scanned from 0. */
export const MAX_SHIFT = 30;
