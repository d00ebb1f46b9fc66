import { ABSENT, BY_ARRIVAL, type Table } from '../../collections/keyed/table.js';
import * as read from '../../collections/ordered/order-tree/read.js';
import type { OrderedTable } from '../../collections/ordered/ordered-table.js';
import { type Difference, diffMaps } from './diff-maps.js';

/**
 * The differences between two like tables, such that plain `set` and `delete` calls can apply them.
 * In an ordered table `set` adds only at the end. So the entries of `after` stay for as long as
 * they come in their old order, and all from the first that does not are deleted and added again.
 */
export function diffAsAppends<K, V>(before: Table<K, V>, after: Table<K, V>): Difference<K, V>[] {
  const differences = diffMaps(before, after);
  const isUpdate = (each: Difference<K, V>): boolean =>
    each.before !== ABSENT && each.after !== ABSENT;
  if (before.order !== BY_ARRIVAL || differences.every(isUpdate)) return differences;

  const [old, next] = [before.tree(), after.tree()] as OrderedTable<K, V>[];
  const oldOrderKeyAt = (rank: number): number =>
    rank < 0 ? -Infinity : (old.orderKeyOf(read.entryAt(next.orderTree, rank).key) ?? NaN);
  let staying = next.size;
  let checked = 0;
  for (const { before, orderKey } of differences) {
    if (before !== ABSENT || checked > staying) continue;
    // The old order can break only just before or just after an entry with a new order key.
    const rank = read.rankOf(next.orderTree, orderKey!);
    for (checked = Math.max(checked, rank); checked <= rank + 1 && checked < staying; checked++)
      if (!(oldOrderKeyAt(checked) > oldOrderKeyAt(checked - 1))) staying = checked;
  }

  const { orderKeys, keys, items } = read.runBetween(next.orderTree, staying, next.size);
  const result: Difference<K, V>[] = [];
  /** If `old` has the key, reports that its value becomes `after`. */
  const update = (given: K, after: V): void => {
    const orderKey = old.orderKeyOf(given);
    if (orderKey === undefined) return;
    const [key, before] = [
      read.keyOf(old.orderTree, orderKey),
      read.valueOf(old.orderTree, orderKey),
    ];
    if (!Object.is(before, after)) result.push({ key, newKey: key, before, after });
  };
  for (const each of differences) {
    if (each.after === ABSENT) {
      if (next.orderKeyOf(each.key) === undefined) result.push(each);
    } else if (each.orderKey! < (orderKeys[0] ?? Infinity)) {
      if (isUpdate(each)) result.push(each);
      else update(each.key, each.after);
    }
  }
  keys.forEach((key, i) => {
    update(key, ABSENT);
    result.push({ key, newKey: key, before: ABSENT, after: items[i] });
  });
  return result;
}
