/**
 * Index bits per tree level. More bits make trees shallower and reads faster, but each write copies
 * larger nodes. The tests also run with 2.
 */
export const BITS = 5;

/** The most slots a node holds. */
export const WIDTH = 1 << BITS;

export const MASK = WIDTH - 1;

export const HALF = WIDTH >> 1;
