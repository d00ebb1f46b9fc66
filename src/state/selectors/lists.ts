/* The changes to a selector's input list, and how to replay them on a Vector derived from it. */
import { fromArray } from '../../collections/vector/rrb/build.js';
import { splice } from '../../collections/vector/rrb/splice.js';
import { clone, type Tree } from '../../collections/vector/rrb/tree.js';
import { vectorOf } from '../../collections/vector/vector.js';
import { diffLists, splicesOf } from '../diff/diff-lists.js';
import type { Gap } from '../diff/gaps.js';
import { type ListNodes, vectorNodes } from '../diff/list-nodes.js';
import { haveSameElements } from '../diff/same-lists.js';

/**
 * The gaps between two lists of one class. Gives undefined if finding them would take about as long
 * as a full pass.
 * @param passCost How many times as long as a plain `map` the selector's full pass takes.
 */
export function gapsBetween<V>(
  old: ListNodes<V> | undefined,
  list: ListNodes<V>,
  passCost: number = 1,
): Gap[] | undefined {
  if (!old || !old.vector !== !list.vector) return undefined;
  return diffLists(old, list, 1024 + (passCost * list.size) / 32);
}

/** Replays the gaps on a tree that holds `compute` of each element. */
export function replayGaps<V, U>(
  output: Tree<U>,
  gaps: Gap[],
  list: ListNodes<V>,
  compute: (value: V) => U,
): Tree<U> {
  const next = clone(output);
  for (const { index, deleteCount, values } of splicesOf(gaps, list))
    splice(
      next,
      index,
      deleteCount,
      values.map((value) => compute(value)),
      null,
    );
  return next;
}

/** The list as a Vector's tree, for a full pass. O(n) for a SortedList. */
export function treeOfList<V>(list: ListNodes<V>): Tree<V> {
  return list.vector ?? fromArray(list.elements(0, list.size));
}

export interface VectorResult<U> {
  readonly output: Tree<U>;
  readonly result: unknown;
}

/** Wraps a tree in a Vector, or keeps the last one if that has the same elements. */
export function vectorResult<U>(output: Tree<U>, last?: VectorResult<U>): VectorResult<U> {
  return last && haveSameElements(vectorNodes(output), vectorNodes(last.output))
    ? { output: last.output, result: last.result }
    : { output, result: vectorOf(output) };
}
