/* Reads two containers of one kind side by side, passing over the tree nodes that they share. */
import { INTERNAL } from '../../core/internal.js';
import { tableOfMap } from '../../collections/keyed/base-map.js';
import { tableOfSet } from '../../collections/keyed/base-set.js';
import { Flat } from '../../collections/keyed/flat.js';
import { ABSENT, BY_KEY, type Table } from '../../collections/keyed/table.js';
import type { OrderedTable } from '../../collections/ordered/ordered-table.js';
import * as orderTree from '../../collections/ordered/order-tree/walk.js';
import * as btree from '../../collections/sorted/btree/algebra.js';
import type { BTree } from '../../collections/sorted/btree/btree.js';
import { SortedList } from '../../collections/sorted/sorted-list.js';
import { matchesAt } from '../../collections/vector/rrb/compare.js';
import { treeOf, Vector } from '../../collections/vector/vector.js';
import { type Difference, diffMaps } from '../diff/diff-maps.js';
import { type Container, contentsOf } from '../containers/container.js';
import { ARRAY } from '../containers/natives.js';
import { isHistory } from '../containers/timeline.js';

/** Receives two children and their keys, and returns false to stop the reading. */
export type PairTest = (a: unknown, b: unknown, aKey: unknown, bKey: unknown) => boolean;

/** The table of a map or set that this copy of the library made. */
export function tableOf(value: unknown): Table<unknown, unknown> | undefined {
  return tableOfMap(value) ?? tableOfSet(value);
}

/**
 * Whether two ordered containers of one size pass the test at each position. A set's members are
 * given as keys.
 */
export function everyPosition(
  container: Container,
  a: unknown,
  b: unknown,
  test: PairTest,
): boolean {
  const atIndex = (mine: unknown, theirs: unknown, i?: number): boolean => test(mine, theirs, i, i);
  if (container === ARRAY) {
    const [mine, theirs] = [a, b] as unknown[][];
    for (let i = 0; i < mine.length; i++) if (!test(mine[i], theirs[i], i, i)) return false;
    return true;
  }
  if (isHistory(container))
    [a, b] = [a, b].map((history) => container.timelineOf(history).versions);
  if (a instanceof Vector && b instanceof Vector)
    return matchesAt(treeOf(a), 0, treeOf(b), atIndex);
  if (a instanceof SortedList && b instanceof SortedList) {
    const [mine, theirs] = [a, b].map((list) => SortedList.unwrap(INTERNAL, list).root);
    return btree.matches(mine, theirs, (x, y) => atIndex(x, y));
  }
  const [mine, theirs] = [tableOf(a), tableOf(b)];
  if (mine && theirs && !(mine instanceof Flat || theirs instanceof Flat))
    return everyTreePosition(mine, theirs, test);
  const [myChildren, myKeys] = contentsOf(container, a);
  const [theirChildren, theirKeys] = contentsOf(container, b);
  return container.shape === 'set'
    ? myKeys.every((key, i) => test(undefined, undefined, key, theirKeys[i]))
    : myKeys.every((key, i) => test(myChildren[i], theirChildren[i], key, theirKeys[i]));
}

/** Like `everyPosition`, for two B+trees or two ordered tables. */
export function everyTreePosition<K, V>(a: Table<K, V>, b: Table<K, V>, test: PairTest): boolean {
  if (a.order === BY_KEY) {
    const [mine, theirs] = [a, b] as BTree<K, V>[];
    return btree.matches(mine.root, theirs.root, (aKey, bKey, x, y) => test(x, y, aKey, bKey));
  }
  const [mine, theirs] = ([a, b] as OrderedTable<K, V>[]).map((table) => table.orderTree);
  return orderTree.matches<K, V>(mine, theirs, (x, y) => test(x.value, y.value, x.key, y.key));
}

/**
 * The entries in which two hash maps or hash sets may differ. If the two use different
 * equivalences, or come from another loaded copy of the library, that is all entries, paired by
 * identical keys.
 */
export function unsharedEntries(container: Container, a: unknown, b: unknown): Difference[] {
  const [mine, theirs] = [tableOf(a), tableOf(b)];
  if (mine?.isLike(theirs)) return diffMaps(mine, theirs);
  const [unpaired, others] = [a, b].map((holder) => {
    const values = new Map<unknown, unknown>();
    container.forEach(holder, (child, key) => values.set(key, container.shape === 'map' && child));
    return values;
  });
  const entries: Difference[] = [];
  others.forEach((after, key) => {
    const before = unpaired.has(key) ? unpaired.get(key) : ABSENT;
    entries.push({ key, newKey: key, before, after });
    unpaired.delete(key);
  });
  unpaired.forEach((before, key) => entries.push({ key, newKey: key, before, after: ABSENT }));
  return entries;
}
