/*
 * The reverse index of a join: for each foreign key, the keys of the left entries that have it. It
 * compares foreign keys as the right side does. Each list of keys is in the order of the left side,
 * in which a full pass meets them, so building it takes no sort and no hashing.
 */
import { agreesWithEquals } from '../../core/equivalence.js';
import { emptyTrie } from '../../collections/hash/champ/trie.js';
import { ABSENT, BY_KEY, type Table, type Visitor } from '../../collections/keyed/table.js';
import { fromArray } from '../../collections/vector/rrb/build.js';
import { smallTree, type Tree } from '../../collections/vector/rrb/tree.js';
import type { Comparator } from '../../sorting/natural.js';
import { Aggregation } from '../../toolbox/shared/aggregation.js';
import { type Delta, deltasBetween } from './deltas.js';
import { withKey, withoutKey } from './key-order.js';

export type Index<F, K> = Table<F, Tree<K>>;

/** A comparator or a custom equivalence may throw on null, so under those it matches nothing. */
function canMatch<F, R>(right: Table<F, R>, foreignKey: F): boolean {
  return foreignKey != null || (right.order !== BY_KEY && agreesWithEquals(right.equivalence));
}

export function matchIn<F, R>(right: Table<F, R>, foreignKey: F): R | undefined {
  return canMatch(right, foreignKey) ? right.lookup(foreignKey, undefined) : undefined;
}

/** What a full pass knows of one foreign key. */
interface Target<K, R> {
  readonly keys: K[];
  readonly match: R | undefined;
  /** Whether the last right side had the same match. */
  readonly isUnchanged: boolean;
}

/** Builds the index during a full pass, and looks each foreign key up only once. */
export class IndexBuilder<F, K, R> {
  private readonly right: Table<F, R>;
  private readonly targets: Aggregation<K, F, Target<K, R>>;

  constructor(right: Table<F, R>, lastRight: Table<F, R> | undefined) {
    this.right = right;
    const first = (key: K, _: number, foreignKey: F): Target<K, R> => {
      const match = right.lookup(foreignKey, undefined);
      return {
        keys: [key],
        match,
        isUnchanged: !!lastRight && hadMatch(lastRight, foreignKey, match),
      };
    };
    const next = (target: Target<K, R>, key: K): Target<K, R> => (target.keys.push(key), target);
    this.targets = new Aggregation({ first, next }, right.equivalence);
  }

  /** Gives undefined for a foreign key that cannot match. */
  add(foreignKey: F, key: K): Target<K, R> | undefined {
    return canMatch(this.right, foreignKey) ? this.targets.add(foreignKey, key, 0) : undefined;
  }

  /** Gives undefined if the foreign keys have no order. The next change then takes a full pass. */
  build(order: Comparator<K>): Index<F, K> | undefined {
    return ifOrderable(this.right, () => this.loaded(order));
  }

  private loaded(order: Comparator<K>): Index<F, K> {
    const { right, targets } = this;
    const model = (right.order === BY_KEY ? right : emptyTrie(right.equivalence)) as Index<F, K>;
    const foreignKeys = targets.keys();
    const index = model.load(
      foreignKeys,
      targets.results.map(({ keys }) => fromArray(keys)),
    );
    if (index.size === foreignKeys.length) return index;
    // The right side's comparator ties some foreign keys that are not equal, so their lists merge.
    const merged = index.mapValues((): K[][] => []);
    foreignKeys.forEach((each, i) => merged.lookup(each, undefined)!.push(targets.results[i].keys));
    return merged.mapValues((lists) => fromArray(lists.flat().sort(order) as K[]));
  }
}

function hadMatch<F, R>(lastRight: Table<F, R>, foreignKey: F, match: R | undefined): boolean {
  return !!ifOrderable(lastRight, () => Object.is(lastRight.lookup(foreignKey, undefined), match));
}

/**
 * The keys of two versions of a sorted map, or the foreign keys among themselves, may have no order,
 * as numbers and strings do not. That is no error in a join, so this gives undefined for it.
 */
function ifOrderable<F, R, T>(right: Table<F, R>, action: () => T): T | undefined {
  try {
    return action();
  } catch (error) {
    if (right.order === BY_KEY && error instanceof TypeError) return undefined;
    throw error;
  }
}

/** The right side of a join, and the index of the left side. */
export interface Indexed<F, K, R> {
  readonly right: Table<F, R>;
  readonly index: Index<F, K> | undefined;
}

/**
 * Updates the index, and finds the left keys that the right side's changes affect. Gives undefined
 * if the caller has to make a full pass.
 * @param orders Compare the keys of the old left side, and of the new.
 */
export function followChanges<F, K, V, R>(
  last: Indexed<F, K, R>,
  right: Table<F, R>,
  deltas: readonly Delta<K, V>[],
  foreignKeyOf: Visitor<K, V, F>,
  orders: readonly [Comparator<K>, Comparator<K>],
  limit: number,
): { index: Index<F, K>; affected: K[] } | undefined {
  return ifOrderable(right, () => {
    const index = last.index && reindexed(last.index, right, deltas, foreignKeyOf, orders);
    const affected = index && affectedKeys(index, last.right, right, limit);
    return affected && { index, affected };
  });
}

/**
 * Applies the left side's changes to the index. Gives undefined if an entry is not where its foreign
 * key says, as when a value was mutated; the caller then makes a full pass.
 */
function reindexed<F, K, V, R>(
  index: Index<F, K>,
  right: Table<F, R>,
  deltas: readonly Delta<K, V>[],
  foreignKeyOf: Visitor<K, V, F>,
  [oldOrder, newOrder]: readonly [Comparator<K>, Comparator<K>],
): Index<F, K> | undefined {
  const owner = {};
  const indexedAs = (value: V, key: K): F => {
    const foreignKey = value === ABSENT ? ABSENT : foreignKeyOf(value, key);
    return canMatch(right, foreignKey) ? foreignKey : ABSENT;
  };
  const moves = deltas
    .map(({ key, before, after }) => ({
      key,
      from: indexedAs(before, key),
      to: indexedAs(after, key),
    }))
    .filter(({ from, to }) => !Object.is(from, to));
  // All removals go first, because only the keys that stay have one order in both versions.
  for (const { key, from } of moves.filter(({ from }) => from !== ABSENT)) {
    const keys = withoutKey(index.lookup(from, smallTree<K>()), key, oldOrder);
    if (!keys) return undefined;
    index = keys.size > 0 ? index.put(from, keys, owner) : index.delete(from, owner);
  }
  for (const { key, to } of moves.filter(({ to }) => to !== ABSENT))
    index = index.put(to, withKey(index.lookup(to, smallTree<K>()), key, newOrder), owner);
  return index;
}

/** The keys of the left entries whose match has changed, or undefined if there are over `limit`. */
function affectedKeys<F, K, R>(
  index: Index<F, K>,
  lastRight: Table<F, R>,
  right: Table<F, R>,
  limit: number,
): K[] | undefined {
  const deltas = deltasBetween(lastRight, right, limit);
  if (!deltas) return undefined;
  const lists = new Set<Tree<K>>();
  let count = 0;
  for (const { key } of deltas) {
    const keys = index.lookup(key, undefined);
    // An entry that only moved, or whose key was respelled, still gives the same match.
    if (!keys || lists.has(keys) || hadMatch(lastRight, key, right.lookup(key, undefined)))
      continue;
    if ((count += keys.size) > limit) return undefined;
    lists.add(keys);
  }
  return [...lists].flatMap((keys) => keys.toArray());
}
