/**
 * `java.util.Arrays` for native and typed arrays.
 * @module arrays
 */
export { deepEquals, deepHashCode, equals, hashCode } from './contents';
export { asList, binarySearch, copyOf, copyOfRange, fill } from './ranges';
export { sort } from './sort';
export { deepToString, toString } from './text';
