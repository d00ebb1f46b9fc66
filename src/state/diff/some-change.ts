/* Kept out of the tables, so that an application that never asks for changes does not bundle it. */
import { someChange as someChangeInTries } from '../../collections/hash/champ/algebra.js';
import { rootOf } from '../../collections/hash/champ/trie.js';
import { Flat } from '../../collections/keyed/flat.js';
import { BY_HASH, type ChangeVisitor, type Table } from '../../collections/keyed/table.js';
import type { OrderedTable } from '../../collections/ordered/ordered-table.js';
import type { BTree } from '../../collections/sorted/btree/btree.js';

/** Visits the differences of two like tables, skipping shared nodes. A missing value is ABSENT. */
export function someChangeBetween<K, V>(
  mine: Table<K, V>,
  theirs: Table<K, V>,
  visit: ChangeVisitor<K, V>,
): boolean {
  if (mine instanceof Flat && theirs instanceof Flat && mine.sharedKeys === theirs.sharedKeys)
    return someChangedValue<K, V>(mine, theirs, visit);
  return mine.order === BY_HASH
    ? someChangeInTries(rootOf(mine), rootOf(theirs), 0, mine.equivalence, visit)
    : (mine.tree() as BTree<K, V> | OrderedTable<K, V>).someChange(theirs, visit);
}

function someChangedValue<K, V>(
  mine: Flat<K, V>,
  theirs: Flat<K, V>,
  visit: ChangeVisitor<K, V>,
): boolean {
  const { keys, slots } = mine.sharedKeys;
  return keys.some((_, i) => {
    const [key, before, after] = [keys[slots[i]], mine.values[slots[i]], theirs.values[slots[i]]];
    return !Object.is(before, after) && visit(key, before, after, key);
  });
}
