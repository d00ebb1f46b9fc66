import { treeOf, Vector } from '../../collections/vector/vector';
import { vectorSequence } from '../changes/pieces';
import { type Splice, splicesBetween } from '../changes/splices';
import type { Timeline } from './timeline';

/** The versions that were dropped and added, by identity. Either history may be another loaded copy's. */
export function versionSplices(old: Timeline, fresh: Timeline): Splice<unknown>[] {
  const [mine, theirs] = [old, fresh].map(({ versions }) =>
    vectorSequence(treeOf(Vector.from(versions))),
  );
  return splicesBetween(mine, theirs);
}
