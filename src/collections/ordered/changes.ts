/* The changes between two ledgers as `diff` tells them: a key can only be added at the end. */
import { sameKey } from '../../core/equivalence.js';
import { ABSENT, type ChangeVisitor } from '../keyed/table.js';
import type { OrderedTable } from './ordered-table.js';
import { entryAt, keyOf, rankOf, runBetween, valueOf } from './order-tree/read.js';
import { someDifference } from './order-tree/walk.js';

/** Visits the changes in an order in which they turn one ledger into the other. */
export function someAppendingChange<K, V>(
  mine: OrderedTable<K, V>,
  theirs: OrderedTable<K, V>,
  visit: ChangeVisitor<K, V>,
): boolean {
  // Their keys stay for as long as they come in my order. From the split on, all are added anew.
  let split = theirs.size;
  const myOrderKeyAt = (rank: number): number =>
    rank < 0 ? -Infinity : (mine.orderKeyOf(entryAt(theirs.orderTree, rank).key) ?? NaN);
  const changes: [key: K, before: V, after: V, theirOrderKey: number][] = [];

  let checkedTo = 0;
  someDifference(mine.orderTree, theirs.orderTree, (old, fresh) => {
    const stays = old && fresh && sameKey(mine.equivalence, old.key, fresh.key);
    if (old && !stays && theirs.orderKeyOf(old.key) === undefined)
      changes.push([old.key, old.value, ABSENT, -Infinity]);
    if (!fresh || checkedTo > split) return;
    const orderKey = stays ? old.orderKey : mine.orderKeyOf(fresh.key);
    if (orderKey !== undefined) {
      const before = stays ? old.value : valueOf(mine.orderTree, orderKey);
      const key = stays ? old.key : keyOf(mine.orderTree, orderKey);
      if (!Object.is(before, fresh.value)) changes.push([key, before, fresh.value, fresh.orderKey]);
    }
    if (stays) return;
    // The order can only break just before or just after an entry whose label is not mine.
    const rank = rankOf(theirs.orderTree, fresh.orderKey);
    for (
      checkedTo = Math.max(checkedTo, rank);
      checkedTo <= Math.min(rank + 1, split - 1);
      checkedTo++
    ) {
      if (!(myOrderKeyAt(checkedTo) > myOrderKeyAt(checkedTo - 1))) split = checkedTo;
    }
  });

  const { orderKeys, keys, items } = runBetween(theirs.orderTree, split, theirs.size);
  const firstAdded = orderKeys[0] ?? Infinity;
  return (
    changes.some(
      ([key, before, after, orderKey]) => orderKey < firstAdded && visit(key, before, after),
    ) ||
    keys.some((key, i) => {
      const orderKey = mine.orderKeyOf(key);
      const stopped =
        orderKey !== undefined &&
        visit(keyOf(mine.orderTree, orderKey), valueOf(mine.orderTree, orderKey), ABSENT);
      return stopped || visit(key, ABSENT, items[i]);
    })
  );
}
