/* The merge of SortedLists: my removals and additions are applied to their version. */
import { INTERNAL } from '../../core/internal.js';
import { SortedList } from '../../collections/sorted/sorted-list.js';
import { sortedListNodes } from '../diff/list-nodes.js';
import type { Comparison } from '../equality/deep-equals.js';
import { hunksOf, rowsBetween } from './hunks.js';
import type { Merger, Three } from './merger.js';

type List = SortedList<unknown>;

export function mergeSortedLists({ comparison }: Merger, versions: Three): unknown {
  // A list from another copy of the library is copied. Each of this copy stays as it is.
  const [base, mine, theirs] = (versions as Three<List>).map((list) =>
    SortedList.from(list, list.comparator),
  );
  const [old, next] = [base, mine].map((list) =>
    sortedListNodes(SortedList.unwrap(INTERNAL, list)),
  );
  const hunks = hunksOf(old, next, comparison);
  let result = theirs;
  for (const { from, to } of hunks) {
    for (const value of rowsBetween(old, from, to)) {
      const rank = rankOfEqual(result, value, comparison);
      if (rank >= 0) result = result.deleteAt(rank);
    }
  }
  result = result.addAll(hunks.flatMap(({ rows }) => rows));
  return result === theirs ? versions[2] : result;
}

/** The rank of an element that ties with the value and is deeply equal to it, or -1. O(ties). */
function rankOfEqual(list: List, value: unknown, comparison: Comparison): number {
  const tree = SortedList.unwrap(INTERNAL, list);
  const start = tree.before(value);
  let rank = start - 1;
  const ties = tree.slice(start, tree.through(value));
  return ties.some((_, tie) => (rank++, comparison.equal(value, tie))) ? rank : -1;
}
