/* The positional operations of OrderedMap and OrderedSet, on a flat table or an ordered table. */
import {
  checkFunction,
  checkIndex,
  clampedIndex,
  isIndex,
  relativeIndex,
} from '../../core/checks.js';
import { toSpliced } from '../../core/portable.js';
import { checkComparator } from '../../sorting/comparators.js';
import type { Comparator } from '../../sorting/natural.js';
import { keyedPlan } from '../../sorting/plan.js';
import { sortedOrder } from '../../sorting/sort.js';
import { keysOf, valuesOf } from '../keyed/contents.js';
import { Flat } from '../keyed/flat.js';
import type { Table, Visitor } from '../keyed/table.js';
import { insertAt } from './order-keys.js';
import { OrderedTable, orderedTableOf, without } from './ordered-table.js';
import { entryAt, rankOf, runBetween } from './order-tree/read.js';

/** The entry at an index, which counts from the end if it is negative. */
export function at<K, V>(table: Table<K, V>, index: number): [K, V] | undefined {
  const rank = relativeIndex(index, table.size);
  if (!isIndex(rank, table.size)) return undefined;
  if (table instanceof Flat) return [table.sharedKeys.keys[rank], table.values[rank]];
  const { key, value } = entryAt((table as OrderedTable<K, V>).orderTree, rank);
  return [key, value];
}

export function indexOf<K, V>(table: Table<K, V>, key: K): number {
  if (table instanceof Flat && Object(key) !== key) return table.sharedKeys.keys.indexOf(key);
  const tree = table.tree() as OrderedTable<K, V>;
  const orderKey = tree.orderKeyOf(key);
  return orderKey === undefined ? -1 : rankOf(tree.orderTree, orderKey);
}

export function slice<K, V>(
  table: Table<K, V>,
  start?: number,
  end: number = table.size,
): Table<K, V> {
  const { size } = table;
  const from = clampedIndex(start, size);
  const to = Math.max(from, clampedIndex(end, size));
  if (!(table instanceof OrderedTable)) {
    let rank = 0;
    return table.filter(() => rank++ >= from && rank <= to);
  }
  const { equivalence, orderTree } = table as OrderedTable<K, V>;
  if (to - from < size / 2) return orderedTableOf(equivalence, runBetween(orderTree, from, to));
  const dropped = runBetween(orderTree, 0, from).keys.concat(runBetween(orderTree, to, size).keys);
  return without(table as OrderedTable<K, V>, dropped);
}

export function insert<K, V>(table: Table<K, V>, index: number, key: K, value: V): Table<K, V> {
  const from = indexOf(table, key);
  checkIndex(index, table.size, from < 0 ? table.size + 1 : table.size);
  if (index === (from < 0 ? table.size : from)) return table.put(key, value, null);
  // Of two equal keys, the one stored first stays.
  if (from >= 0) [key] = at(table, from)!;
  const rest = table.delete(key, null);
  if (rest instanceof OrderedTable) return insertAt(rest as OrderedTable<K, V>, index, key, value);
  const keys = toSpliced(keysOf(rest), index, 0, key);
  return table.load(keys, toSpliced(valuesOf(rest), index, 0, value));
}

export function reverse<K, V>(table: Table<K, V>): Table<K, V> {
  return table.size < 2 ? table : table.load(keysOf(table).reverse(), valuesOf(table).reverse());
}

export function sortBy<K, V, S>(
  table: Table<K, V>,
  by: Visitor<K, V, S>,
  comparator?: Comparator<S>,
): Table<K, V> {
  checkFunction(by, 'the key');
  const [keys, values] = [keysOf(table), valuesOf(table)];
  const plan = keyedPlan((i: number) => by(values[i], keys[i]), checkComparator(comparator));
  const indices = keys.map((_, i) => i);
  const order = sortedOrder(indices, plan);
  const sorted = <T>(items: T[]): T[] => items.map((_, i) => items[order![i]]);
  return order ? table.load(sorted(keys), sorted(values)) : table;
}
