/* Building a whole tree at once, from an array, from leaves or from one repeated value. */
import { blankArray, copyRange, mapRanges } from '../../../core/arrays.js';
import { checkAllocation, checkSize } from '../../../core/checks.js';
import { BITS, WIDTH } from '../../../core/width.js';
import { type Branch, branchOf, type Leaf, type Node } from './node.js';
import { headless, smallTree, type Tree } from './tree.js';

/** A dense tree of a copy of the values. */
export function fromArray<T>(values: readonly T[]): Tree<T> {
  checkAllocation(values.length);
  if (values.length <= WIDTH) return smallTree(copyRange(values, 0, values.length));
  // Using `mapRanges` for this loop would take a sixth longer.
  const leaves: Leaf<T>[] = [];
  for (let from = 0; from < values.length; from += WIDTH)
    leaves.push(copyRange(values, from, Math.min(from + WIDTH, values.length)));
  return fromLeaves(leaves);
}

/** A tree that takes over the leaves, of which there is at least one; the last becomes its tail. */
export function fromLeaves<T>(leaves: Leaf<T>[]): Tree<T> {
  const tail = leaves.pop()!;
  if (leaves.length === 0) return smallTree(tail);
  let shift = BITS;
  let level = parentsOf(leaves, shift);
  while (level.length > 1) level = parentsOf(level, (shift += BITS));
  return headless(leaves.length * WIDTH + tail.length, level[0], shift, tail);
}

function parentsOf<T>(children: Node<T>[], shift: number): Branch<T>[] {
  return mapRanges(children.length, WIDTH, (from, to) => branchOf(children, shift, from, to));
}

/** `count` copies of a value in O(log n) nodes: each level has one full node and one edge node. */
export function repeat<T>(count: number, value: T): Tree<T> {
  checkSize(count);
  const tail = blankArray<T>(count % WIDTH).fill(value);
  if (count < WIDTH) return smallTree(tail);

  let full: Node<T> = blankArray<T>(WIDTH).fill(value);
  let fullCount = Math.floor(count / WIDTH);
  let edge: Node<T>[] = [];
  for (let shift = BITS; ; shift += BITS) {
    const copies = (length: number): Node<T>[] => blankArray<Node<T>>(length).fill(full);
    if (fullCount + edge.length <= WIDTH) {
      const root = branchOf([...copies(fullCount), ...edge], shift);
      return headless(count, root, shift, tail);
    }
    edge = parentsOf([...copies(fullCount % WIDTH), ...edge], shift);
    full = branchOf(copies(WIDTH), shift);
    fullCount = Math.floor(fullCount / WIDTH);
  }
}
