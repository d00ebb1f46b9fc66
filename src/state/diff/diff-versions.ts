import { treeOf, Vector } from '../../collections/vector/vector.js';
import type { Timeline } from '../containers/timeline.js';
import { diffLists } from './diff-lists.js';
import type { Gap } from './gaps.js';
import { vectorNodes } from './list-nodes.js';

/** Where two histories hold different versions. Either may come from another copy of the library. */
export function diffVersions(old: Timeline, next: Timeline): Gap[] {
  const [a, b] = [old, next].map(({ versions }) => vectorNodes(treeOf(Vector.from(versions))));
  return diffLists(a, b);
}
