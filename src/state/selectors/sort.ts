/* A selector that keeps a map's values sorted, by replaying the map's changes on a B+tree. */
import { hashKey } from '../../core/equivalence.js';
import { compareColliding } from '../../collections/hash/champ/collision-order.js';
import { compareHashes } from '../../collections/hash/champ/node.js';
import { type BaseMap, tableOfMap } from '../../collections/keyed/base-map.js';
import { keysOf, valuesOf } from '../../collections/keyed/contents.js';
import { ABSENT, type Table } from '../../collections/keyed/table.js';
import { searchRange } from '../../sorting/binary-search.js';
import { checkComparator } from '../../sorting/comparators.js';
import { type Comparator, compareWith, naturalOrder } from '../../sorting/natural.js';
import { OrderedTable } from '../../collections/ordered/ordered-table.js';
import { runBetween } from '../../collections/ordered/order-tree/read.js';
import { BTree, emptyBTree } from '../../collections/sorted/btree/btree.js';
import { type SortedList, sortedListOf } from '../../collections/sorted/sorted-list.js';
import type { ListTree } from '../../collections/sorted/ties.js';
import { type Delta, deltasBetween, deltasWorthReplaying } from './deltas.js';
import { sortedListNodes } from '../diff/list-nodes.js';
import { haveSameElements, noteRuns } from '../diff/same-lists.js';
import { statefulSelector, type State, tableOfInput } from './selector.js';

interface SortState<V> extends State {
  /** Each value with its tie-breaker, which is its key, or its order key in an ordered map. */
  readonly tree: ListTree<V>;
}

/**
 * A selector that gives a map's values as a SortedList, with ties in the order of the map. Between
 * related versions it makes O(changes × log n) comparisons.
 */
export function sortSelector<V>(
  comparator?: Comparator<V>,
): <K, W extends V>(map: BaseMap<K, W>) => SortedList<W> {
  const empty: ListTree<V> = emptyBTree(checkComparator(comparator));
  const sorted = (source: Table<unknown, V>): ListTree<V> => {
    const tieBreakers =
      source instanceof OrderedTable
        ? runBetween(source.orderTree, 0, source.size).orderKeys
        : keysOf(source);
    const tree = empty.load(valuesOf(source), tieBreakers, true);
    noteRuns(sortedListNodes(tree));
    return tree;
  };
  return statefulSelector<SortState<V>>((input, last) => {
    const source = tableOfInput<unknown, V>(input);
    const lastSource = tableOfMap<unknown, V>(last?.input)?.tree();
    const deltas =
      last &&
      source.isLike(lastSource) &&
      deltasBetween(lastSource, source, deltasWorthReplaying(source.size));
    const tree = (deltas && updated(last.tree, deltas, iterationOrder(source))) || sorted(source);
    const unchanged = last && haveSameElements(sortedListNodes(last.tree), sortedListNodes(tree));
    return { input, tree, result: unchanged ? last.result : sortedListOf(tree) };
  });
}

/** Applies the deltas to the tree. Returns undefined if the caller has to sort from scratch. */
function updated<V>(
  tree: ListTree<V>,
  deltas: Delta<unknown, V>[],
  breakTie: Comparator<unknown>,
): ListTree<V> | undefined {
  const { comparator } = tree;
  const owner = {};
  const compare: Comparator<[V, unknown]> = (a, b) =>
    compareWith(comparator, a[0], b[0]) || breakTie(a[1], b[1]);
  const search = (value: V, { key, orderKey }: Delta<unknown, V>): number =>
    searchRange((rank) => tree.at(rank)!, [value, orderKey ?? key], compare, 0, tree.size);

  for (const delta of deltas.filter(({ before }) => before !== ABSENT)) {
    const rank = search(delta.before, delta);
    // A value that was mutated may no longer be where the comparator looks for it.
    if (rank < 0 || !Object.is(tree.at(rank)![0], delta.before)) return undefined;
    tree = tree.deleteAt(rank, owner);
  }
  for (const delta of deltas.filter(({ after }) => after !== ABSENT)) {
    const rank = search(delta.after, delta);
    if (rank >= 0 || tree.size === 0) return undefined;
    tree = tree.insertAt(-rank - 1, delta.after, delta.orderKey ?? delta.key, owner);
  }
  return tree;
}

/** Compares two tie-breakers by the order in which the map iterates over their entries. */
function iterationOrder<V>(table: Table<unknown, V>): Comparator<unknown> {
  if (table instanceof OrderedTable) return naturalOrder;
  if (table instanceof BTree) return table.comparator;
  const { equivalence } = table;
  return (a, b) =>
    compareHashes(hashKey(equivalence, a), hashKey(equivalence, b)) ||
    compareColliding(a, b, equivalence);
}
