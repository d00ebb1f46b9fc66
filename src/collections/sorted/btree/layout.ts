/* The numbers of the layout in node.ts. In a file of their own they are inlined: up to 7% faster. */

export const SIZE = 0;
export const HEIGHT = 1;
export const OWNER = 2;

/** The position of a node's first key. */
export const FIRST = 3;
