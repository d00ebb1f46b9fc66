/*
 * The join selector. A change on the left is replayed as `mapSelector` does it. A change on the right
 * goes through the reverse index (see join-index.ts) to the left entries that it affects.
 */
import { checkFunction } from '../../core/checks.js';
import { ABSENT, type Table, type Visitor } from '../../collections/keyed/table.js';
import { map, set } from '../../collections/vector/rrb/update.js';
import { naturalOrder } from '../../sorting/natural.js';
import { type ListNodes, vectorNodes } from '../diff/list-nodes.js';
import { isSame, noteRuns } from '../diff/same-lists.js';
import { deltasBetween, type MapResult, mapResult, replayAll } from './deltas.js';
import { followChanges, IndexBuilder, type Indexed, matchIn } from './join-index.js';
import { keyOrderOf } from './key-order.js';
import { changeOfList, indexOfKey, type KeyedList, keyedList } from './keyed-list.js';
import { replayGaps, treeOfList, type VectorResult, vectorResult } from './lists.js';
import { type Recall, recallOfList, recallOfTable } from './reuse-results.js';
import { listOfInput, statefulPairSelector, tableOfInput } from './selector.js';
import type { JoinSelector } from './types.js';

/**
 * Makes a selector of two collections, `(left, right)`. For each entry of `left`, it looks the
 * foreign key up in the map `right`, and combines the value with that match, or with undefined. The
 * result has the keys and the order of `left`, and is a Vector if that is a Vector or a SortedList.
 * A change on either side calls `combine` once for each entry that it affects, at O(log² n) each.
 * @example
 * const names = joinSelector((id: number) => id, (id, name?: string) => name ?? id);
 * names(Vector.of(1, 2), HashMap.from([[1, 'Ada']])); // => Vector ['Ada', 2]
 */
export function joinSelector<V, F, R, U, K = unknown>(
  foreignKey: (value: V, key: K) => F,
  combine: (value: V, match: R | undefined, key: K) => U,
): JoinSelector<K, V, F, R, U> {
  checkFunction(foreignKey, 'the foreign key');
  checkFunction(combine, 'combine');
  // A list's order keys are private, so its callbacks get no key.
  const forList: Callbacks<number, V, F, R, U> = {
    foreignKey: (value) => (foreignKey as (value: V) => F)(value),
    combine: (value, match) => (combine as (value: V, match: R | undefined) => U)(value, match),
  };
  type State = MapState<K, V, F, R, U> | ListState<V, F, R, U>;
  return statefulPairSelector<State>((left, rightMap, last) => {
    const right = tableOfInput<F, R>(rightMap, 'a map', "the selector's right side");
    const list = listOfInput<V>(left);
    return list
      ? joinList(forList, list, right, last && 'keyed' in last ? last : undefined)
      : joinMap({ foreignKey, combine }, left, right, last && 'source' in last ? last : undefined);
  });
}

interface Callbacks<K, V, F, R, U> {
  readonly foreignKey: Visitor<K, V, F>;
  readonly combine: (value: V, match: R | undefined, key: K) => U;
}

interface MapState<K, V, F, R, U> extends MapResult<K, U>, Indexed<F, K, R> {
  readonly source: Table<K, V>;
}

interface ListState<V, F, R, U> extends VectorResult<U>, Indexed<F, number, R> {
  readonly keyed: KeyedList<V>;
}

/** Replaying this many changes takes about as long as a full pass. */
function replayLimit(size: number): number {
  return 16 + size / 32;
}

/** Computes one entry's result. */
function joining<K, V, F, R, U>(
  { foreignKey, combine }: Callbacks<K, V, F, R, U>,
  right: Table<F, R>,
): Visitor<K, V, U> {
  return (value, key) => combine(value, matchIn(right, foreignKey(value, key)), key);
}

/** Does that in a full pass: it also indexes the entry, and reuses its last result if it can. */
function joiningAll<K, V, F, R, U>(
  { foreignKey, combine }: Callbacks<K, V, F, R, U>,
  builder: IndexBuilder<F, K, R>,
  recall: Recall<K, V, U> | undefined,
): Visitor<K, V, U> {
  return (value, key) => {
    const target = builder.add(foreignKey(value, key), key);
    const known = recall ? recall(value, key) : ABSENT;
    const isReusable = !isSame(known, ABSENT) && (!target || target.isUnchanged);
    return isReusable ? known : combine(value, target?.match, key);
  };
}

function joinMap<K, V, F, R, U>(
  callbacks: Callbacks<K, V, F, R, U>,
  left: unknown,
  right: Table<F, R>,
  previous: MapState<K, V, F, R, U> | undefined,
): MapState<K, V, F, R, U> {
  const source = tableOfInput<K, V>(
    left,
    'a Vector, a SortedList or a map',
    "the selector's left side",
  );
  const last = source.isLike(previous?.source) ? previous : undefined;
  const related = right.isLike(last?.right) ? last : undefined;
  const limit = replayLimit(source.size);
  const deltas = deltasBetween(related?.source, source, limit);
  const orders = [keyOrderOf(related?.source ?? source), keyOrderOf(source)] as const;
  const found =
    deltas && followChanges(related!, right, deltas, callbacks.foreignKey, orders, limit);
  if (!found) {
    const builder = new IndexBuilder<F, K, R>(right, related?.right);
    const recall = recallOfTable(source.size, related?.source, related?.output, true);
    const output = source.mapValues(joiningAll(callbacks, builder, recall));
    return { source, right, index: builder.build(orders[1]), ...mapResult(left, output, last) };
  }

  const join = joining(callbacks, right);
  const fresh = new Set(
    deltas.filter(({ after, moved }) => after !== ABSENT && !moved).map(({ key }) => key),
  );
  const owner = {};
  let output = replayAll(related!.output, deltas, join);
  for (const key of found.affected)
    if (!fresh.has(key)) output = output.put(key, join(source.lookup(key, ABSENT), key), owner);
  return { source, right, index: found.index, ...mapResult(left, output, last) };
}

function joinList<V, F, R, U>(
  callbacks: Callbacks<number, V, F, R, U>,
  list: ListNodes<V>,
  right: Table<F, R>,
  last: ListState<V, F, R, U> | undefined,
): ListState<V, F, R, U> {
  const related = right.isLike(last?.right) ? last : undefined;
  const limit = replayLimit(list.size);
  const change = changeOfList(related?.keyed, list, limit);
  const orders = [naturalOrder, naturalOrder] as const;
  const found =
    change && followChanges(related!, right, change.deltas, callbacks.foreignKey, orders, limit);
  if (!found) {
    const builder = new IndexBuilder<F, number, R>(right, related?.right);
    const recall = recallOfList(list.size, related?.keyed.list, related?.output, true);
    const output = map(
      treeOfList(list),
      joiningAll<number, V, F, R, U>(callbacks, builder, recall),
    );
    noteRuns(vectorNodes(output));
    return {
      keyed: keyedList(list),
      right,
      index: builder.build(naturalOrder),
      ...vectorResult(output, last),
    };
  }

  const { next: keyed, gaps } = change;
  const join = joining(callbacks, right);
  const fresh = new Set(
    gaps.flatMap(([, , j, jEnd]) => Array.from({ length: jEnd - j }, (_, k) => j + k)),
  );
  const output = replayGaps(related!.output, gaps, list, (value) => join(value, 0));
  for (const key of found.affected) {
    const at = indexOfKey(keyed, key);
    if (!fresh.has(at)) set(output, at, join(list.at(at), key), null);
  }
  return { keyed, right, index: found.index, ...vectorResult(output, last) };
}
