/*
 * RRB concatenation (Bagwell and Rompf). Two tries are merged from the leaves up, along the seam
 * where their edges meet. At each level, the nodes beside the seam are repacked if they waste too
 * many slots, which keeps the trie shallow and the scans of its size tables short.
 */
import { blankArray } from '../../../core/arrays.js';
import { checkSize } from '../../../core/checks.js';
import { BITS, WIDTH } from '../../../core/width.js';
import { addLeaf, pushBack, pushFront } from './ends.js';
import {
  type Branch,
  branchAt,
  branchOf,
  childAt,
  childCount,
  type Node,
  sizeOf,
  slotCount,
  slotsOf,
} from './node.js';
import { clone, get, NO_ITEMS, rootSize, setRoot, type Tree } from './tree.js';

/**
 * How many nodes above the minimum may lie along a seam. A larger number makes concatenation repack
 * less, but makes reads scan further in the size tables.
 */
const SPARE_NODES = 2;

export function concat<T>(left: Tree<T>, right: Tree<T>): Tree<T> {
  if (right.size === 0) return left;
  if (left.size === 0) return right;
  checkSize(left.size + right.size);

  // A side with only a head and a tail is short enough to add one element at a time.
  if (rootSize(right) === 0) {
    const joined = clone(left);
    for (let i = 0; i < right.size; i++) pushBack(joined, get(right, i), null);
    return joined;
  }
  if (rootSize(left) === 0) {
    const joined = clone(right);
    for (let i = left.size - 1; i >= 0; i--) pushFront(joined, get(left, i), null);
    return joined;
  }

  // The two buffers at the seam become leaves of the left trie.
  const joined = clone(left);
  for (let i = right.headSize - 1; i >= 0; i--) pushBack(joined, right.headItems[i], null);
  if (joined.tailSize > 0) addLeaf(joined, joined.tailItems.slice(0, joined.tailSize), false, null);

  const tops = zip(joined.root, joined.rootShift, right.root, right.rootShift);
  const shift = Math.max(joined.rootShift, right.rootShift);
  if (tops.length === 1) setRoot(joined, tops[0], shift);
  else setRoot(joined, branchOf(tops, shift + BITS), shift + BITS);
  joined.tailItems = right.tailItems;
  joined.tailSize = right.tailSize;
  joined.size = left.size + right.size;
  return joined;
}

/** One or two branches, as tall as the taller side, that hold both sides. */
function zip<T>(
  left: Branch<T>,
  leftShift: number,
  right: Branch<T>,
  rightShift: number,
): Branch<T>[] {
  const shift = Math.max(leftShift, rightShift);
  const below = shift - BITS;
  // A side that reaches this level gives its children to the seam; a shorter one is passed down.
  let leftEnd = leftShift === shift ? childCount(left) : 0;
  const rightEnd = rightShift === shift ? childCount(right) : 0;
  const count = leftEnd + rightEnd;
  let rightStart = 0;
  let centre: Node<T>[] = NO_ITEMS;
  let isBalanced: boolean;
  if (below === 0) {
    isBalanced = count <= allowedNodes(sizeOf(left, shift) + sizeOf(right, shift));
  } else {
    const leftEdge = leftShift === shift ? branchAt(left, --leftEnd) : left;
    const rightEdge = rightShift === shift ? branchAt(right, rightStart++) : right;
    centre = zip(leftEdge, Math.min(leftShift, below), rightEdge, Math.min(rightShift, below));
    isBalanced = centre[0] === leftEdge && centre[1] === rightEdge;
  }
  // If no child changed and one node cannot hold all, reusing both more than halves the cost.
  if (isBalanced && count > WIDTH) return [left, right];

  const seam = blankArray<Node<T>>(leftEnd + centre.length + rightEnd - rightStart);
  let filled = 0;
  for (let slot = 0; slot < leftEnd; slot++) seam[filled++] = childAt(left, slot);
  for (let i = 0; i < centre.length; i++) seam[filled++] = centre[i];
  for (let slot = rightStart; slot < rightEnd; slot++) seam[filled++] = childAt(right, slot);
  const nodes = rebalance(seam, below);
  if (nodes.length <= WIDTH) return [branchOf(nodes, shift)];
  const middle = nodes.length >> 1;
  return [branchOf(nodes, shift, 0, middle), branchOf(nodes, shift, middle)];
}

function allowedNodes(slots: number): number {
  return Math.ceil(slots / WIDTH) + SPARE_NODES;
}

function rebalance<T>(nodes: Node<T>[], shift: number): Node<T>[] {
  let slots = 0;
  for (let i = 0; i < nodes.length; i++) slots += slotCount(nodes[i], shift);
  const allowed = allowedNodes(slots);
  if (nodes.length <= allowed) return nodes;
  const counts = nodes.map((node) => slotCount(node, shift));
  return repack(nodes, shift, planCounts(counts, allowed));
}

/** Plans slot counts: spreads underfull nodes over the next ones until only `allowed` remain. */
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
    const slots = loose.slice(0, count);
    loose = loose.slice(count);
    return shift === 0 ? (slots as T[]) : branchOf(slots as Node<T>[], shift);
  });
}
