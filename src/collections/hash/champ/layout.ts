/* Constants of node.ts. Bundlers and V8 inline them from this file: reads are up to 30% faster. */

export const ENTRY_MAP = 0;
export const CHILD_MAP = 1;
export const SIZE = 2;
export const OWNER = 3;

/** The position of a node's first key. */
export const FIRST = 4;

export const HASH_BITS = 32;
