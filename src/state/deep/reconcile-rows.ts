/* Takes the rows that `reconcile` has to compare out of two lists, and puts the results back. */
import { checkAllocation } from '../../core/checks.js';
import { SortedList } from '../../collections/sorted/sorted-list.js';
import { Vector } from '../../collections/vector/vector.js';
import { type Container, contentsOf, haveSameContents } from '../containers/container.js';
import { ARRAY } from '../containers/natives.js';
import { diff } from '../diff/diff.js';
import { patch } from '../diff/patch.js';

interface ListRows {
  readonly olds: unknown[];
  readonly news: unknown[];
  /** The index of each new row in its list. */
  readonly indexes: unknown[];
  withRows(rows: unknown[]): unknown;
}

export function rowsToReconcile(container: Container, old: unknown, fresh: unknown): ListRows {
  const isLike =
    old instanceof SortedList
      ? fresh instanceof SortedList && old.comparator === fresh.comparator
      : old instanceof Vector && fresh instanceof Vector;
  if (isLike) return unsharedRows(container, old as Vector<unknown>, fresh as Vector<unknown>);
  const [news, indexes] = contentsOf(container, fresh);
  const withRows = (rows: unknown[]): unknown =>
    haveSameContents(ARRAY, rows, news) ? fresh : container.rebuild(fresh, rows, indexes);
  return { olds: contentsOf(container, old)[0], news, indexes, withRows };
}

/** For two Vectors or SortedLists: only the rows outside the nodes that they share. */
function unsharedRows(
  container: Container,
  old: Vector<unknown>,
  fresh: Vector<unknown>,
): ListRows {
  const splices = diff(old, fresh);
  const [olds, news, indexes]: unknown[][] = [[], [], []];
  for (const { index, deleteCount, values } of splices) {
    const from = index - news.length + olds.length;
    checkAllocation(olds.length + deleteCount);
    for (let i = 0; i < deleteCount; i++) olds.push(container.get(old, from + i));
    values.forEach((value, i) => (news.push(value), indexes.push(index + i)));
  }
  const withRows = (rows: unknown[]): unknown => {
    if (haveSameContents(ARRAY, rows, news)) return patch(old, splices);
    let taken = 0;
    const take = (count: number): unknown[] => rows.slice(taken, (taken += count));
    const reconciled = splices.map((each) => ({ ...each, values: take(each.values.length) }));
    // Some rows may be back in their old place. A second diff finds those, and keeps their nodes.
    return patch(old, diff(old, patch(old, reconciled)));
  };
  return { olds, news, indexes, withRows };
}
