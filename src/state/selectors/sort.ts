/* A selector that keeps values sorted, by replaying its input's changes on a B+tree. */
import { isVector } from '../../core/kinds.js';
import type { BaseMap } from '../../collections/keyed/base-map.js';
import { keysOf, valuesOf } from '../../collections/keyed/contents.js';
import { ABSENT, BY_ARRIVAL, type Table } from '../../collections/keyed/table.js';
import type { OrderedTable } from '../../collections/ordered/ordered-table.js';
import { runBetween } from '../../collections/ordered/order-tree/read.js';
import { emptyBTree } from '../../collections/sorted/btree/btree.js';
import { type SortedList, sortedListOf } from '../../collections/sorted/sorted-list.js';
import type { ListTree } from '../../collections/sorted/ties.js';
import type { Vector } from '../../collections/vector/vector.js';
import { searchRange } from '../../sorting/binary-search.js';
import { checkComparator, checkNotKey } from '../../sorting/comparators.js';
import { type Comparator, compareWith, naturalOrder } from '../../sorting/natural.js';
import { type ListNodes, sortedListNodes } from '../diff/list-nodes.js';
import { haveSameElements, noteRuns } from '../diff/same-lists.js';
import { type Delta, deltasBetween, deltasWorthReplaying } from './deltas.js';
import { keyOrderOf } from './key-order.js';
import { changeOfList, type KeyedList, keyedList } from './keyed-list.js';
import { listOfInput, statefulSelector, type State, tableOfInput } from './selector.js';

interface Sorted<V> {
  /** Each value with its tie-breaker: its order key if the input has those, and otherwise its key. */
  readonly tree: ListTree<V>;
  readonly source?: Table<unknown, V>;
  readonly keyed?: KeyedList<V>;
}

/**
 * Makes a selector that gives the values of a map or a Vector as a SortedList, with ties in the
 * order of the input. A call makes O(changes × log n) comparisons between related versions, and
 * otherwise O(n log n).
 * @example sortSelector<number>((a, b) => b - a)(Vector.of(1, 3, 2)); // => SortedList [3, 2, 1]
 */
export function sortSelector<V>(
  comparator?: Comparator<V>,
): <K, W extends V>(input: BaseMap<K, W> | Vector<W>) => SortedList<W> {
  const empty: ListTree<V> = emptyBTree(checkComparator(comparator));
  return statefulSelector<Sorted<V> & State>((input, last) => {
    const sorted = isVector(input)
      ? sortList(empty, listOfInput<V>(input)!, last)
      : sortTable(empty, tableOfInput<unknown, V>(input, 'a Vector or a map'), last);
    const isSame =
      last && haveSameElements(sortedListNodes(last.tree), sortedListNodes(sorted.tree));
    return { ...sorted, result: isSame ? last.result : sortedListOf(sorted.tree) };
  });
}

function sortList<V>(empty: ListTree<V>, list: ListNodes<V>, last?: Sorted<V>): Sorted<V> {
  const change = changeOfList(last?.keyed, list, 2 * deltasWorthReplaying(list.size));
  const tree = change && updated(last!.tree, change.deltas, naturalOrder, naturalOrder);
  if (tree) return { tree, keyed: change.next };
  const keyed = keyedList(list);
  return { tree: loaded(empty, list.elements(0, list.size), keyed.keys.toArray()), keyed };
}

function sortTable<V>(empty: ListTree<V>, source: Table<unknown, V>, last?: Sorted<V>): Sorted<V> {
  const isOrdered = source.order === BY_ARRIVAL;
  const tieOrderOf = (table: Table<unknown, V>): Comparator<unknown> =>
    isOrdered ? naturalOrder : keyOrderOf(table);
  const deltas = deltasBetween(last?.source, source, deltasWorthReplaying(source.size));
  const tree = deltas && updated(last!.tree, deltas, tieOrderOf(last!.source!), tieOrderOf(source));
  if (tree) return { tree, source };
  const tieBreakers = isOrdered
    ? runBetween((source as OrderedTable<unknown, V>).orderTree, 0, source.size).orderKeys
    : keysOf(source);
  return { tree: loaded(empty, valuesOf(source), tieBreakers), source };
}

function loaded<V>(empty: ListTree<V>, values: V[], tieBreakers: unknown[]): ListTree<V> {
  const tree = empty.load(values, tieBreakers, true);
  noteRuns(sortedListNodes(tree));
  return tree;
}

/** Applies the deltas to the tree. Returns undefined if the caller has to sort from scratch. */
function updated<V>(
  tree: ListTree<V>,
  deltas: Delta<unknown, V>[],
  oldTieOrder: Comparator<unknown>,
  newTieOrder: Comparator<unknown>,
): ListTree<V> | undefined {
  const { comparator } = tree;
  const owner = {};
  const search = (value: V, delta: Delta<unknown, V>, tieOrder: Comparator<unknown>): number => {
    const compare: Comparator<[V, unknown]> = (a, b) =>
      compareWith(comparator, a[0], b[0]) || tieOrder(a[1], b[1]);
    const wanted: [V, unknown] = [value, delta.orderKey ?? delta.key];
    return searchRange((rank) => tree.at(rank)!, wanted, compare, 0, tree.size);
  };

  for (const delta of deltas.filter(({ before }) => before !== ABSENT)) {
    const rank = search(delta.before, delta, oldTieOrder);
    // A value that was mutated may no longer be where the comparator looks for it.
    if (rank < 0 || !Object.is(tree.at(rank)![0], delta.before)) return undefined;
    tree = tree.deleteAt(rank, owner);
  }
  for (const delta of deltas.filter(({ after }) => after !== ABSENT)) {
    checkNotKey(comparator, delta.after);
    const rank = search(delta.after, delta, newTieOrder);
    if (rank >= 0 || tree.size === 0) return undefined;
    tree = tree.insertAt(-rank - 1, delta.after, delta.orderKey ?? delta.key, owner);
  }
  return tree;
}
