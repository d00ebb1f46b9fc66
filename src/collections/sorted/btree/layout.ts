/* Constants of node.ts. Bundlers and V8 inline them from this file: reads are up to 30% faster. */

export const SIZE = 0;
export const HEIGHT = 1;
export const OWNER = 2;

/** The position of a node's first key. */
export const FIRST = 3;
