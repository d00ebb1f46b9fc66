/* The groups of a `groupSelector`, and the HashMap that shows them. Maps and lists share this. */
import type { KeyEquivalence } from '../../core/equivalence.js';
import { emptyTrie } from '../../collections/hash/champ/trie.js';
import { HashMap } from '../../collections/hash/hash-map.js';
import { mapWithTable } from '../../collections/keyed/base-map.js';
import { ABSENT, type Table } from '../../collections/keyed/table.js';

/** `P` is the selector's own form of a group's contents. */
export interface Group<G, P> {
  readonly id: G;
  readonly part: P;
  /** The collection that the result holds. */
  readonly shown: unknown;
}

export interface Groups<G, P> {
  readonly groups: Table<G, Group<G, P>>;
  readonly result: HashMap<G, unknown>;
}

export interface PartKind<P> {
  /** The part to keep if the two look the same to a user, and otherwise undefined. */
  unchanged(old: P, part: P): P | undefined;
  show(part: P): unknown;
}

function nextGroup<G, P>(kind: PartKind<P>, id: G, part: P, old?: Group<G, P>): Group<G, P> {
  const kept = old && kind.unchanged(old.part, part);
  return kept ? { ...old, part: kept } : { id, part, shown: kind.show(part) };
}

/** Makes all the groups anew, but keeps each of the last ones that looks the same. */
export function allGroups<G, P>(
  kind: PartKind<P>,
  equivalence: KeyEquivalence<G>,
  ids: readonly G[],
  parts: readonly P[],
  last: Groups<G, P> | undefined,
): Groups<G, P> {
  let isSame = last?.groups.size === ids.length;
  const made = ids.map((id, i) => {
    const old = last?.groups.lookup(id, undefined);
    const group = nextGroup(kind, id, parts[i], old);
    isSame &&= group.shown === old?.shown;
    return group;
  });
  const groups = emptyTrie<G, Group<G, P>>(equivalence).load(
    made.map(({ id }) => id),
    made,
  );
  if (isSame) return { groups, result: last!.result };
  const shown = groups.mapValues((group) => group.shown);
  return { groups, result: mapWithTable(HashMap.empty(), shown) };
}

/**
 * Replaces the groups that a change has touched.
 * @param firstIdOf The id of a part's first value, which names the group; ABSENT if it has none.
 */
export function changedGroups<G, P>(
  kind: PartKind<P>,
  touched: Table<G, P>,
  firstIdOf: (part: P) => G,
  last: Groups<G, P>,
): Groups<G, P> {
  const owner = {};
  let { groups, result } = last;
  touched.forEach((part, id) => {
    const old = last.groups.lookup(id, undefined);
    const firstId = firstIdOf(part);
    const group = firstId === ABSENT ? undefined : nextGroup(kind, firstId, part, old);
    // Ids can be equal without being identical, and `set` would keep the old one.
    if (!group || !Object.is(group.id, old?.id)) result = result.delete(id);
    if (group) result = result.set(group.id, group.shown);
    groups = group ? groups.put(id, group, owner) : groups.delete(id, owner);
  });
  return { groups, result };
}
