/* The differences between two tables that arrange their keys alike. */
import { ABSENT, type ChangeVisitor, BY_KEY, type Table } from '../../collections/keyed/table.js';
import { someChange } from '../../collections/sorted/btree/algebra.js';
import type { BTree } from '../../collections/sorted/btree/btree.js';
import { compareWith } from '../../sorting/natural.js';
import { someChangeBetween } from './some-change.js';

/** What a {@link ChangeVisitor} is told. */
export type Difference<K, V> = Parameters<ChangeVisitor<K, V>>;

/** The differences, in an order in which they can be applied. */
export function differences<K, V>(mine: Table<K, V>, theirs: Table<K, V>): Difference<K, V>[] {
  const found: Difference<K, V>[] = [];
  try {
    someChangeBetween(mine, theirs, (...difference) => void found.push(difference));
    return found;
  } catch (error) {
    if (!(mine.order === BY_KEY && error instanceof TypeError)) throw error;
    return differencesWithoutOrder(mine.tree() as BTree<K, V>, theirs.tree() as BTree<K, V>);
  }
}

/**
 * Two sorted collections may hold keys that have no order between them. Such a pair is taken for a
 * tie, so one gives way to the other, and all deletions come first, so that the two never meet.
 */
export function differencesWithoutOrder<K, V>(
  mine: BTree<K, V>,
  theirs: BTree<K, V>,
): Difference<K, V>[] {
  // An error is slow to make, so after many the rest are not asked about.
  let patience = 256 + (mine.size + theirs.size) / 128;
  const lenient = (a: K, b: K): number => {
    try {
      return patience > 0 ? compareWith(mine.comparator, a, b) : 0;
    } catch (error) {
      if (!(error instanceof TypeError)) throw error;
      patience--;
      return 0;
    }
  };
  const deletions: Difference<K, V>[] = [];
  const others: Difference<K, V>[] = [];
  someChange(mine.root, theirs.root, lenient, (...difference) => {
    (difference[2] === ABSENT ? deletions : others).push(difference);
  });
  return deletions.concat(others);
}
