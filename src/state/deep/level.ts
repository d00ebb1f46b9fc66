import { MAX_DEPTH } from '../../core/depth.js';
import type { Container } from '../containers/container.js';
import type { Walk } from '../containers/walk.js';
import { deepEquals } from '../equality/deep-equals.js';
import { FAST_EQUALS_DEPTH } from '../equality/fast-equals.js';
import type { Change } from './change.js';

export interface DiffOptions {
  /**
   * For storage: what is not the very same counts as changed, even an equal leaf or the order of
   * fields, and a large container in which much has changed is replaced whole.
   */
  readonly forStorage?: boolean;
  /** Is asked of each two containers before they are entered. If it says no, the new one is stored whole. */
  readonly mayCompare?: (before: object, after: object, container: Container) => boolean;
}

/** Two children that have yet to be compared. */
export interface Pair {
  readonly key: unknown;
  readonly before: unknown;
  readonly after: unknown;
  /** If given, it takes their changes, with paths that begin at the pair. */
  readonly changes?: Change[];
}

/** Two containers of one kind, as they are being compared. */
export interface Level<C = unknown> {
  readonly container: Container;
  readonly before: C;
  readonly after: C;
  readonly forStorage: boolean;
  /** It has reached the container, and gives an error its path. */
  readonly walk: Walk;
  /** Beyond so many changed children, the container is to be replaced. */
  readonly most: number;
  /** Its own changes, which come before its children's. */
  readonly changes: Change[];
  readonly pairs: Pair[];
  /** A new array: the path of the container, and then these keys. */
  path(...keys: unknown[]): unknown[];
}

/**
 * Whether two lists that differ by identity are to count as equal, as when equal rows have changed
 * places. The indices where they differ are tried first, since to compare all that lies shifted
 * between those would take O(n).
 */
export function areEqualAfterAll(level: Level, indices: readonly number[]): boolean {
  const { container, before, after } = level;
  if (level.forStorage || container.size(before) !== container.size(after)) return false;
  if (container.sameFrame?.(before, after) === false) return false;
  const isEqualAt = (index: number): boolean =>
    deepEquals(container.get(before, index), container.get(after, index), true);
  return indices.every(isEqualAt) && deepEquals(before, after, true);
}

/** Whether children that are equal at a glance can be passed over, and are surely not too deep. */
export function mayUseFastEquals({ forStorage, walk }: Level): boolean {
  return !forStorage && walk.depth + FAST_EQUALS_DEPTH < MAX_DEPTH;
}

/** Adds to a level's changes and pairs. Gives false, and adds none, if only replacing it will do. */
export type Differ<C = unknown> = (level: Level<C>) => boolean;
