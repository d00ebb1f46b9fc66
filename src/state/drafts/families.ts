/* The kinds of container that drafts tell apart. In a file of their own, bundlers inline the numbers. */

/** A plain object or an array. */
export const FIELDS = 1;
export const NATIVE_MAP = 2;
export const NATIVE_SET = 3;
export const VECTOR = 4;
export const MAP = 5;
/** A set or a SortedList. */
export const MEMBERS = 6;
/** A class that brings its own container, such as UndoHistory. */
export const OWN = 7;
