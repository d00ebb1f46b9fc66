/**
 * `java.util.Arrays` for native and typed arrays.
 * @module arrays
 */
export { deepEquals, deepHashCode, deepToString, equals, hashCode, toString } from './contents';
export { asList, binarySearch, copyOf, copyOfRange, fill } from './ranges';
export { sort } from './sort';
