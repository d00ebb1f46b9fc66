/* The numbers of the layout in node.ts. In a file of their own they are inlined: up to 7% faster. */

export const ENTRY_MAP = 0;
export const CHILD_MAP = 1;
export const SIZE = 2;
export const OWNER = 3;

/** The position of a node's first key. */
export const FIRST = 4;

export const HASH_BITS = 32;
