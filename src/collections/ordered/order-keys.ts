/*
 * Finds order keys between two others, by Dietz and Sleator's order maintenance. Halving a gap soon
 * exhausts a double's precision. Some neighbours then get new order keys: the fewest that leave gaps
 * in proportion to their number, amortised O(log n) per insertion. They are taken from the side that
 * needs fewer, so a run of insertions at one place does not renumber the run itself again and again.
 */
import { type OrderedTable, without } from './ordered-table.js';
import { entryAt, runBetween } from './order-tree/read.js';

/**
 * The least gap between order keys, relative to their magnitude. A larger one renumbers entries
 * sooner, and a smaller one risks rounding two order keys to the same double.
 */
const MIN_GAP = 2 ** -50;

/**
 * The entries ranked `from` up to `to`, with the new ones among them, get the order keys
 * `low + step`, `low + 2 * step`, and so on.
 */
export interface Renumbering {
  readonly from: number;
  readonly to: number;
  readonly low: number;
  readonly step: number;
}

/** Makes room for `added` entries before the one with this rank, among `size` entries. */
export function makeRoom(
  orderKeyAt: (rank: number) => number,
  size: number,
  rank: number,
  added: number,
): Renumbering {
  const spread = (from: number, to: number): Renumbering | undefined => {
    const count = to - from + added;
    // Beyond either end there is room for whole numbers.
    if (to === size)
      return { from, to, low: from > 0 ? Math.floor(orderKeyAt(from - 1)) : -1, step: 1 };
    const high = orderKeyAt(to);
    if (from === 0) return { from, to, low: Math.ceil(high) - count - 1, step: 1 };
    const low = orderKeyAt(from - 1);
    const step = (high - low) / (count + 1);
    return step > count * MIN_GAP * Math.max(-low, high, 1) ? { from, to, low, step } : undefined;
  };
  let found = spread(rank, rank);
  for (let count = 1; !found; count = 2 * count + 1)
    found = spread(rank, Math.min(rank + count, size)) ?? spread(Math.max(rank - count, 0), rank);
  return found;
}

/** Adds an absent key before the entry with this rank. */
export function insertAt<K, V>(
  table: OrderedTable<K, V>,
  rank: number,
  key: K,
  value: V,
): OrderedTable<K, V> {
  const { orderTree, size } = table;
  const { from, to, low, step } = makeRoom((at) => entryAt(orderTree, at).orderKey, size, rank, 1);
  if (from === to) return table.put(key, value, null, low + step);
  const owner = {};
  const { keys, items } = runBetween(orderTree, from, to);
  const rest = without(table, keys, owner);
  keys.splice(rank - from, 0, key);
  items.splice(rank - from, 0, value);
  return keys.reduce((all, each, i) => all.put(each, items[i], owner, low + (i + 1) * step), rest);
}
