/* The two ways in which rows are hashed for `matchRows`: exactly for `reconcile`, cheaply for `diffDeep`. */
import { INTERNAL } from '../../core/internal.js';
import { isObject } from '../../core/kinds.js';
import { SortedList } from '../../collections/sorted/sorted-list.js';
import { subtreesOf } from '../../collections/vector/rrb/subtrees.js';
import { treeOf, Vector } from '../../collections/vector/vector.js';
import { contentsOf } from '../containers/container.js';
import { containerOf } from '../containers/container-of.js';
import type { Comparison } from '../equality/deep-equals.js';
import { DeepHasher, partialHash } from '../equality/deep-hash.js';
import { tableOf } from '../equality/unshared.js';
import type { Level } from './level.js';
import type { HashOf } from './match-rows.js';
import type { Entry } from './placement.js';

/** Maps each object to the first deeply equal one that it was given, and a primitive to itself. */
export function exactHashOf(comparison: Comparison): HashOf {
  const groups = new Map<number, unknown[]>();
  return (row, index) => {
    if (!isObject(row)) return row;
    const code = comparison.hasher.of(row, index);
    const group = groups.get(code) ?? groups.set(code, []).get(code)!;
    for (const other of group) if (comparison.equalRows(other, row, index)) return other;
    return group[group.push(row) - 1];
  };
}

/**
 * Deep hashes are computed only when more rows than this share a partial hash. Mismatching a few
 * rows costs less than reading them whole.
 */
const FEW_ALIKE = 4;

/** The top nodes sampled per collection. A larger sample survives more edits, but is slower. */
const SAMPLED_NODES = 32;

/**
 * Hashes the objects that only one of two lists holds, without reading large rows whole. Rows with
 * the same partial hash are told apart by the tree nodes that they share, or else by a deep hash.
 */
export function cheapHashesOf(olds: Entry[], news: Entry[], level: Level): Map<unknown, unknown> {
  const [deleted, added] = [new Map<unknown, unknown>(), new Map<unknown, unknown>()];
  for (const { key, value } of olds) if (isObject(value)) deleted.set(value, key);
  for (const { key, value } of news) if (isObject(value)) added.set(value, key);
  for (const row of deleted.keys()) if (added.delete(row)) deleted.delete(row);
  const hashes = new Map<unknown, unknown>();
  const counts = new Map<unknown, number>();
  for (const row of [...deleted.keys(), ...added.keys()]) {
    const code = partialHash(row);
    hashes.set(row, code);
    if (deleted.has(row)) counts.set(code, (counts.get(code) ?? 0) + 1);
  }
  const withMoreThan = (count: number, rows: Map<unknown, unknown>): [unknown, unknown][] =>
    [...rows].filter(([row]) => counts.get(hashes.get(row))! > count);

  // A part that several old rows hold has the owner null.
  const owners = new Map<unknown, unknown>();
  for (const [row] of withMoreThan(1, deleted))
    for (const part of largePartsOf(row))
      owners.set(part, !owners.has(part) || owners.get(part) === row ? row : null);
  for (const [row] of owners.size > 0 ? withMoreThan(1, added) : []) {
    const found = largePartsOf(row).map((part) => owners.get(part));
    const owner = found.find(Boolean);
    if (owner) hashes.set(row, owner).set(owner, owner);
    // These rows all derive from one another, so any match gives a short diff.
    else if (found.includes(null)) counts.delete(hashes.get(row));
  }

  // Reading rows whole is affordable only if the lists share so little that the diff is O(n) anyway.
  if (deleted.size > level.container.size(level.before) / 2) {
    const hasher = new DeepHasher(level.walk);
    for (const [row, index] of [deleted, added].flatMap((rows) => withMoreThan(FEW_ALIKE, rows)))
      hashes.set(row, hasher.of(row, index));
  }
  return hashes;
}

/** The containers that a row's partial hash skips as too large, and their top nodes or first children. */
function largePartsOf(row: unknown): unknown[] {
  const skipped: unknown[] = [];
  partialHash(row, skipped);
  return skipped.flatMap((part) => {
    const tree = part instanceof SortedList ? SortedList.unwrap(INTERNAL, part) : tableOf(part);
    const subtrees = part instanceof Vector ? subtreesOf(treeOf(part)) : tree && [tree.subtree()];
    if (!subtrees) {
      const [children] = contentsOf(containerOf(part)!, part);
      return [part, ...children.slice(0, SAMPLED_NODES).filter(isObject)];
    }
    for (let i = 0; i < subtrees.length && subtrees.length < SAMPLED_NODES; i++)
      subtrees[i].open(subtrees, []);
    return subtrees.map(({ node }) => node);
  });
}
