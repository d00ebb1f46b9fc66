/*
 * Hashing a string costs more than comparing it with a few others. So the first string keys that
 * are set on an empty map wait in a list, [key, value, key, value, ...], which makes a small map
 * that is only set and read twice as fast. Anything else hashes them, once: the versions after it
 * are tries.
 *
 * A list is shared as a Vector's tail is: a version may append to it in place, unless another has.
 */
import { hash } from '../../../core/hash';
import { insert } from './edit';
import { EMPTY_NODE, type Node } from './node';

export type Pairs<K, V> = (K | V)[];

export const MOST_PAIRS = 8;

/** The number of the pair with this key, or `count` if there is none. */
export function findPair<K, V>(pairs: Pairs<K, V>, count: number, key: string): number {
  let found = 0;
  while (found < count && pairs[2 * found] !== key) found++;
  return found;
}

export function pairValue<K, V>(pairs: Pairs<K, V>, pair: number): V {
  return pairs[2 * pair + 1] as V;
}

/** The first `count` pairs, with one of them replaced or one more added. */
export function withPair<K, V>(
  pairs: Pairs<K, V>,
  count: number,
  pair: number,
  key: K,
  value: V,
): Pairs<K, V> {
  if (count === 0) return [key, value];
  const edited = pairs.length === 2 * pair ? pairs : pairs.slice(0, 2 * count);
  if (pair === count) edited.push(key, value);
  else edited[2 * pair + 1] = value;
  return edited;
}

export function hashPairs<K, V>(pairs: Pairs<K, V>, count: number): Node<K, V> {
  let root: Node<K, V> = EMPTY_NODE;
  for (let pair = 0; pair < count; pair++) {
    const key = pairs[2 * pair] as K;
    root = insert(root, 0, undefined, hash(key), key, pairValue(pairs, pair), null);
  }
  return root;
}
