/* Changes that keep a tree's shape. Every node in which nothing changes is kept. */
import { copyReversed } from '../../../core/arrays.js';
import { checkAllocation } from '../../../core/checks.js';
import type { Owner } from '../../../core/owner.js';
import { BITS } from '../../../core/width.js';
import {
  type Branch,
  branchAt,
  childAt,
  childCount,
  leafAt,
  type Node,
  setChild,
  slotOf,
  startOf,
  withChild,
  withElement,
} from './node.js';
import { clone, type Tree } from './tree.js';

/** Replaces the element at a valid index. */
export function set<T>(tree: Tree<T>, index: number, value: T, owner: Owner): void {
  const inRoot = index - tree.headSize;
  const inTail = index - (tree.size - tree.tailSize);
  if (inRoot < 0) {
    if (owner === null) tree.headItems = tree.headItems.slice(0, tree.headSize);
    tree.headItems[~inRoot] = value;
  } else if (inTail >= 0) {
    if (owner === null) tree.tailItems = tree.tailItems.slice(0, tree.tailSize);
    tree.tailItems[inTail] = value;
  } else {
    tree.root = setIn(tree.root, tree.rootShift, inRoot, value, owner);
  }
}

function setIn<T>(
  branch: Branch<T>,
  shift: number,
  index: number,
  value: T,
  owner: Owner,
): Branch<T> {
  const slot = slotOf(branch, shift, index);
  index -= startOf(branch, shift, slot);
  if (shift === BITS) return withElement(branch, slot, index, value, owner);
  const child = branchAt(branch, slot);
  const edited = setIn(child, shift - BITS, index, value, owner);
  return edited === child ? branch : withChild(branch, slot, edited, owner);
}

type Transform<T> = (value: T, index: number) => T;

/** Given the `count` items that begin at index `start`, returns the same array or a new one. */
type Rewrite<T> = (items: T[], count: number, start: number) => T[];

/** The tree of what `transform` returns for each element, in order. */
export function map<T, U>(tree: Tree<T>, transform: (value: T, index: number) => U): Tree<U> {
  checkAllocation(tree.size);
  // The new elements are written over copies of the old nodes, so both types pass through them.
  const rewrite: Rewrite<unknown> = (items, count, start) =>
    mapItems(items, count, start, transform as Transform<unknown>);
  return rewriteTree(tree, rewrite) as Tree<U>;
}

/** Replaces the elements with `values`, which has the same length as the tree. */
export function overwrite<T>(tree: Tree<T>, values: readonly T[]): Tree<T> {
  return rewriteTree(tree, (items, count, start) => {
    let i = 0;
    while (i < count && Object.is(items[i], values[start + i])) i++;
    return i === count ? items : values.slice(start, start + count);
  });
}

function rewriteTree<T>(tree: Tree<T>, rewrite: Rewrite<T>): Tree<T> {
  const { headSize, tailSize } = tree;
  const mapped = clone(tree);
  if (headSize > 0) {
    const forwards = copyReversed(tree.headItems, 0, headSize);
    const head = rewrite(forwards, headSize, 0);
    if (head !== forwards) mapped.headItems = head.reverse();
  }
  mapped.root = rewriteBranch(tree.root, tree.rootShift, headSize, rewrite);
  mapped.tailItems = rewrite(tree.tailItems, tailSize, tree.size - tailSize);
  const same =
    mapped.headItems === tree.headItems &&
    mapped.root === tree.root &&
    mapped.tailItems === tree.tailItems;
  return same ? tree : mapped;
}

function rewriteBranch<T>(
  branch: Branch<T>,
  shift: number,
  offset: number,
  rewrite: Rewrite<T>,
): Branch<T> {
  let mapped = branch;
  for (let slot = 0; slot < childCount(branch); slot++) {
    const start = offset + startOf(branch, shift, slot);
    const child: Node<T> =
      shift === BITS
        ? rewrite(leafAt(branch, slot), childAt(branch, slot).length, start)
        : rewriteBranch(branchAt(branch, slot), shift - BITS, start, rewrite);
    if (child === childAt(branch, slot)) continue;
    if (mapped === branch) mapped = withChild(branch, slot, child, null);
    else setChild(mapped, slot, child);
  }
  return mapped;
}

function mapItems<T>(items: T[], count: number, start: number, transform: Transform<T>): T[] {
  for (let i = 0; i < count; i++) {
    const value = transform(items[i], start + i);
    if (Object.is(value, items[i])) continue;
    const mapped = items.slice(0, count);
    mapped[i] = value;
    while (++i < count) mapped[i] = transform(items[i], start + i);
    return mapped;
  }
  return items;
}
