/*
 * What one version of a collection holds that another does not, found without entering the nodes that
 * they share. Unlike a diff it compares no keys and keeps no order, so one small algorithm serves every
 * tree. `produce` reaches it through a method of each collection, and so needs no tree in its bundle.
 */
import { isObject } from './kinds.js';

/** The key of that method. It is registered, so that the drafts of another loaded copy find it too. */
export const MAP_NEW: unique symbol = /*@__PURE__*/ Symbol.for('perennial.mapNew');

/** Gives what is to stand in place of a value. `old` is the relative's value under that key, if it is near. */
export type ValueMapper = (value: unknown, key: unknown, old?: unknown) => unknown;

/** Gives what is to stand in place of a key, a set's member or a SortedList's element. */
export type KeyMapper = (key: unknown) => unknown;

export interface MapsNew {
  /**
   * The collection with the mappers applied to the entries that a relative lacks, and perhaps to some
   * more. The relative is sought among the candidates. If there is none, all entries are mapped.
   */
  [MAP_NEW](candidates: readonly unknown[], mapValue: ValueMapper, mapKey: KeyMapper): unknown;
}

type NewEntry = [key: unknown, value: unknown, old?: unknown];

export interface Subtree {
  readonly node: object;
  /** A node is higher than its children, and has the same height in every tree that shares it. */
  readonly height: number;
  /** Lists its children and its own entries. */
  open(children: Subtree[], entries: NewEntry[]): void;
}

/**
 * The entries of a tree that have an object for a key or a value, less most of those that one of
 * the candidates has too. Undefined if none of them is a near relative. O(changes × log n).
 */
export function newEntries<T extends { readonly size: number }>(
  tree: T,
  candidates: readonly T[],
  rootsOf: (tree: T) => Subtree[],
): NewEntry[] | undefined {
  const { size } = tree;
  // The limit grows by steps, so that an unrelated candidate costs little if there is a near one.
  for (let limit = FIRST_LIMIT; limit <= FIRST_LIMIT + size / 64; limit *= 8)
    for (const candidate of candidates) {
      // A tree that is far smaller than its relative is quicker to read whole.
      const isNear = candidate.size <= 8 * (size + FIRST_LIMIT);
      const entries = isNear && compare(rootsOf(tree), rootsOf(candidate), limit);
      if (entries) return entries;
    }
  return undefined;
}

const FIRST_LIMIT = 16;

/** Undefined if more than `limit` nodes of one level would have to be opened. */
function compare(mine: Subtree[], theirs: Subtree[], limit: number): NewEntry[] | undefined {
  const entries: NewEntry[][] = [[], []];
  for (let rows = [mine, theirs]; rows[0].length > 0;) {
    const nodes = rows.map((row) => new Set(row.map(({ node }) => node)));
    rows = rows.map((row, side) => row.filter(({ node }) => !nodes[1 - side].has(node)));
    if (rows[0].length > limit) return undefined;
    // Only the highest are opened, so that a shared node comes up on both sides in the same round.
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
