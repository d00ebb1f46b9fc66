/* The numbers of the layout in node.ts. In a file of their own, bundlers and V8 inline them: reads are up to 30% faster. */

export const SIZE = 0;
export const HEIGHT = 1;
export const OWNER = 2;

/** The position of a node's first key. */
export const FIRST = 3;
