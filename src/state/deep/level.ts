/* One level of `diffDeep`, as the code for each kind of container sees it. */
import { MAX_DEPTH } from '../../core/depth.js';
import type { Container } from '../containers/container.js';
import type { Walk } from '../containers/walk.js';
import { deepEquals } from '../equality/deep-equals.js';
import { FAST_EQUALS_DEPTH } from '../equality/fast-equals.js';
import type { Change } from './change.js';

export interface DiffOptions {
  /**
   * Makes the diff exact, for storing: an equal leaf that is not the same object counts as a
   * change, and so does the order of fields. A large container in which much has changed is
   * replaced whole.
   */
  readonly forStorage?: boolean;
  /** Is called before two containers are compared. If it returns false, the new one replaces the old. */
  readonly mayCompare?: (before: object, after: object, container: Container) => boolean;
}

/** The old and the new version of a child, which have yet to be compared. */
export interface Pair {
  readonly key: unknown;
  readonly before: unknown;
  readonly after: unknown;
  /** If given, the pair's changes go here, with paths that start at the pair and not at the root. */
  readonly changes?: Change[];
}

/** Two containers of one kind that are being compared. */
export interface Level<C = unknown> extends Pair {
  readonly before: C;
  readonly after: C;
  readonly container: Container;
  /** The level that holds this one under `key`. Paths start at a level that has none. */
  readonly parent: Level | undefined;
  readonly forStorage: boolean;
  /** The walk that has reached this level, and gives an error its path. */
  readonly walk: Walk;
  /** If more children than this have changed, the container is replaced whole. */
  maxChanges: number;
  readonly changes: Change[];
  /** The children that are in both containers, and may have changed. */
  readonly pairs: Pair[];
}

/**
 * Compares the containers of one level: adds the insertions, deletions and moves to its changes,
 * and the remaining children to its pairs. Returns false, and adds nothing, to have the container
 * replaced.
 */
export type Differ<C = unknown> = (level: Level<C>) => boolean;

/** The path of a level's container, or of its child under a key. */
export function pathOf(level: Level, ...path: [key?: unknown]): unknown[] {
  for (; level.parent; level = level.parent) path.push(level.key);
  return path.reverse();
}

/** Whether a replica that holds `a` needs no change to hold `b`. */
export function isUnchanged(
  { forStorage }: Pick<Level, 'forStorage'>,
  a: unknown,
  b: unknown,
): boolean {
  return forStorage ? Object.is(a, b) : deepEquals(a, b, true);
}

/**
 * Whether two lists are deeply equal although they differ by identity, as when equal rows have
 * changed places. The given indices are tried first, since comparing all the shifted rows would
 * take O(n).
 */
export function areEqualAfterAll(level: Level, indices: readonly number[]): boolean {
  const { container, before, after } = level;
  if (level.forStorage || container.size(before) !== container.size(after)) return false;
  if (container.sameFrame?.(before, after) === false) return false;
  const isEqualAt = (index: number): boolean =>
    isUnchanged(level, container.get(before, index), container.get(after, index));
  return indices.every(isEqualAt) && isUnchanged(level, before, after);
}

/** Storage needs more than deep equality, and near MAX_DEPTH only a full walk can tell what is too deep. */
export function mayUseFastEquals({ forStorage, walk }: Level): boolean {
  return !forStorage && walk.depth + FAST_EQUALS_DEPTH < MAX_DEPTH;
}
