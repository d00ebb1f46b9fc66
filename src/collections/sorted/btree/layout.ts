/* The numbers of the layout in node.ts. Apart from imports they are inlined, which saves up to 7%. */

export const SIZE = 0;
export const HEIGHT = 1;
export const OWNER = 2;

/** The position of a node's first key. */
export const FIRST = 3;
