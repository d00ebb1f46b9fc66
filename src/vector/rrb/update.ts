/* Changes that keep a tree's shape. Every node in which nothing changes is kept. */
import { checkAllocation } from '../../core/checks';
import type { Owner } from '../../core/owner';
import { BITS } from '../../core/width';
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
} from './node';
import { clone, type Tree } from './tree';

/** Replaces the element at a valid index. */
export function set<T>(tree: Tree<T>, index: number, value: T, owner: Owner): void {
  const inRoot = index - tree.headSize;
  const inTail = index - (tree.size - tree.tailSize);
  if (inRoot < 0) {
    if (owner === null) tree.head = tree.head.slice(0, tree.headSize);
    tree.head[~inRoot] = value;
  } else if (inTail >= 0) {
    if (owner === null) tree.tail = tree.tail.slice(0, tree.tailSize);
    tree.tail[inTail] = value;
  } else {
    tree.root = setIn(tree.root, tree.shift, inRoot, value, owner);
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

/** The tree of what `transform` returns for each element, in order. */
export function map<T, U>(tree: Tree<T>, transform: (value: T, index: number) => U): Tree<U> {
  // The new elements are written over copies of the old nodes, so both types pass through them.
  return mapTree<unknown>(tree, transform as Transform<unknown>) as Tree<U>;
}

function mapTree<T>(tree: Tree<T>, transform: Transform<T>): Tree<T> {
  checkAllocation(tree.size);
  const { headSize, tailSize } = tree;
  const mapped = clone(tree);
  if (headSize > 0) {
    const forwards = tree.head.slice(0, headSize).reverse();
    const head = mapItems(forwards, headSize, 0, transform);
    if (head !== forwards) mapped.head = head.reverse();
  }
  mapped.root = mapBranch(tree.root, tree.shift, headSize, transform);
  mapped.tail = mapItems(tree.tail, tailSize, tree.size - tailSize, transform);
  const same = mapped.head === tree.head && mapped.root === tree.root && mapped.tail === tree.tail;
  return same ? tree : mapped;
}

function mapBranch<T>(
  branch: Branch<T>,
  shift: number,
  offset: number,
  transform: Transform<T>,
): Branch<T> {
  let mapped = branch;
  for (let slot = 0; slot < childCount(branch); slot++) {
    const start = offset + startOf(branch, shift, slot);
    const child: Node<T> =
      shift === BITS
        ? mapItems(leafAt(branch, slot), childAt(branch, slot).length, start, transform)
        : mapBranch(branchAt(branch, slot), shift - BITS, start, transform);
    if (child === childAt(branch, slot)) continue;
    if (mapped === branch) mapped = withChild(branch, slot, child, null);
    else setChild(mapped, slot, child);
  }
  return mapped;
}

function mapItems<T>(items: T[], count: number, start: number, transform: Transform<T>): T[] {
  let mapped = items;
  for (let i = 0; i < count; i++) {
    const value = transform(items[i], start + i);
    if (mapped === items) {
      if (Object.is(value, items[i])) continue;
      mapped = items.slice(0, count);
    }
    mapped[i] = value;
  }
  return mapped;
}
