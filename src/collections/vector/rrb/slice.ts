/* Slicing. The two leaves that are cut become the head and tail, so the trie gains no thin leaf. */
import { blankArray, copyReversed } from '../../../core/arrays.js';
import { BITS, WIDTH } from '../../../core/width.js';
import {
  type Branch,
  branchAt,
  EMPTY_ROOT,
  narrowed,
  setChild,
  sizeOf,
  slotOf,
  startOf,
} from './node.js';
import { Reader } from './reader.js';
import { clone, smallTree, NO_ITEMS, runAt, setRoot, type Tree } from './tree.js';

/** The elements `from` up to `to`, a valid range. The result keeps no other element alive. */
export function slice<T>(tree: Tree<T>, from: number, to: number): Tree<T> {
  if (to - from === tree.size) return tree;
  if (to - from <= WIDTH) {
    const reader = new Reader<T>();
    const items = blankArray<T>(to - from);
    for (let i = from; i < to; i++) items[i - from] = reader.get(tree, i);
    return smallTree(items);
  }

  const part = clone(tree);
  part.size = to - from;
  part.headItems = part.tailItems = NO_ITEMS;
  if (from < tree.headSize) {
    part.headItems = tree.headItems.slice(0, tree.headSize - from);
  } else {
    const { items, start, end } = runAt(tree, from);
    if (start < from) part.headItems = copyReversed(items, from - start, end - start);
  }
  const { items, start, end } = runAt(tree, to - 1);
  if (to < end || to > tree.size - tree.tailSize) part.tailItems = items.slice(0, to - start);
  part.headSize = part.headItems.length;
  part.tailSize = part.tailItems.length;
  narrowRoot(part, from + part.headSize - tree.headSize, to - part.tailSize - tree.headSize);
  return part;
}

/** Keeps the elements `from` up to `to` of the trie. Both indices must be leaf boundaries. */
export function narrowRoot<T>(tree: Tree<T>, from: number, to: number): void {
  if (from === to) setRoot(tree, EMPTY_ROOT, BITS);
  else setRoot(tree, cut(tree.root, tree.rootShift, from, to), tree.rootShift);
}

function cut<T>(branch: Branch<T>, shift: number, from: number, to: number): Branch<T> {
  if (to - from === sizeOf(branch, shift)) return branch;
  const first = slotOf(branch, shift, from);
  const last = slotOf(branch, shift, to - 1);
  const part = narrowed(branch, shift, first, last, from, to);
  if (shift === BITS) return part;
  for (let slot = first; ; slot = last) {
    const child = branchAt(branch, slot);
    const start = startOf(branch, shift, slot);
    const end = slot === last ? to - start : sizeOf(child, shift - BITS);
    setChild(part, slot - first, cut(child, shift - BITS, slot === first ? from - start : 0, end));
    if (slot === last) return part;
  }
}
