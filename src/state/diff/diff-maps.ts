/*
 * The diff of two maps or sets. Each kind of tree is walked side by side with the other, skipping
 * the nodes that they share. This is not a method of the tables, so that an application which never
 * asks for changes does not bundle it.
 */
import { compareWith } from '../../sorting/natural.js';
import * as champ from '../../collections/hash/champ/algebra.js';
import { rootOf } from '../../collections/hash/champ/trie.js';
import { Flat } from '../../collections/keyed/flat.js';
import { ABSENT, BY_HASH, BY_KEY, type Table } from '../../collections/keyed/table.js';
import { someDifference } from '../../collections/ordered/order-tree/walk.js';
import type { OrderedTable } from '../../collections/ordered/ordered-table.js';
import * as btree from '../../collections/sorted/btree/algebra.js';
import type { BTree } from '../../collections/sorted/btree/btree.js';

/** An entry that was added, deleted or changed. A set's values are all undefined. */
export interface Difference<K = unknown, V = unknown> {
  readonly key: K;
  /** The same as `key`, unless the second table holds an equivalent key, such as 'A' for 'a'. */
  readonly newKey: K;
  /** ABSENT if the key was added. */
  readonly before: V;
  /** ABSENT if the key was deleted. */
  readonly after: V;
  /** The entry's place in an ordered table. An entry that moved is deleted and added. */
  readonly orderKey?: number;
}

/** Takes one difference, and returns true to stop the walk. */
type Collector<K, V> = (key: K, before: V, after: V, newKey?: K, orderKey?: number) => boolean;

/**
 * The differences between two like tables, in the order of their keys. O(changes × log n).
 * @param limit If there are more differences than this, the result is undefined.
 */
export function diffMaps<K, V>(old: Table<K, V>, next: Table<K, V>): Difference<K, V>[];
export function diffMaps<K, V>(
  old: Table<K, V>,
  next: Table<K, V>,
  limit: number,
): Difference<K, V>[] | undefined;
export function diffMaps<K, V>(
  old: Table<K, V>,
  next: Table<K, V>,
  limit: number = Infinity,
): Difference<K, V>[] | undefined {
  if (Math.abs(old.size - next.size) > limit) return undefined;
  const found: Difference<K, V>[] = [];
  const collect: Collector<K, V> = (key, before, after, newKey = key, orderKey) =>
    found.push({ key, newKey, before, after, orderKey }) > limit;
  try {
    return walkTables(old, next, collect) ? undefined : found;
  } catch (error) {
    if (old.order !== BY_KEY || !(error instanceof TypeError)) throw error;
    found.length = 0;
    if (walkUnorderable(old.tree() as BTree<K, V>, next.tree() as BTree<K, V>, collect)) return;
    // Deletions go first, so that no table ever holds two keys that cannot be compared.
    return found.sort((a, b) => Number(b.after === ABSENT) - Number(a.after === ABSENT));
  }
}

function walkTables<K, V>(old: Table<K, V>, next: Table<K, V>, collect: Collector<K, V>): boolean {
  if (old instanceof Flat && next instanceof Flat && old.sharedKeys === next.sharedKeys) {
    const { keys, slots } = old.sharedKeys;
    return keys.some((_, i) => {
      const [before, after] = [old.values[slots[i]], next.values[slots[i]]];
      return !Object.is(before, after) && collect(keys[slots[i]], before, after);
    });
  }
  if (old.order === BY_HASH)
    return champ.someChange(rootOf(old), rootOf(next), 0, old.equivalence, collect);
  if (old.order === BY_KEY) {
    const [a, b] = [old.tree(), next.tree()] as BTree<K, V>[];
    return btree.someChange(a.root, b.root, a.comparator, collect);
  }
  const [a, b] = [old.tree(), next.tree()] as OrderedTable<K, V>[];
  return someDifference<K, V>(a.orderTree, b.orderTree, (x, y) =>
    x && y && Object.is(x.key, y.key)
      ? collect(x.key, x.value, y.value, x.key, x.orderKey)
      : (x && collect(x.key, x.value, ABSENT, x.key, x.orderKey)) ||
        (y && collect(y.key, ABSENT, y.value, y.key, y.orderKey)),
  );
}

/**
 * Walks two sorted tables whose keys have no order between them, such as numbers and strings. Such
 * a pair counts as a tie of unequal keys, which the walk reports as a deletion and an addition.
 */
function walkUnorderable<K, V>(
  old: BTree<K, V>,
  next: BTree<K, V>,
  collect: Collector<K, V>,
): boolean {
  // Throwing is slow, so after this many errors all remaining pairs are taken for ties.
  let errorsLeft = 256 + (old.size + next.size) / 128;
  const compareOrTie = (a: K, b: K): number => {
    try {
      return errorsLeft > 0 ? compareWith(old.comparator, a, b) : 0;
    } catch (error) {
      if (!(error instanceof TypeError)) throw error;
      errorsLeft--;
      return 0;
    }
  };
  return btree.someChange(old.root, next.root, compareOrTie, collect);
}
