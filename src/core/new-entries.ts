/*
 * Finds the entries that one version of a collection has and another lacks, skipping shared nodes.
 * Unlike a diff it compares no keys and keeps no order, so one algorithm serves every tree.
 * `produce` calls it through each collection's MAP_NEW method, and so bundles no tree code.
 */
import { isObject } from './kinds.js';

/** The method's key uses `Symbol.for`, so `produce` from another copy of the library finds it. */
export const MAP_NEW: unique symbol = /*@__PURE__*/ Symbol.for('perennial.mapNew');

/** Returns a value's replacement. `old` is the related version's value for that key, if known. */
export type ValueMapper = (value: unknown, key: unknown, old?: unknown) => unknown;

/** Returns the replacement for a key, a set's member or a SortedList's element. */
export type KeyMapper = (key: unknown) => unknown;

export interface MapsNew {
  /**
   * Looks among `candidates` for a version that shares most nodes with this one, and maps at least
   * the entries which that version lacks. If there is no such version, it maps all entries.
   */
  [MAP_NEW](candidates: readonly unknown[], mapValue: ValueMapper, mapKey: KeyMapper): unknown;
}

type NewEntry = [key: unknown, value: unknown, old?: unknown];

/** A node of any kind of tree, as `newEntries` sees it. */
export interface Subtree {
  readonly node: object;
  /** A node is higher than its children, and has the same height in every tree that shares it. */
  readonly height: number;
  /** Appends the node's children and its own entries to the two arrays. */
  open(children: Subtree[], entries: NewEntry[]): void;
}

/**
 * The entries of `tree` whose key or value is an object, leaving out most that a candidate has too.
 * Returns undefined if no candidate shares enough nodes with `tree`. O(changes × log n).
 */
export function newEntries<T extends { readonly size: number }>(
  tree: T,
  candidates: readonly T[],
  rootsOf: (tree: T) => Subtree[],
): NewEntry[] | undefined {
  const { size } = tree;
  // The limit grows in steps, so little is spent on unrelated candidates if a related one exists.
  for (let limit = FIRST_LIMIT; limit <= FIRST_LIMIT + size / 64; limit *= 8)
    for (const candidate of candidates) {
      // If the tree is far smaller than the candidate, reading all of the tree is faster.
      const isNear = candidate.size <= 8 * (size + FIRST_LIMIT);
      const entries = isNear && compare(rootsOf(tree), rootsOf(candidate), limit);
      if (entries) return entries;
    }
  return undefined;
}

/** A larger limit wastes more work on unrelated candidates, and a smaller one needs more rounds. */
const FIRST_LIMIT = 16;

/** Compares level by level. Returns undefined if a level has more than `limit` unshared nodes. */
function compare(mine: Subtree[], theirs: Subtree[], limit: number): NewEntry[] | undefined {
  const entries: NewEntry[][] = [[], []];
  for (let rows = [mine, theirs]; rows[0].length > 0;) {
    const nodes = rows.map((row) => new Set(row.map(({ node }) => node)));
    rows = rows.map((row, side) => row.filter(({ node }) => !nodes[1 - side].has(node)));
    if (rows[0].length > limit) return undefined;
    // Open only the highest nodes, so that a shared node appears on both sides in the same round.
    const top = rows.flat().reduce((most, { height }) => Math.max(most, height), -Infinity);
    rows = rows.map((row, side) => {
      const next: Subtree[] = [];
      for (const subtree of row) {
        if (subtree.height < top) next.push(subtree);
        else subtree.open(next, entries[side]);
      }
      return next;
    });
  }
  const olds = new Map(entries[1] as [unknown, unknown][]);
  const known = new Set(entries[1].flat());
  return entries[0]
    .filter((entry) => entry.some((part) => isObject(part) && !known.has(part)))
    .map(([key, value]) => [key, value, olds.get(key)]);
}
