import type { Container } from '../containers/container';
import type { Change } from './change';

export interface DiffOptions {
  /**
   * For storage: what is not the very same counts as changed, even an equal leaf or the order of
   * fields, and a large container in which much has changed is replaced whole.
   */
  readonly forStorage?: boolean;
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
  /** Beyond so many changed children, the container is to be replaced. */
  readonly most: number;
  /** Its own changes, which come before its children's. */
  readonly changes: Change[];
  readonly pairs: Pair[];
  /** A new array: the path of the container, and then these keys. */
  path(...keys: unknown[]): unknown[];
}

/** Adds to a level's changes and pairs. Gives false, and adds none, if only replacing it will do. */
export type Differ<C = unknown> = (level: Level<C>) => boolean;
