/*
 * The kinds of container that drafts tell apart, called families. The order matters: those from
 * VECTOR on are persistent. The numbers have their own file so that bundlers inline them.
 */

/** A plain object or an array. */
export const FIELDS = 1;
export const NATIVE_MAP = 2;
export const NATIVE_SET = 3;
export const VECTOR = 4;
export const MAP = 5;
/** A set or a SortedList. */
export const MEMBERS = 6;
/** A class that has an OWN_CONTAINER property, such as UndoHistory. */
export const OWN = 7;
