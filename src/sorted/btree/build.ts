/*
 * Bulk loading: one sort, which is linear on sorted input, and then full nodes from the leaves up.
 */
import { type Comparator, compareWith } from '../../order/natural';
import { planOf } from '../../order/plan';
import { sortedOrder } from '../../order/sort';
import { lastKey, type Node, type Pairs, rootOver } from './node';

/** Unless ties are kept, the first of them stays, with the last value. */
export function build<K, V>(
  comparator: Comparator<K>,
  keys: readonly K[],
  values: readonly V[] | undefined,
  keepTies: boolean,
): Node<K, V> {
  if (keys.length === 1) compareWith(comparator, keys[0], keys[0]);
  const order = sortedOrder(keys, planOf(comparator));
  // Not `new Array(length)`: V8 would give holes to every node read by the same code, and slow its
  // copies.
  const pairs: Pairs<K, V> = [];
  for (let rank = 0; rank < keys.length; rank++) {
    const i = order ? order[rank] : rank;
    const value = values?.[i] as V;
    if (keepTies || rank === 0 || compareWith(comparator, keys[i], lastKey(pairs)) !== 0)
      pairs.push(keys[i], value);
    else pairs[pairs.length - 1] = value;
  }
  return rootOver(pairs, 0, 0, null);
}
