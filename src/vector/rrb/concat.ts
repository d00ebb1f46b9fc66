/*
 * Concatenation. Two tries are zipped together along the seam where their edges meet, from the leaves
 * up. At each level the nodes beside the seam are repacked if they waste too many slots, which is
 * what keeps a trie shallow and the scans of its size tables short.
 */
import { checkSize } from '../../core/checks';
import { BITS, WIDTH } from '../../core/width';
import { leavesOf, parentsOf } from './build';
import { pushBack, pushFront } from './ends';
import {
  type Branch,
  branchAt,
  branchOf,
  childAt,
  childCount,
  type Leaf,
  type Node,
  nodeOf,
  slotCount,
  slotsOf,
} from './node';
import { clone, get, rootSize, setRoot, type Tree } from './tree';

/** How many more nodes than the fewest possible may lie along a seam. */
const SPARE_NODES = 2;

export function concat<T>(left: Tree<T>, right: Tree<T>): Tree<T> {
  if (right.size === 0) return left;
  if (left.size === 0) return right;
  checkSize(left.size + right.size);

  // A side that is all buffers is short enough to add one element at a time.
  if (rootSize(right) === 0) {
    const joined = clone(left);
    for (let i = 0; i < right.size; i++) pushBack(joined, get(right, i), null);
    return joined;
  }
  const joined = clone(right);
  if (rootSize(left) === 0) {
    for (let i = left.size - 1; i >= 0; i--) pushFront(joined, get(left, i), null);
    return joined;
  }

  const between = left.tail.slice(0, left.tailSize);
  for (let i = right.headSize - 1; i >= 0; i--) between.push(right.head[i]);
  const tops = zip(left.root, left.shift, leavesOf(between), right.root, right.shift);
  const shift = Math.max(left.shift, right.shift);
  if (tops.length === 1) setRoot(joined, tops[0], shift);
  else setRoot(joined, branchOf(tops, shift + BITS), shift + BITS);
  joined.head = left.head;
  joined.headSize = left.headSize;
  joined.size += left.size;
  return joined;
}

/** One to three branches, as tall as the taller side, holding both sides and the leaves between. */
function zip<T>(
  left: Branch<T>,
  leftShift: number,
  between: Leaf<T>[],
  right: Branch<T>,
  rightShift: number,
): Branch<T>[] {
  const shift = Math.max(leftShift, rightShift);
  const below = shift - BITS;
  // A side that reaches this level gives its children to the seam; a shorter one is passed down.
  let leftEnd = leftShift === shift ? childCount(left) : 0;
  const rightEnd = rightShift === shift ? childCount(right) : 0;
  let rightStart = 0;
  let centre: Node<T>[] = between;
  if (below > 0) {
    centre = zip(
      leftShift === shift ? branchAt(left, --leftEnd) : left,
      Math.min(leftShift, below),
      between,
      rightShift === shift ? branchAt(right, rightStart++) : right,
      Math.min(rightShift, below),
    );
  }
  const seam = new Array<Node<T>>(leftEnd + centre.length + rightEnd - rightStart);
  let count = 0;
  for (let slot = 0; slot < leftEnd; slot++) seam[count++] = childAt(left, slot);
  for (const node of centre) seam[count++] = node;
  for (let slot = rightStart; slot < rightEnd; slot++) seam[count++] = childAt(right, slot);
  return parentsOf(rebalance(seam, below), shift);
}

function rebalance<T>(nodes: Node<T>[], shift: number): Node<T>[] {
  let slots = 0;
  for (let i = 0; i < nodes.length; i++) slots += slotCount(nodes[i], shift);
  const allowed = Math.ceil(slots / WIDTH) + SPARE_NODES;
  if (nodes.length <= allowed) return nodes;
  const counts = nodes.map((node) => slotCount(node, shift));
  return repack(nodes, shift, planCounts(counts, allowed));
}

/** Pours nodes with room into those after them, on slot counts alone, until few enough are left. */
export function planCounts(counts: number[], allowed: number): number[] {
  const plan: number[] = [];
  let excess = counts.length - allowed;
  let carry = 0;
  for (const count of counts) {
    if (carry === 0 && (excess === 0 || count === WIDTH)) {
      plan.push(count);
    } else if (carry === 0) {
      carry = count;
    } else {
      const kept = Math.min(carry + count, WIDTH);
      plan.push(kept);
      carry += count - kept;
      if (carry === 0) excess--;
      // The node that took the last of the carry may have room itself.
      if (carry === 0 && excess > 0 && kept < WIDTH) carry = plan.pop()!;
    }
  }
  return plan;
}

/** Moves the slots of `nodes` into nodes of the planned counts, reusing those that already fit. */
function repack<T>(nodes: Node<T>[], shift: number, plan: number[]): Node<T>[] {
  let next = 0;
  let loose: unknown[] = [];
  return plan.map((count) => {
    if (loose.length === 0 && slotCount(nodes[next], shift) === count) return nodes[next++];
    while (loose.length < count) loose = loose.concat(slotsOf(nodes[next++], shift));
    const node = nodeOf<T>(loose.slice(0, count), shift);
    loose = loose.slice(count);
    return node;
  });
}
