/* What the parts of the three-way merge share. */
import type { Via } from '../containers/walk.js';
import type { Comparison } from '../equality/deep-equals.js';

/** A place at which both sides made changes that cannot both be kept. */
export interface MergeConflict {
  /** The keys and indices that lead there. A row's index is the one that it has in the result. */
  readonly path: readonly unknown[];
  /** The three versions of the value there. One that is absent or deleted is `undefined`. */
  readonly base: unknown;
  readonly mine: unknown;
  readonly theirs: unknown;
  /** What is kept by default. For a list, that is the list with all the changes that fit. */
  readonly result: unknown;
}

/** The versions of one value, in the order base, mine, theirs. */
export type Three<T = unknown> = readonly [base: T, mine: T, theirs: T];

export function mapThree<T>(versions: Three, map: (version: unknown) => T): Three<T> {
  return [map(versions[0]), map(versions[1]), map(versions[2])];
}

/** What the merge of one container needs from the walk. */
export interface Merger {
  readonly comparison: Comparison;
  /** Merges a child. Any version may be ABSENT, and so may the result. */
  child(versions: Three, step: unknown, via?: Via): unknown;
  /** Reports a conflict at the container itself, and returns the value to keep. */
  conflict(versions: Three, result: unknown): unknown;
}
