/* Comparing the contents of vectors, skipping the nodes that they share. */
import { BITS } from '../../../core/width.js';
import { branchAt, type Node, sizeOf, slotOf, slotsOf, startOf } from './node.js';
import { detach, rootSize, runAt, type Tree } from './tree.js';

/** Whether all of `part` matches the elements of `whole` that begin at `offset`. */
export function matchesAt<T>(
  whole: Tree<T>,
  offset: number,
  part: Tree<T>,
  same: (a: T, b: T, index: number) => boolean,
): boolean {
  for (let index = 0; index < part.size;) {
    const mine = runAt(whole, offset + index);
    const theirs = runAt(part, index);
    const myStart = mine.start - offset;
    const end = Math.min(mine.end - offset, theirs.end);
    if (mine.items === theirs.items && myStart === theirs.start) {
      index = Math.max(end, index + sharedAhead(whole, offset + index, part, index));
    }
    for (; index < end; index++) {
      if (!same(mine.items[index - myStart], theirs.items[index - theirs.start], index))
        return false;
    }
  }
  return true;
}

/** The size of the largest node that begins at `i` in one tree and at `j` in the other; or 0. */
function sharedAhead<T>(a: Tree<T>, i: number, b: Tree<T>, j: number): number {
  const mine = nodesBeginningAt(a, i);
  const theirs = nodesBeginningAt(b, j);
  let level = 0;
  while (level < mine.length && mine[level] === theirs[level]) level++;
  return level === 0 ? 0 : sizeOf(mine[level - 1], (level - 1) * BITS);
}

/** The nodes whose first element is the one at `index`, from the leaf up. */
function nodesBeginningAt<T>(tree: Tree<T>, index: number): Node<T>[] {
  const nodes: Node<T>[] = [];
  index -= tree.headSize;
  if (index < 0 || index >= rootSize(tree)) return nodes;
  for (let node = tree.root, shift = tree.rootShift; ; shift -= BITS) {
    if (index === 0) nodes.push(node);
    if (shift === 0) return nodes.reverse();
    const slot = slotOf(node, shift, index);
    index -= startOf(node, shift, slot);
    node = branchAt(node, slot);
  }
}

/** Whether every element is `value`. It stops at the first mismatch, and reads each node once. */
export function holdsOnly<T>(tree: Tree<T>, value: T): boolean {
  const seen = new Set<unknown>();
  const uniform = (node: unknown[], shift: number): boolean =>
    seen.has(node) ||
    (seen.add(node) &&
      slotsOf(node, shift).every((slot) =>
        shift === 0 ? Object.is(slot, value) : uniform(slot as unknown[], shift - BITS),
      ));
  tree = detach(tree);
  return (
    uniform(tree.headItems, 0) && uniform(tree.root, tree.rootShift) && uniform(tree.tailItems, 0)
  );
}
