/**
 * `java.util.Arrays` for native and typed arrays.
 * @module arrays
 */
export type { TypedArray } from '../../core/kinds.js';
export type { AnyArray, WritableArray } from './check.js';
export { deepEquals, deepHashCode, equals, hashCode } from './contents.js';
export { asList, binarySearch, copyOf, copyOfRange, fill } from './ranges.js';
export { sort } from './sort.js';
export { deepToString, toString } from './text.js';
