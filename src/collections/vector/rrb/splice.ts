/*
 * Edits in the middle. One that stays inside a leaf is made there, splitting nodes that overflow as
 * a B-tree does. Any other is two slices and two concatenations, which take several times as long.
 */
import { checkSize } from '../../../core/checks.js';
import type { Owner } from '../../../core/owner.js';
import { toReversed, toSpliced } from '../../../core/portable.js';
import { BITS, WIDTH } from '../../../core/width.js';
import { fromArray } from './build.js';
import { concat } from './concat.js';
import {
  type Branch,
  branchAt,
  childAt,
  leafAt,
  type Node,
  narrowed,
  branchOf,
  sizeOf,
  slotCount,
  slotOf,
  startOf,
  withResizedChild,
  withSplitChild,
} from './node.js';
import { slice } from './slice.js';
import { clone, detach, setRoot, type Tree } from './tree.js';

/**
 * A splice that would leave a leaf shorter than this uses concatenation, which merges leaves. A
 * larger minimum keeps leaves fuller, but sends more deletions down that slower path.
 */
const THINNEST_LEAF = WIDTH / 4 + 1;

/** Replaces a valid range with the elements of another tree. */
export function replaceRange<T>(
  tree: Tree<T>,
  from: number,
  to: number,
  replacement: Tree<T>,
): Tree<T> {
  return concat(concat(slice(tree, 0, from), replacement), slice(tree, to, tree.size));
}

/** Replaces the `count` elements at `index`, a valid range, with the values. */
export function splice<T>(
  tree: Tree<T>,
  index: number,
  count: number,
  values: readonly T[],
  owner: Owner,
): void {
  const size = tree.size - count + values.length;
  checkSize(size);
  if (count === 0 && values.length === 0) return;
  if (values.length <= WIDTH && spliceLocally(tree, index, count, values, owner)) {
    tree.size = size;
  } else {
    const spliced = replaceRange(tree, index, index + count, fromArray(values));
    Object.assign(tree, owner === null ? spliced : detach(spliced));
  }
}

/** Like `splice`, but gives a new tree. */
export function spliced<T>(tree: Tree<T>, index: number, count: number, values: T[]): Tree<T> {
  const next = clone(tree);
  splice(next, index, count, values, null);
  return next;
}

/** Makes the edit and returns true, if it fits inside one buffer or leaf. */
function spliceLocally<T>(
  tree: Tree<T>,
  index: number,
  count: number,
  values: readonly T[],
  owner: Owner,
): boolean {
  const { headSize, tailSize, rootShift: shift } = tree;
  const growth = values.length - count;
  const inTail = index - (tree.size - tailSize);
  if (inTail >= 0) {
    if (tailSize + growth > WIDTH) return false;
    tree.tailItems = toSpliced(tree.tailItems.slice(0, tailSize), inTail, count, ...values);
    tree.tailSize += growth;
  } else if (index < headSize) {
    const fromEnd = headSize - index - count;
    if (fromEnd < 0 || headSize + growth > WIDTH) return false;
    const head = tree.headItems.slice(0, headSize);
    tree.headItems = toSpliced(head, fromEnd, count, ...toReversed(values));
    tree.headSize += growth;
  } else {
    const root = spliceIn(tree.root, shift, index - headSize, count, values, owner);
    if (!root) return false;
    if (slotCount(root, shift) <= WIDTH) tree.root = root;
    else setRoot(tree, branchOf(halves(root, shift), shift + BITS), shift + BITS);
  }
  return true;
}

/** The edited branch, maybe one slot too wide, or undefined if the edit does not fit in a leaf. */
function spliceIn<T>(
  branch: Branch<T>,
  shift: number,
  index: number,
  count: number,
  values: readonly T[],
  owner: Owner,
): Branch<T> | undefined {
  const slot = slotOf(branch, shift, index);
  const below = shift - BITS;
  const growth = values.length - count;
  index -= startOf(branch, shift, slot);

  let child: Node<T> | undefined;
  if (below > 0) {
    child = spliceIn(branchAt(branch, slot), below, index, count, values, owner);
  } else {
    const length = childAt(branch, slot).length;
    const fits = index + count <= length && (growth >= 0 || length + growth >= THINNEST_LEAF);
    if (fits) child = toSpliced(leafAt(branch, slot), index, count, ...values);
  }
  if (!child) return undefined;
  if (slotCount(child, below) <= WIDTH) {
    return withResizedChild(branch, shift, slot, child, growth, owner);
  }
  return withSplitChild(branch, shift, slot, halves(child, below), growth, owner);
}

function halves<T>(node: Node<T>, shift: number): Node<T>[] {
  const count = slotCount(node, shift);
  const middle = count >> 1;
  if (shift === 0) return [node.slice(0, middle), node.slice(middle)];
  const branch = node as Branch<T>;
  const cut = startOf(branch, shift, middle);
  return [
    narrowed(branch, shift, 0, middle - 1, 0, cut),
    narrowed(branch, shift, middle, count - 1, cut, sizeOf(branch, shift)),
  ];
}
