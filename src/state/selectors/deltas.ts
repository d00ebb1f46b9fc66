/* The changes to a selector's input map, and how to replay them on a table derived from it. */
import type { Owner } from '../../core/owner.js';
import { WIDTH } from '../../core/width.js';
import { mapWithTable } from '../../collections/keyed/base-map.js';
import { ABSENT, BY_HASH, type Table, type Visitor } from '../../collections/keyed/table.js';
import { OrderedTable } from '../../collections/ordered/ordered-table.js';
import { type Difference, diffMaps } from '../diff/diff-maps.js';
import { everyTreePosition } from '../equality/unshared.js';

export interface Delta<K, V> extends Difference<K, V> {
  /** Marks an addition whose key and value were deleted at another place of an ordered map. */
  moved?: boolean;
}

/**
 * The result of `diffMaps` with the deletions first. If 'a' was replaced by the equivalent 'A',
 * that becomes a deletion and an addition, so that the selector's result gets the new key. Gives
 * undefined if there is no old table of the same kind, or more than about `limit` differences.
 */
export function deltasBetween<K, V>(
  old: Table<K, V> | undefined,
  next: Table<K, V>,
  limit: number,
): Delta<K, V>[] | undefined {
  if (!next.isLike(old)) return undefined;
  // A small ordered map is renumbered each time it is converted to a tree, so one deletion seems to
  // move all later entries. The extra 2 * WIDTH allows a deletion and an addition for each.
  const differences = diffMaps(old, next, old instanceof OrderedTable ? limit + 2 * WIDTH : limit);
  if (!differences) return undefined;
  const [deletions, others]: Delta<K, V>[][] = [[], []];
  for (const each of differences) {
    if (Object.is(each.key, each.newKey)) (each.after === ABSENT ? deletions : others).push(each);
    else {
      deletions.push({ ...each, after: ABSENT });
      others.push({ ...each, key: each.newKey, before: ABSENT });
    }
  }
  if (old instanceof OrderedTable && deletions.length > 0) {
    const deleted = new Map(deletions.map(({ key, before }) => [key, before]));
    for (const delta of others)
      delta.moved = deleted.has(delta.key) && Object.is(deleted.get(delta.key), delta.after);
  }
  return deletions.concat(others);
}

/** Replaying this many deltas takes about as long as a full pass over a table of this size. */
export function deltasWorthReplaying(size: number): number {
  return 16 + size / 64;
}

/**
 * Replays the deltas on a table that holds `compute` of each entry, or lacks the key where that is
 * ABSENT. An entry that only moved keeps its result.
 */
export function replayAll<K, V, U>(
  output: Table<K, U>,
  deltas: readonly Delta<K, V>[],
  compute: Visitor<K, V, U>,
): Table<K, U> {
  const owner = {};
  return deltas.reduce((table, delta) => {
    const { key, after, moved } = delta;
    const value = moved
      ? output.lookup(key, ABSENT)
      : after === ABSENT
        ? ABSENT
        : compute(after, key);
    return replay(table, delta, value, owner);
  }, output);
}

/** Sets the delta's key, at the position it has in the source, or deletes it for ABSENT. */
export function replay<K, U>(
  table: Table<K, U>,
  { key, orderKey }: Delta<K, unknown>,
  value: U,
  owner: Owner,
): Table<K, U> {
  if (value === ABSENT) return table.delete(key, owner);
  return table instanceof OrderedTable
    ? table.put(key, value, owner, orderKey)
    : table.put(key, value, owner);
}

/** Whether two tables of one kind would look the same to a user. */
export function haveSameEntries<K, V>(a: Table<K, V>, b: Table<K, V>): boolean {
  if (a.size !== b.size) return false;
  if (a.order === BY_HASH) return diffMaps(a, b, 0) !== undefined;
  return everyTreePosition(a, b, (x, y, aKey, bKey) => Object.is(aKey, bKey) && Object.is(x, y));
}

export interface MapResult<K, U> {
  readonly output: Table<K, U>;
  readonly result: unknown;
}

/** Wraps a table in a map of the class of `model`, or keeps the last map if that looks the same. */
export function mapResult<K, U>(
  model: unknown,
  output: Table<K, U>,
  last?: MapResult<K, U>,
): MapResult<K, U> {
  const isSame = last && haveSameEntries(output, last.output);
  return { output, result: isSame ? last.result : mapWithTable(model, output) };
}
