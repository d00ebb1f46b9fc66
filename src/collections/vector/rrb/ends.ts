/* Adding and removing at either end. Only one operation in WIDTH goes beyond the head or tail. */
import { blankArray, copyReversed } from '../../../core/arrays.js';
import type { Owner } from '../../../core/owner.js';
import { BITS, WIDTH } from '../../../core/width.js';
import {
  type Branch,
  branchAt,
  branchOf,
  childCount,
  type Leaf,
  type Node,
  withEdgeChild,
  withResizedChild,
} from './node.js';
import { narrowRoot } from './slice.js';
import { NO_ITEMS, rootSize, runAt, type Tree } from './tree.js';

export function pushBack<T>(tree: Tree<T>, value: T, owner: Owner): void {
  if (tree.tailSize === WIDTH) {
    // Copying drops the spare capacity that `Array.push` left in a persistent vector's tail.
    addLeaf(tree, owner === null ? tree.tailItems.slice() : tree.tailItems, false, owner);
    tree.tailSize = 0;
  }
  tree.tailItems = appended(tree.tailItems, tree.tailSize++, value, owner);
  tree.size++;
}

/** Adds a value to a builder's tail, or returns false if that tail is empty or full. */
export function pushIntoTail<T>(tree: Tree<T>, value: T): boolean {
  const count = tree.tailSize;
  if (count === 0 || count === WIDTH) return false;
  tree.tailItems[count] = value;
  // `tailSize` is the lowest byte of `counts`.
  tree.counts++;
  tree.size++;
  return true;
}

export function pushFront<T>(tree: Tree<T>, value: T, owner: Owner): void {
  if (tree.headSize === WIDTH) {
    addLeaf(tree, copyReversed(tree.headItems, 0, WIDTH), true, owner);
    tree.headSize = 0;
  }
  tree.headItems = appended(tree.headItems, tree.headSize++, value, owner);
  tree.size++;
}

/**
 * Returns the first `count` items of a buffer, plus `value`. If no other version has appended to
 * the buffer, it is extended in place, which halves the cost of a push. That is safe because no
 * version reads past its own count.
 */
function appended<T>(buffer: T[], count: number, value: T, owner: Owner): T[] {
  if (owner !== null) {
    // A builder allocates a whole leaf at once, which halves the cost of its push.
    if (count === 0) buffer = blankArray(WIDTH);
    buffer[count] = value;
    return buffer;
  }
  if (count === 0) return [value];
  if (buffer.length === count) buffer.push(value);
  else {
    // The buffer goes on past this version's items, so it is copied, and the next slot overwritten.
    // `toSpliced` would do the same, but on Node 26 it is ten times slower once a buffer has held
    // both numbers and undefined.
    buffer = buffer.slice(0, count + 1);
    buffer[count] = value;
  }
  return buffer;
}

/** Removes the last element of a tree that is not empty. */
export function popBack<T>(tree: Tree<T>, owner: Owner): void {
  if (tree.tailSize === 0) refillTail(tree);
  tree.tailItems = shortened(tree.tailItems, --tree.tailSize, owner);
  tree.size--;
}

/** Removes the first element of a tree that is not empty. */
export function popFront<T>(tree: Tree<T>, owner: Owner): void {
  if (tree.headSize === 0) refillHead(tree);
  tree.headItems = shortened(tree.headItems, --tree.headSize, owner);
  tree.size--;
}

function shortened<T>(buffer: T[], count: number, owner: Owner): T[] {
  if (owner !== null) buffer[count] = null as T;
  return count === 0 ? NO_ITEMS : buffer;
}

/** Moves the last leaf, or else the head, into the empty tail. */
function refillTail<T>(tree: Tree<T>): void {
  const { items } = runAt(tree, tree.size - 1);
  const inRoot = rootSize(tree);
  if (inRoot > 0) {
    narrowRoot(tree, 0, inRoot - items.length);
  } else {
    tree.headItems = NO_ITEMS;
    tree.headSize = 0;
  }
  tree.tailItems = items.slice();
  tree.tailSize = items.length;
}

/** Moves the first leaf, or else the tail, into the empty head. */
function refillHead<T>(tree: Tree<T>): void {
  const { items, end } = runAt(tree, 0);
  const inRoot = rootSize(tree);
  if (inRoot > 0) {
    narrowRoot(tree, end, inRoot);
  } else {
    tree.tailItems = NO_ITEMS;
    tree.tailSize = 0;
  }
  tree.headItems = copyReversed(items, 0, end);
  tree.headSize = end;
}

/** Adds a leaf at one edge of the trie, under a new root if that edge is full. */
export function addLeaf<T>(tree: Tree<T>, leaf: Leaf<T>, atFront: boolean, owner: Owner): void {
  const { root, rootShift: shift } = tree;
  const grown = withLeaf(root, shift, leaf, atFront, owner);
  if (grown) {
    tree.root = grown;
  } else {
    const path = pathTo(leaf, shift);
    tree.rootShift += BITS;
    tree.root = branchOf(atFront ? [path, root] : [root, path], tree.rootShift);
  }
}

/** The branch with the leaf added at one edge, or undefined if that edge has no room. */
function withLeaf<T>(
  branch: Branch<T>,
  shift: number,
  leaf: Leaf<T>,
  atFront: boolean,
  owner: Owner,
): Branch<T> | undefined {
  const count = childCount(branch);
  if (shift > BITS) {
    const edge = atFront ? 0 : count - 1;
    const child = withLeaf(branchAt(branch, edge), shift - BITS, leaf, atFront, owner);
    if (child) return withResizedChild(branch, shift, edge, child, leaf.length, owner);
  }
  if (count === WIDTH) return undefined;
  return withEdgeChild(branch, shift, atFront ? 0 : count, pathTo(leaf, shift - BITS), owner);
}

function pathTo<T>(leaf: Leaf<T>, shift: number): Node<T> {
  return shift === 0 ? leaf : branchOf([pathTo(leaf, shift - BITS)], shift);
}
