/*
 * Finds an order key between two others, by Dietz and Sleator's order maintenance. Halving a gap
 * soon exhausts a double's precision. The following entries then get new order keys: the fewest
 * entries that leave gaps in proportion to their number, amortised O(log n) per insertion.
 */
import { type OrderedTable, without } from './ordered-table.js';
import { entryAt, runBetween } from './order-tree/read.js';

/**
 * The least gap between order keys, relative to their magnitude. A larger one renumbers entries
 * sooner, and a smaller one risks rounding two order keys to the same double.
 */
const MIN_GAP = 2 ** -50;

/** Adds an absent key before the entry with this rank. */
export function insertAt<K, V>(
  table: OrderedTable<K, V>,
  rank: number,
  key: K,
  value: V,
): OrderedTable<K, V> {
  const { orderTree, size } = table;
  if (rank === size) return table.put(key, value, null);
  if (rank === 0) return table.put(key, value, null, Math.ceil(entryAt(orderTree, 0).orderKey) - 1);
  let low = entryAt(orderTree, rank - 1).orderKey;
  let step = 1;
  let count = 0;
  for (; rank + count < size; count = 2 * count + 1) {
    const high = entryAt(orderTree, rank + count).orderKey;
    step = (high - low) / (count + 2);
    if (step > (count + 1) * MIN_GAP * Math.max(-low, high, 1)) break;
  }
  // Past the last entry there is room for whole numbers.
  if (rank + count >= size) [low, step] = [Math.floor(low), 1];
  const owner = {};
  const { keys, items } = runBetween(orderTree, rank, rank + count);
  return keys.reduce(
    (spread, moved, i) => spread.put(moved, items[i], owner, low + (i + 2) * step),
    without(table, keys, owner).put(key, value, owner, low + step),
  );
}
