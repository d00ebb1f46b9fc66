/* What `to` does for each kind of class. */
import { wrongType } from '../../core/checks.js';
import { isCollection, isVector, tagOf } from '../../core/kinds.js';

export function collect(
  values: Iterable<unknown> & { toArray(): unknown[] },
  Class: object,
  rule: unknown,
): unknown {
  const { from, prototype } = Object(Class);
  const isNative = typeof from !== 'function' && /^(Map|Set)$/.test(tagOf(prototype));
  if (typeof from !== 'function' && !isNative)
    throw wrongType('the argument', 'Map, Set or a class with from()', Class);
  if (rule !== undefined && (isNative || Class === Array || isVector(prototype)))
    throw wrongType('the comparator or equivalence', 'left out for this class', rule);
  if (isNative) return new (Class as SetConstructor)(values.toArray());
  // A collection's `from` would copy the values into an array anyway, and more slowly.
  const source = isCollection(prototype) ? values.toArray() : values;
  return rule === undefined ? from.call(Class, source) : from.call(Class, source, rule);
}
