/*
 * The nodes of a relaxed radix balanced (RRB) trie. Both kinds are bare arrays, which saves a load at
 * each level:
 *
 *   leaf     [element, element, ...]
 *   branch   [sizes, owner, ownedLeaves, child, child, ...]
 *
 * A node's `shift` is 0 for a leaf and grows by BITS with each level; a child of a branch holds at
 * most 2^shift elements. It is passed down from the root, not stored.
 *
 * Invariants:
 * 1. All leaves are at one depth, and every node has 1 to WIDTH slots (an empty root has none).
 * 2. In a *dense* branch every child but the last is full. Its `sizes` is just its element count, and
 *    the bits of an index name the child. In a *relaxed* branch `sizes` is a table of running totals.
 *    A table is never changed once it is in a branch.
 * 3. Only a builder whose token is in `owner` may change a branch. A leaf has no room for a token, so
 *    its parent's `ownedLeaves` has a bit for each leaf that the same builder may change.
 */
import { blankArray } from '../../core/arrays';
import { type Owner, owns } from '../../core/owner';
import { BITS, MASK } from '../../core/width';

export type Leaf<T> = T[];
export type Branch<T> = (Sizes | Owner | Node<T>)[];
export type Node<T> = Leaf<T> | Branch<T>;
type Sizes = number | number[];

const SIZES = 0;
const OWNER = 1;
const OWNED_LEAVES = 2;
const HEADER = 3;

/** JavaScript's shifts wrap at 32, so branches above this are relaxed and searched from the left. */
const MAX_SHIFT = 30;

export const EMPTY_ROOT: Branch<never> = [0, null, 0];

export function childCount<T>(branch: Branch<T>): number {
  return branch.length - HEADER;
}

export function childAt<T>(branch: Branch<T>, slot: number): Node<T> {
  return branch[HEADER + slot] as Node<T>;
}

export function branchAt<T>(branch: Branch<T>, slot: number): Branch<T> {
  return branch[HEADER + slot] as Branch<T>;
}

export function leafAt<T>(branch: Branch<T>, slot: number): Leaf<T> {
  return branch[HEADER + slot] as Leaf<T>;
}

/** A leaf's elements or a branch's children, in a new array. */
export function slotsOf<T>(node: Node<T>, shift: number): unknown[] {
  return node.slice(shift === 0 ? 0 : HEADER);
}

export function slotCount<T>(node: Node<T>, shift: number): number {
  return shift === 0 ? node.length : node.length - HEADER;
}

/** The number of elements below a node. */
export function sizeOf<T>(node: Node<T>, shift: number): number {
  if (shift === 0) return node.length;
  const sizes = node[SIZES] as Sizes;
  return typeof sizes === 'number' ? sizes : sizes[sizes.length - 1];
}

/** Which child holds the element at `index`. */
export function slotOf<T>(branch: Branch<T>, shift: number, index: number): number {
  const sizes = branch[SIZES] as Sizes;
  // No child is over full, so this guess is never too far right.
  let slot = shift > MAX_SHIFT ? 0 : index >> shift;
  if (typeof sizes !== 'number') while (sizes[slot] <= index) slot++;
  return slot;
}

/** How many elements come before a child. */
export function startOf<T>(branch: Branch<T>, shift: number, slot: number): number {
  const sizes = branch[SIZES] as Sizes;
  return typeof sizes === 'number' ? slot << shift : slot === 0 ? 0 : sizes[slot - 1];
}

export function elementAt<T>(root: Branch<T>, shift: number, index: number): T {
  let node = root;
  for (; shift > 0; shift -= BITS) {
    const slot = slotOf(node, shift, index);
    index -= startOf(node, shift, slot);
    node = branchAt(node, slot);
  }
  return node[index & MASK] as T;
}

/** A node of the given level from a new array of its elements or children. */
export function nodeOf<T>(slots: unknown[], shift: number): Node<T> {
  return shift === 0 ? (slots as Leaf<T>) : branchOf(slots as Node<T>[], shift);
}

/** A branch over `children[from]` up to `children[to]`. */
export function branchOf<T>(
  children: Node<T>[],
  shift: number,
  from: number = 0,
  to: number = children.length,
): Branch<T> {
  const branch: Branch<T> = blankArray(HEADER + to - from);
  const table = new Array<number>(to - from);
  let total = 0;
  for (let slot = 0; slot < to - from; slot++) {
    const child = children[from + slot];
    branch[HEADER + slot] = child;
    table[slot] = total += sizeOf(child, shift - BITS);
  }
  return withHeader(branch, settle(table, shift), null);
}

/** The branch with one child replaced by a node of the same size. */
export function withChild<T>(
  branch: Branch<T>,
  slot: number,
  child: Node<T>,
  owner: Owner,
): Branch<T> {
  const edited = owns(owner, branch[OWNER])
    ? branch
    : withHeader(branch.slice(), branch[SIZES] as Sizes, owner);
  edited[HEADER + slot] = child;
  return edited;
}

/** The bottom branch with one element of one leaf replaced. */
export function withElement<T>(
  branch: Branch<T>,
  slot: number,
  index: number,
  value: T,
  owner: Owner,
): Branch<T> {
  const bit = 1 << slot;
  if (!owns(owner, branch[OWNER]) || ((branch[OWNED_LEAVES] as number) & bit) === 0) {
    branch = withChild(branch, slot, leafAt(branch, slot).slice(), owner);
    if (owner !== null) (branch[OWNED_LEAVES] as number) |= bit;
  }
  leafAt(branch, slot)[index] = value;
  return branch;
}

/** The branch with one child replaced by a node that has `growth` more elements. */
export function withResizedChild<T>(
  branch: Branch<T>,
  shift: number,
  slot: number,
  child: Node<T>,
  growth: number,
  owner: Owner,
): Branch<T> {
  const count = childCount(branch);
  let sizes = branch[SIZES] as Sizes;
  if (typeof sizes === 'number' && slot === count - 1) {
    sizes += growth;
  } else {
    const table = new Array<number>(count);
    for (let i = 0; i < count; i++) table[i] = endOf(sizes, shift, i) + (i < slot ? 0 : growth);
    sizes = settle(table, shift);
  }
  const edited = withChild(branch, slot, child, owner);
  edited[SIZES] = sizes;
  return edited;
}

/** The branch with one more child. It may be left one slot too wide, for the caller to split. */
export function withInsertedChild<T>(
  branch: Branch<T>,
  shift: number,
  slot: number,
  child: Node<T>,
  owner: Owner,
): Branch<T> {
  const count = childCount(branch);
  const growth = sizeOf(child, shift - BITS);
  let sizes = branch[SIZES] as Sizes;
  if (typeof sizes === 'number' && slot === count && sizes >> shift === count) {
    sizes += growth;
  } else {
    const table = new Array<number>(count + 1);
    for (let i = 0; i <= count; i++) {
      table[i] = i < slot ? endOf(sizes, shift, i) : endOf(sizes, shift, i - 1) + growth;
    }
    sizes = settle(table, shift);
  }
  return withHeader(branch.toSpliced(HEADER + slot, 0, child), sizes, owner);
}

/**
 * The part of a branch that holds the elements `from` up to `to`, which lie in the children `first`
 * to `last`. The caller trims those two children with `setChild`.
 */
export function narrowed<T>(
  branch: Branch<T>,
  shift: number,
  first: number,
  last: number,
  from: number,
  to: number,
): Branch<T> {
  let sizes = branch[SIZES] as Sizes;
  if (typeof sizes === 'number' && from === first << shift) {
    sizes = to - from;
  } else {
    const table = new Array<number>(last - first + 1);
    for (let i = first; i < last; i++) table[i - first] = endOf(sizes, shift, i) - from;
    table[last - first] = to - from;
    sizes = settle(table, shift);
  }
  // The three slots before the first child that is kept become the new header.
  return withHeader(branch.slice(first, HEADER + last + 1), sizes, null);
}

/** Completes a branch that nothing else has seen yet. */
export function setChild<T>(branch: Branch<T>, slot: number, child: Node<T>): void {
  branch[HEADER + slot] = child;
}

/** How many elements lie in a child and those before it. */
function endOf(sizes: Sizes, shift: number, slot: number): number {
  if (slot < 0) return 0;
  if (typeof sizes !== 'number') return sizes[slot];
  return slot < sizes >> shift ? (slot + 1) << shift : sizes;
}

/** Drops a table that a dense branch does not need. */
function settle(table: number[], shift: number): Sizes {
  const last = table.length - 1;
  const dense = shift <= MAX_SHIFT && (last === 0 || table[last - 1] >> shift === last);
  return dense ? table[last] : table;
}

function withHeader<T>(branch: Branch<T>, sizes: Sizes, owner: Owner): Branch<T> {
  branch[SIZES] = sizes;
  branch[OWNER] = owner;
  branch[OWNED_LEAVES] = 0;
  return branch;
}
