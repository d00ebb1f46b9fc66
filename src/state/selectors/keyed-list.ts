/*
 * Lets a selector treat a list as a sorted map. An index cannot name an element, since an insertion
 * shifts it. So each element gets an order key, as in an OrderedMap, and keeps it between versions.
 */
import { ABSENT } from '../../collections/keyed/table.js';
import { makeRoom } from '../../collections/ordered/order-keys.js';
import { numberRange } from '../../collections/vector/input.js';
import { splice } from '../../collections/vector/rrb/splice.js';
import { clone, get, type Tree } from '../../collections/vector/rrb/tree.js';
import { naturalOrder } from '../../sorting/natural.js';
import { deletedBy, type Gap, insertedBy } from '../diff/gaps.js';
import type { ListNodes } from '../diff/list-nodes.js';
import type { Delta } from './deltas.js';
import { rankIn } from './key-order.js';
import { gapsBetween } from './lists.js';

export interface KeyedList<V> {
  readonly list: ListNodes<V>;
  /** The order key of each element. They ascend. */
  readonly keys: Tree<number>;
}

export interface ListChange<V> {
  readonly next: KeyedList<V>;
  readonly gaps: Gap[];
  /** By order key. An element that got a new order key is deleted and added. */
  readonly deltas: Delta<number, V>[];
}

/** Sorting, grouping or joining a list takes at least this many times as long as mapping it. */
const PASS_COST = 4;

/** Gives each element its index as its order key. O(n). */
export function keyedList<V>(list: ListNodes<V>): KeyedList<V> {
  return { list, keys: numberRange(0, list.size, 1) };
}

export function indexOfKey<V>({ keys }: KeyedList<V>, key: number): number {
  return rankIn(keys, key, naturalOrder);
}

/** Gives undefined if the lists are unrelated, or more than `limit` elements were added and deleted. */
export function changeOfList<V>(
  old: KeyedList<V> | undefined,
  list: ListNodes<V>,
  limit: number,
): ListChange<V> | undefined {
  const gaps = gapsBetween(old?.list, list, PASS_COST);
  if (!old || !gaps || deletedBy(gaps) + insertedBy(gaps) > limit) return undefined;
  const keys = clone(old.keys);
  const deltas = new Map<number, Delta<number, V>>();
  const note = (key: number, before: V, after: V): void => {
    const earlier = deltas.get(key);
    deltas.set(key, { key, newKey: key, before: earlier ? earlier.before : before, after });
  };

  for (const [i, iEnd, j, jEnd] of gaps) {
    // New elements take over the keys of those that they replace.
    for (let k = 0; k < iEnd - i; k++)
      note(get(keys, j + k), old.list.at(i + k), j + k < jEnd ? list.at(j + k) : ABSENT);
    const rank = j + iEnd - i;
    const added = jEnd - rank;
    if (added < 0) splice(keys, jEnd, -added, [], null);
    if (added <= 0) continue;

    // The later gaps are still to come, so the elements after this one are those of the old list.
    const valueAt = (index: number): V =>
      index < jEnd ? list.at(index) : old.list.at(index - jEnd + iEnd);
    const { from, to, low, step } = makeRoom((at) => get(keys, at), keys.size, rank, added);
    for (let at = from; at < to; at++)
      note(get(keys, at), valueAt(at < rank ? at : at + added), ABSENT);
    const fresh = Array.from({ length: to - from + added }, (_, k) => low + (k + 1) * step);
    fresh.forEach((key, k) => note(key, ABSENT, valueAt(from + k)));
    splice(keys, from, to - from, fresh, null);
  }
  const changed = [...deltas.values()].filter(({ before, after }) => !Object.is(before, after));
  return { next: { list, keys }, gaps, deltas: changed };
}
