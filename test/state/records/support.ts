import { HashMap, OrderedMap, SortedMap, Vector } from '../../../src';

export function nest(levels, wrap, value) {
  for (let i = 0; i < levels; i++) value = wrap(value);
  return value;
}

export const WRAPPERS = {
  objects: (a) => ({ a }),
  arrays: (a) => [a],
  Maps: (a) => new Map([['a', a]]),
  Sets: (a) => new Set([a]),
  Vectors: (a) => Vector.of(a),
  HashMaps: (a) => HashMap.from([['a', a]]),
  SortedMaps: (a) => SortedMap.from([['a', a]]),
  OrderedMaps: (a) => OrderedMap.from([['a', a]]),
};
