/* The changes between two ledgers as `diff` tells them: a key can only be added at the end. */
import { sameKey } from '../../core/equivalence.js';
import { ABSENT, type ChangeVisitor } from '../keyed/table.js';
import type { Ledger } from './ordered-table.js';
import { entryAt, keyOf, rankOf, runBetween, valueOf } from './order-tree/read.js';
import { someDifference } from './order-tree/walk.js';

/** Visits the changes in an order in which they turn one ledger into the other. */
export function someAppendingChange<K, V>(
  mine: Ledger<K, V>,
  theirs: Ledger<K, V>,
  visit: ChangeVisitor<K, V>,
): boolean {
  // Their keys stay for as long as they come in my order. From the split on, all are added anew.
  let split = theirs.size;
  const myLabelAt = (rank: number): number =>
    rank < 0 ? -Infinity : (mine.labelOf(entryAt(theirs.log, rank).key) ?? NaN);
  const changes: [key: K, before: V, after: V, theirLabel: number][] = [];

  let checkedTo = 0;
  someDifference(mine.log, theirs.log, (old, fresh) => {
    const stays = old && fresh && sameKey(mine.how, old.key, fresh.key);
    if (old && !stays && theirs.labelOf(old.key) === undefined)
      changes.push([old.key, old.value, ABSENT, -Infinity]);
    if (!fresh || checkedTo > split) return;
    const label = stays ? old.label : mine.labelOf(fresh.key);
    if (label !== undefined) {
      const before = stays ? old.value : valueOf(mine.log, label);
      const key = stays ? old.key : keyOf(mine.log, label);
      if (!Object.is(before, fresh.value)) changes.push([key, before, fresh.value, fresh.label]);
    }
    if (stays) return;
    // The order can only break just before or just after an entry whose label is not mine.
    const rank = rankOf(theirs.log, fresh.label);
    for (
      checkedTo = Math.max(checkedTo, rank);
      checkedTo <= Math.min(rank + 1, split - 1);
      checkedTo++
    ) {
      if (!(myLabelAt(checkedTo) > myLabelAt(checkedTo - 1))) split = checkedTo;
    }
  });

  const { labels, keys, items } = runBetween(theirs.log, split, theirs.size);
  const firstAdded = labels[0] ?? Infinity;
  return (
    changes.some(
      ([key, before, after, label]) => label < firstAdded && visit(key, before, after),
    ) ||
    keys.some((key, i) => {
      const label = mine.labelOf(key);
      const stopped =
        label !== undefined && visit(keyOf(mine.log, label), valueOf(mine.log, label), ABSENT);
      return stopped || visit(key, ABSENT, items[i]);
    })
  );
}
