import { treeOf, Vector } from '../../collections/vector/vector.js';
import { vectorSequence } from './list-nodes.js';
import { type Splice, splicesBetween } from './diff-lists.js';
import type { Timeline } from '../containers/timeline.js';

/** The versions that were dropped and added, by identity. Either history may be another loaded copy's. */
export function versionSplices(old: Timeline, fresh: Timeline): Splice<unknown>[] {
  const [mine, theirs] = [old, fresh].map(({ versions }) =>
    vectorSequence(treeOf(Vector.from(versions))),
  );
  return splicesBetween(mine, theirs);
}
