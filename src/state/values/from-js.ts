/* Deep conversion from arrays and plain objects to persistent collections. */
import { blankArray, readAll, scratchArray } from '../../core/arrays.js';
import { guardStack } from '../../core/depth.js';
import { isObject } from '../../core/kinds.js';
import { WIDTH } from '../../core/width.js';
import { OrderedMap, recordOf } from '../../collections/ordered/ordered-map.js';
import { smallTree } from '../../collections/vector/rrb/tree.js';
import { Vector, vectorOf } from '../../collections/vector/vector.js';
import { type Fields, pairsOf } from '../containers/container.js';
import { containerOf } from '../containers/container-of.js';
import { OBJECT, symbolKeysOf } from '../containers/natives.js';
import { Walk } from '../containers/walk.js';
import type { FromJS } from './conversion-types.js';

/**
 * Returns a deep copy in which each array is a Vector and each plain object an OrderedMap. Every
 * other value is kept as it is. O(n).
 * @example fromJS({ ids: [1, 2] }); // => OrderedMap {'ids' => Vector [1, 2]}
 */
export function fromJS<T>(value: T): FromJS<T> {
  return guardStack(() => convert(value, undefined, new Walk('convert')) as FromJS<T>);
}

function convert(value: unknown, step: unknown, walk: Walk): unknown {
  if (!isObject(value)) return value;
  const isList = Array.isArray(value);
  if (!isList && containerOf(value) !== OBJECT) return value;
  const known = walk.recall(value);
  if (known) return known;
  walk.enter(step);
  walk.descend(value);
  const result = isList ? toVector(readAll(value), walk) : toOrderedMap(value, walk);
  walk.ascend();
  return walk.leave(walk.remember(value, result, result.size + 1));
}

function toVector(array: readonly unknown[], walk: Walk): Vector<unknown> {
  const { length } = array;
  const isSmall = length > 0 && length <= WIDTH;
  const items = isSmall ? blankArray(length) : scratchArray(length);
  for (let i = 0; i < length; i++) items[i] = convert(array[i], i, walk);
  return isSmall ? vectorOf(smallTree(items)) : Vector.from(items);
}

function toOrderedMap(object: Fields, walk: Walk): OrderedMap<PropertyKey, unknown> {
  const names = Object.keys(object);
  const symbols = symbolKeysOf(object);
  const keys = symbols.length === 0 ? names : [...names, ...symbols];
  const values: unknown[] = keys.slice();
  for (let i = 0; i < keys.length; i++) values[i] = convert(object[keys[i]], keys[i], walk);
  return keys === names ? recordOf(names, values) : OrderedMap.from(pairsOf(keys, values));
}
