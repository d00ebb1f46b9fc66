/* The differences between two trees of one kind, and how to replay them on a tree derived from one. */
import { ABSENT, type Table } from '../../collections/keyed/table.js';
import { OrderedTable } from '../../collections/ordered/ordered-table.js';
import * as orderTree from '../../collections/ordered/order-tree/walk.js';
import { matches } from '../../collections/sorted/btree/algebra.js';
import { BTree } from '../../collections/sorted/btree/btree.js';
import type { Owner } from '../../core/owner.js';
import { WIDTH } from '../../core/width.js';
import { type Difference, differencesWithoutOrder } from './diff-maps.js';
import { someChangeBetween } from './some-change.js';

export interface Delta<K, V> {
  readonly key: K;
  /** ABSENT for a key that is new. */
  readonly before: V;
  /** ABSENT for a key that is gone. */
  readonly after: V;
  /** In an ordered map, the entry's place. */
  readonly orderKey?: number;
  /** On an addition: the same key and value were deleted under another label. */
  moved?: boolean;
}

/**
 * The differences as a selector needs them: deletions first, a key that was replaced by any other,
 * even an equal one, as a deletion and an addition, and in an ordered map an addition at any place,
 * not just at the end. Undefined if there are more than `limit`.
 */
export function deltasBetween<K, V>(
  mine: Table<K, V>,
  theirs: Table<K, V>,
  limit: number,
): Delta<K, V>[] | undefined {
  if (Math.abs(mine.size - theirs.size) > limit) return undefined;
  // A small ordered map is flat, and as a tree has all its labels moved by one deletion.
  if (mine instanceof OrderedTable) limit += 2 * WIDTH;
  const deletions: Delta<K, V>[] = [];
  const others: Delta<K, V>[] = [];
  const record = (key: K, before: V, after: V, theirKey: K, orderKey?: number): boolean => {
    if (before !== ABSENT && after !== ABSENT && Object.is(key, theirKey)) {
      if (!Object.is(before, after)) others.push({ key, before, after, orderKey });
    } else {
      if (before !== ABSENT) deletions.push({ key, before, after: ABSENT, orderKey });
      if (after !== ABSENT) others.push({ key: theirKey, before: ABSENT, after, orderKey });
    }
    return deletions.length + others.length > limit;
  };
  const visit = (...[key, before, after, theirKey = key]: Difference<K, V>): boolean =>
    record(key, before, after, theirKey);
  let tooMany: boolean;
  try {
    tooMany =
      mine instanceof OrderedTable
        ? orderTree.someDifference<K, V>(
            mine.orderTree,
            (theirs as OrderedTable<K, V>).orderTree,
            (old = NO_ENTRY, fresh) =>
              fresh
                ? record(old.key, old.value, fresh.value, fresh.key, fresh.orderKey)
                : record(old.key, old.value, ABSENT, ABSENT, old.orderKey),
          )
        : someChangeBetween(mine, theirs, visit);
  } catch (error) {
    if (!(mine instanceof BTree && error instanceof TypeError)) throw error;
    deletions.length = others.length = 0;
    tooMany = differencesWithoutOrder(mine, theirs as BTree<K, V>).some((each) => visit(...each));
  }
  if (tooMany) return undefined;
  if (mine instanceof OrderedTable && deletions.length > 0) {
    const deleted = new Map(deletions.map(({ key, before }) => [key, before]));
    for (const delta of others)
      delta.moved = deleted.has(delta.key) && Object.is(deleted.get(delta.key), delta.after);
  }
  return deletions.concat(others);
}

const NO_ENTRY = { orderKey: 0, key: ABSENT, value: ABSENT };

/** How many deltas are replayed in about the time that a pass over the table takes. */
export function deltasWorthReplaying(size: number): number {
  return 16 + size / 64;
}

/**
 * Gives the delta's key a value, or deletes it if that is ABSENT, at the place it has in the
 * source.
 */
export function replay<K, U>(
  table: Table<K, U>,
  { key, orderKey }: Delta<K, unknown>,
  value: U,
  owner: Owner,
): Table<K, U> {
  if (value === ABSENT) return table.delete(key, owner);
  return table instanceof OrderedTable
    ? table.put(key, value, owner, orderKey)
    : table.put(key, value, owner);
}

/** Whether two tables of one kind would look the same to a user. */
export function haveSameEntries<K, V>(a: Table<K, V>, b: Table<K, V>): boolean {
  if (a.size !== b.size) return false;
  if (a instanceof OrderedTable) {
    return orderTree.matches<K, V>(
      a.orderTree,
      (b as OrderedTable<K, V>).orderTree,
      (x, y) => Object.is(x.key, y.key) && Object.is(x.value, y.value),
    );
  }
  if (!(a instanceof BTree)) return !someChangeBetween(a, b, () => true);
  return matches(
    a.root,
    (b as BTree<K, V>).root,
    (myKey, theirKey, mine, theirs) => Object.is(myKey, theirKey) && Object.is(mine, theirs),
  );
}
