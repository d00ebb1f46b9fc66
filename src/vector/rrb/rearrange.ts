/* Operations that read every element and make a tree of some or all of them. */
import { blankArray } from '../../core/arrays';
import { checkAllocation } from '../../core/checks';
import { WIDTH } from '../../core/width';
import type { Plan } from '../../order/plan';
import { sortInPlace } from '../../order/sort';
import { fromLeaves } from './build';
import type { Leaf } from './node';
import { runAt, type Tree } from './tree';
import { overwrite } from './update';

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
  for (let index = 0; index < tree.size;) {
    const { items, start, end } = runAt(tree, index);
    for (; index < end; index++) {
      const value = items[index - start];
      if (!test(value, index)) continue;
      if (count === WIDTH) {
        leaves.push(leaf);
        leaf = blankArray(WIDTH);
        count = 0;
      }
      leaf[count++] = value;
    }
  }
  if (leaves.length * WIDTH + count === tree.size) return tree;
  leaves.push(leaf.slice(0, count));
  return fromLeaves(leaves);
}
