/* Constants of node.ts. Bundlers and V8 inline them from this file: reads are up to 30% faster. */

export const SIZE = 0;
export const OWNER = 1;
export const ORDER_KEYS = 2;
export const KEYS = 3;

/** The position of a node's first value or child. */
export const FIRST = 4;
