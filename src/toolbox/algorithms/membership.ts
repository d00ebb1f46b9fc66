import { holds } from '../shared/holds.js';
import { sourceKindOf } from '../shared/source-kind.js';
import { HashSet } from '../../collections/hash/hash-set.js';

/** A native Set, one of the library's, or a builder or view of one. */
export function isSet<T>(values: Iterable<T>): values is ReadonlySet<T> {
  return sourceKindOf(values)?.kind === 'set';
}

/** The test for being among the values: a set's own `has`, and for any other iterable `equals`. */
export function memberOf<T>(values: Iterable<T>): (value: T) => boolean {
  if (isSet(values)) return (value) => holds(values, value);
  const members = HashSet.from(values);
  return (value) => members.has(value);
}
