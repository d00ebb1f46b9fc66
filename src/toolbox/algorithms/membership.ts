/* Membership tests for the algorithms that take a second collection, such as `removeAll`. */
import { holds } from '../shared/holds.js';
import { sourceKindOf } from '../shared/source-kind.js';
import { HashSet } from '../../collections/hash/hash-set.js';

/** Whether it is a native Set, one of the library's sets, or a builder or view of a set. */
export function isSet<T>(values: Iterable<T>): values is ReadonlySet<T> {
  return sourceKindOf(values)?.kind === 'set';
}

/** Makes a test for membership in `values`. It uses a set's own `has`, and otherwise `equals`. */
export function memberOf<T>(values: Iterable<T>): (value: T) => boolean {
  if (isSet(values)) return (value) => holds(values, value);
  const members = HashSet.from(values);
  return (value) => members.has(value);
}
