/* The order in which a table iterates over its keys, and lists of keys that are kept in that order. */
import { hashKey, sameKey } from '../../core/equivalence.js';
import { compareColliding } from '../../collections/hash/champ/collision-order.js';
import { compareHashes } from '../../collections/hash/champ/node.js';
import { findEntry } from '../../collections/keyed/contents.js';
import { BY_ARRIVAL, BY_KEY, type Table } from '../../collections/keyed/table.js';
import type { OrderedTable } from '../../collections/ordered/ordered-table.js';
import type { BTree } from '../../collections/sorted/btree/btree.js';
import { spliced } from '../../collections/vector/rrb/splice.js';
import { get, type Tree } from '../../collections/vector/rrb/tree.js';
import { searchRange } from '../../sorting/binary-search.js';
import type { Comparator } from '../../sorting/natural.js';

/** Compares two keys that are both in the table, which has to be a tree. */
export function keyOrderOf<K, V>(table: Table<K, V>): Comparator<K> {
  if (table.order === BY_KEY) return (table as BTree<K, V>).comparator;
  if (table.order === BY_ARRIVAL) {
    const ordered = table as OrderedTable<K, V>;
    return (a, b) => ordered.orderKeyOf(a)! - ordered.orderKeyOf(b)!;
  }
  const { equivalence } = table;
  // Only a search can tell the order of a user's objects that have the same hash.
  const bySearch: Comparator<K> = (a, b) => {
    const isEither = (key: K): boolean =>
      sameKey(equivalence, a, key) || sameKey(equivalence, b, key);
    return sameKey(equivalence, a, findEntry(table, (_, key) => isEither(key))![0]) ? -1 : 1;
  };
  return (a, b) =>
    sameKey(equivalence, a, b)
      ? 0
      : compareHashes(hashKey(equivalence, a), hashKey(equivalence, b)) ||
        compareColliding(a, b, equivalence) ||
        bySearch(a, b);
}

/** The index of a key in a sorted list, or `-(insertion point) - 1`. */
export function rankIn<K>(keys: Tree<K>, key: K, order: Comparator<K>): number {
  return searchRange((index) => get(keys, index), key, order, 0, keys.size);
}

/** Adds an absent key to a sorted list. */
export function withKey<K>(keys: Tree<K>, key: K, order: Comparator<K>): Tree<K> {
  return spliced(keys, ~rankIn(keys, key, order), 0, [key]);
}

/** Removes a key from a sorted list. Gives undefined if it is not found. */
export function withoutKey<K>(keys: Tree<K>, key: K, order: Comparator<K>): Tree<K> | undefined {
  const rank = rankIn(keys, key, order);
  return rank < 0 ? undefined : spliced(keys, rank, 1, []);
}
