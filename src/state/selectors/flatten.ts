/*
 * Joins many tables, the *parts*, into one, and replays their changes on it. Each part has an owner,
 * which is its key in the table of parts. Several parts may have one key. The last of them wins, and
 * an earlier one has to take over when that goes, so all the owners of such a key are recorded.
 */
import { emptyTrie } from '../../collections/hash/champ/trie.js';
import { ABSENT, type Table } from '../../collections/keyed/table.js';
import { fromArray } from '../../collections/vector/rrb/build.js';
import { get, type Tree } from '../../collections/vector/rrb/tree.js';
import { Aggregation, collecting } from '../../toolbox/shared/aggregation.js';
import { diffMaps } from '../diff/diff-maps.js';
import { deltasBetween } from './deltas.js';
import { keyOrderOf, rankIn, withKey, withoutKey } from './key-order.js';

/** `K` is the type of an owner, and `F` that of a key in a part. */
export type Parts<K, F, U> = Table<K, Table<F, U>>;

export interface Flattened<K, F, U> {
  readonly parts: Parts<K, F, U>;
  readonly output: Table<F, U>;
  /** For each key, the owner of the part that gives its value. */
  readonly winners: Table<F, K>;
  /** For each key that several parts have, all their owners, in order. */
  readonly contested: Table<F, Tree<K>>;
}

export function flatten<K, F, U>(parts: Parts<K, F, U>): Flattened<K, F, U> {
  const [keys, values, owners]: [F[], U[], K[]] = [[], [], []];
  parts.forEach((part, owner) =>
    part.forEach((value, key) => (keys.push(key), values.push(value), owners.push(owner))),
  );
  // One trie of indices gives both tables, so the keys are hashed only once.
  const indices = emptyTrie<F, number>().load(
    keys,
    keys.map((_, i) => i),
  );
  const claims = new Aggregation<K, F, K[]>(collecting(), undefined);
  if (indices.size < keys.length) keys.forEach((key, i) => claims.add(key, owners[i], i));
  const isContested = (_: unknown, i: number): boolean => claims.results[i].length > 1;
  return {
    parts,
    output: indices.mapValues((i) => values[i]),
    winners: indices.mapValues((i) => owners[i]),
    contested: emptyTrie<F, Tree<K>>().load(
      claims.keys().filter(isContested),
      claims.results.filter(isContested).map((all) => fromArray(all)),
    ),
  };
}

/** The keys in which some parts differ from their last versions. */
interface Changes<K, F> {
  readonly lost: [owner: K, key: F][];
  readonly gained: [owner: K, key: F][];
  /** The keys that a part still has, with another value. */
  readonly updated: F[];
}

/** Updates `last` for new parts. Gives undefined if `flatten` would be about as fast. */
export function flattenAgain<K, F, U>(
  parts: Parts<K, F, U>,
  last: Flattened<K, F, U>,
): Flattened<K, F, U> | undefined {
  const changes = changesOf(last, parts, 64 + last.output.size / 8);
  if (!changes) return undefined;
  const token = {};
  let { output, winners, contested } = last;
  const ownersOf = (key: F): Tree<K> => {
    const winner = winners.lookup(key, ABSENT);
    return contested.lookup(key, undefined) ?? fromArray(winner === ABSENT ? [] : [winner]);
  };
  const setOwners = (key: F, owners: Tree<K>): void => {
    const { size } = owners;
    winners =
      size > 0 ? winners.put(key, get(owners, size - 1), token) : winners.delete(key, token);
    contested = size > 1 ? contested.put(key, owners, token) : contested.delete(key, token);
  };

  // All losses go first, because only the owners that stay have one order in both versions. The
  // records can be wrong only if a part's own comparator or equivalence tells equal keys apart.
  const [oldOrder, newOrder] = [keyOrderOf(last.parts), keyOrderOf(parts)];
  for (const [owner, key] of changes.lost) {
    const owners = withoutKey(ownersOf(key), owner, oldOrder);
    if (!owners) return undefined;
    setOwners(key, owners);
  }
  for (const [owner, key] of changes.gained) {
    const owners = ownersOf(key);
    if (rankIn(owners, owner, newOrder) >= 0) return undefined;
    setOwners(key, withKey(owners, owner, newOrder));
  }
  const touched = [...changes.lost, ...changes.gained].map(([, key]) => key);
  for (const key of [...touched, ...changes.updated]) {
    const winner = winners.lookup(key, ABSENT);
    const value = winner === ABSENT ? ABSENT : parts.lookup(winner, undefined)!.lookup(key, ABSENT);
    if (value === ABSENT && winner !== ABSENT) return undefined;
    output = value === ABSENT ? output.delete(key, token) : output.put(key, value, token);
  }
  return { parts, output, winners, contested };
}

/** Gives undefined if there are more changes than `limit`. */
function changesOf<K, F, U>(
  last: Flattened<K, F, U>,
  parts: Parts<K, F, U>,
  limit: number,
): Changes<K, F> | undefined {
  const { lost, gained, updated }: Changes<K, F> = { lost: [], gained: [], updated: [] };
  for (const [owner, { before, after, hasMoved }] of changedParts(last.parts, parts)) {
    const room = limit - lost.length - gained.length - updated.length;
    // A part's place matters only for the keys that other parts have too.
    const placeMatters = hasMoved && last.contested.size > 0;
    if (before && before === after) {
      for (const key of contestedKeysOf(last, owner, before)) {
        lost.push([owner, key]);
        gained.push([owner, key]);
      }
    } else if (after?.isLike(before) && !placeMatters) {
      const differences = diffMaps(before, after, room);
      if (!differences) return undefined;
      for (const { key, newKey, before: was, after: now } of differences) {
        const isUpdate = was !== ABSENT && now !== ABSENT && Object.is(key, newKey);
        if (isUpdate) updated.push(key);
        if (!isUpdate && was !== ABSENT) lost.push([owner, key]);
        if (!isUpdate && now !== ABSENT) gained.push([owner, newKey]);
      }
    } else {
      if ((before?.size ?? 0) + (after?.size ?? 0) > room) return undefined;
      before?.forEach((_, key) => lost.push([owner, key]));
      after?.forEach((_, key) => gained.push([owner, key]));
    }
  }
  return { lost, gained, updated };
}

interface PartChange<F, U> {
  readonly before: Table<F, U> | undefined;
  readonly after: Table<F, U> | undefined;
  readonly hasMoved: boolean;
}

/** In an ordered table a move is a deletion and an addition, which this puts together again. */
function changedParts<K, F, U>(
  old: Parts<K, F, U>,
  parts: Parts<K, F, U>,
): Map<K, PartChange<F, U>> {
  const changed = new Map<K, PartChange<F, U>>();
  for (const { key, before, after } of deltasBetween(old, parts, Infinity)!) {
    const deletion = changed.get(key);
    changed.set(key, {
      before: before === ABSENT ? deletion?.before : before,
      after: after === ABSENT ? undefined : after,
      hasMoved: deletion !== undefined,
    });
  }
  return changed;
}

/** It searches the part or the contested keys, whichever is smaller. */
function contestedKeysOf<K, F, U>(last: Flattened<K, F, U>, owner: K, part: Table<F, U>): F[] {
  const { contested } = last;
  const order = keyOrderOf(last.parts);
  const keys: F[] = [];
  if (part.size < contested.size)
    part.forEach((_, key) => contested.lookup(key, undefined) && keys.push(key));
  else contested.forEach((owners, key) => rankIn(owners, owner, order) >= 0 && keys.push(key));
  return keys;
}
