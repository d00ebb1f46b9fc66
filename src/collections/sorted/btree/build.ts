/* Bulk loading: one sort, linear on sorted input, and then full nodes from the leaves up. */
import { type Comparator, compareWith } from '../../../sorting/natural.js';
import { planOf } from '../../../sorting/plan.js';
import { sortedOrder } from '../../../sorting/sort.js';
import { Loader } from './loader.js';
import type { Node } from './node.js';
import { ties } from './search.js';

/** Unless `keepTies` is set, keys that tie become one entry: the first key with the last value. */
export function build<K, V>(
  comparator: Comparator<K>,
  keys: readonly K[],
  values: readonly V[] | undefined,
  keepTies: boolean,
): Node<K, V> {
  if (keys.length === 1) compareWith(comparator, keys[0], keys[0]);
  const order = sortedOrder(keys, planOf(comparator));
  const indexAt = (rank: number): number => (order ? order[rank] : rank);
  const loader = new Loader<K, V>();
  for (let rank = 0; rank < keys.length; rank++) {
    const key = keys[indexAt(rank)];
    while (!keepTies && rank + 1 < keys.length && ties(comparator, keys[indexAt(rank + 1)], key))
      rank++;
    loader.addEntry(key, values?.[indexAt(rank)] as V);
  }
  return loader.finish();
}
