/** Index bits used by one level of a tree. The tests also run with 2. */
export const BITS = 5;

/** The most slots a node holds. */
export const WIDTH = 1 << BITS;

export const MASK = WIDTH - 1;

export const HALF = WIDTH >> 1;
