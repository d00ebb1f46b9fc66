/* Operations that read every element and make a tree of some or all of them. */
import { blankArray } from '../../../core/arrays.js';
import { checkAllocation } from '../../../core/checks.js';
import { WIDTH } from '../../../core/width.js';
import type { Plan } from '../../../sorting/plan.js';
import { sortInPlace } from '../../../sorting/sort.js';
import { fromLeaves } from './build.js';
import type { Leaf } from './node.js';
import type { Tree } from './tree.js';
import { overwrite } from './update.js';
import { forEachRun } from './walk.js';

/** The elements are written back into the old shape, so nodes already in place are kept. */
export function sort<T>(tree: Tree<T>, plan: Plan<T>): Tree<T> {
  const values = tree.toArray();
  return sortInPlace(values, plan) ? overwrite(tree, values) : tree;
}

export function reverse<T>(tree: Tree<T>): Tree<T> {
  return overwrite(tree, tree.toArray().reverse());
}

export function filter<T>(tree: Tree<T>, test: (value: T, index: number) => unknown): Tree<T> {
  checkAllocation(tree.size);
  const leaves: Leaf<T>[] = [];
  let leaf = blankArray<T>(WIDTH);
  let count = 0;
  forEachRun(tree, (items, length, start) => {
    for (let i = 0; i < length; i++) {
      const value = items[i];
      if (!test(value, start + i)) continue;
      if (count === WIDTH) {
        leaves.push(leaf);
        leaf = blankArray(WIDTH);
        count = 0;
      }
      leaf[count++] = value;
    }
  });
  if (leaves.length * WIDTH + count === tree.size) return tree;
  leaves.push(leaf.slice(0, count));
  return fromLeaves(leaves);
}
