/*
 * The stored format, which docs/format-specification.md describes. What any release wrote has to stay readable:
 * a change needs a new VERSION, a migration in decode.ts and new golden files beside the old ones.
 */

/** The key that marks a tagged value. Its value is the version of the format. */
export const TAG = '$perennial';

/** The newest version. A value is tagged with the oldest version that has its type. */
export const VERSION = 2;

/** What JSON can hold. */
export type Json = null | boolean | number | string | Json[] | { [key: string]: Json };
