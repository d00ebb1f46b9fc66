/*
 * The nodes of a relaxed radix balanced (RRB) trie. Both kinds are bare arrays, which saves a load
 * at each level:
 *
 *   leaf     [element, element, ...]
 *   branch   [sizes, gap, owner, ownedLeaves, child, child, ...]
 *
 * A node's `shift` is 0 for a leaf and grows by BITS with each level; a child of a branch holds at
 * most 2^shift elements. It is passed down from the root, not stored.
 *
 * Invariants:
 * 1. All leaves are at one depth, and every node has 1 to WIDTH slots (an empty root has none).
 * 2. In a *dense* branch every child but the first and last is full. Its `sizes` is just its
 *    element count, and `gap` is the room left in the first of several children, so the bits of
 *    `index + gap` name the child. The gap spares front edits a table, and halves the cost of a
 *    slice. In a *relaxed* branch `sizes` is a table of running totals, and `gap` is 0. A table is
 *    never changed once it is in a branch.
 * 3. Only a builder whose token is in `owner` may change a branch. A leaf has no room for a token,
 *    so its parent's `ownedLeaves` has a bit for each leaf that the same builder may change.
 */
import { blankArray } from '../../../core/arrays.js';
import { type Owner, owns } from '../../../core/owner.js';
import { toSpliced } from '../../../core/portable.js';
import { BITS, MASK } from '../../../core/width.js';
import { GAP, HEADER, MAX_SHIFT, OWNED_LEAVES, OWNER, SIZES } from './layout.js';

export type Leaf<T> = T[];
export type Branch<T> = (Sizes | Owner | Node<T>)[];
export type Node<T> = Leaf<T> | Branch<T>;
type Sizes = number | number[];

export const EMPTY_ROOT: Branch<never> = [0, 0, null, 0];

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
  return typeof sizes === 'number' ? (index + gapOf(branch)) >>> shift : scan(sizes, shift, index);
}

function scan(table: number[], shift: number, index: number): number {
  // No child holds more than 2^shift elements, so this guess is never too far right.
  let slot = shift > MAX_SHIFT ? 0 : index >> shift;
  // The guess is usually right or just short. Two branchless steps save a tenth of a read's time.
  slot += +(table[slot] <= index);
  slot += +(table[slot] <= index);
  while (table[slot] <= index) slot++;
  return slot;
}

/** How many elements come before a child. */
export function startOf<T>(branch: Branch<T>, shift: number, slot: number): number {
  const sizes = branch[SIZES] as Sizes;
  if (typeof sizes === 'number') return denseStart(slot, shift, gapOf(branch));
  return slot === 0 ? 0 : sizes[slot - 1];
}

/** The first child starts at 0, not at `-gap`. A mask clamps it without an unpredictable branch. */
function denseStart(slot: number, shift: number, gap: number): number {
  const start = ((slot << shift) - gap) | 0;
  return start & ~(start >> 31);
}

function gapOf<T>(branch: Branch<T>): number {
  return branch[GAP] as number;
}

/**
 * Inlines `slotOf` and `startOf`, so that each level is tested only once for being dense, and the
 * accessors too, since Hermes pays for each call.
 */
export function elementAt<T>(root: Branch<T>, shift: number, index: number): T {
  let node = root;
  for (; shift > 0; shift -= BITS) {
    const sizes = node[SIZES] as Sizes;
    let slot: number;
    if (typeof sizes === 'number') {
      const gap = node[GAP] as number;
      slot = (index + gap) >>> shift;
      if ((gap === 0 || slot > 0) && HEADER + slot < node.length - 1) {
        // Below a full node all nodes are full, so no header has to be read, which is a third faster.
        for (index = (index + gap) | 0; (shift -= BITS) > 0; slot = (index >> shift) & MASK)
          node = node[HEADER + slot] as Branch<T>;
        return (node[HEADER + slot] as Leaf<T>)[index & MASK];
      }
      index -= denseStart(slot, shift, gap);
    } else {
      slot = scan(sizes, shift, index);
      if (slot > 0) index -= sizes[slot - 1];
    }
    node = node[HEADER + slot] as Branch<T>;
  }
  return node[index] as T;
}

/** A branch over `children[from]` up to `children[to]`. */
export function branchOf<T>(
  children: Node<T>[],
  shift: number,
  from: number = 0,
  to: number = children.length,
): Branch<T> {
  const branch: Branch<T> = blankArray(HEADER + to - from);
  const table = blankArray<number>(to - from);
  let total = 0;
  for (let slot = 0; slot < to - from; slot++) {
    const child = children[from + slot];
    branch[HEADER + slot] = child;
    table[slot] = total += sizeOf(child, shift - BITS);
  }
  return withTable(stamp(branch, null), shift, table);
}

/** The branch with one child replaced by a node of the same size. */
export function withChild<T>(
  branch: Branch<T>,
  slot: number,
  child: Node<T>,
  owner: Owner,
): Branch<T> {
  const edited = owns(owner, branch[OWNER]) ? branch : stamp(branch.slice(), owner);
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
  const sizes = branch[SIZES] as Sizes;
  const edited = withChild(branch, slot, child, owner);
  if (typeof sizes === 'number' && (slot === 0 || slot === count - 1)) {
    return withSizes(edited, sizes + growth, gapOf(branch) - (slot === count - 1 ? 0 : growth));
  }
  return withTable(edited, shift, tableAfter(branch, shift, slot, 0, growth));
}

/** The branch with one more child, in the first slot or after the last. */
export function withEdgeChild<T>(
  branch: Branch<T>,
  shift: number,
  slot: number,
  child: Node<T>,
  owner: Owner,
): Branch<T> {
  const count = childCount(branch);
  const growth = sizeOf(child, shift - BITS);
  const sizes = branch[SIZES] as Sizes;
  const edited = stamp(toSpliced(branch, HEADER + slot, 0, child), owner);
  if (typeof sizes === 'number' && count > 1) {
    // The branch stays dense if the child that stops being the first, or the last, is full.
    const gap = gapOf(branch);
    if (slot === 0 && gap === 0) return withSizes(edited, sizes + growth, (1 << shift) - growth);
    if (slot === count && (sizes + gap) >>> shift === count)
      return withSizes(edited, sizes + growth, gap);
  }
  const table = tableAfter(branch, shift, slot, 1, growth);
  table[slot] = growth + (slot === 0 ? 0 : sizeOf(branch, shift));
  return withTable(edited, shift, table);
}

/**
 * The branch with one child replaced by two, which have `growth` more elements. It may be left one
 * slot too wide, for the caller to split.
 */
export function withSplitChild<T>(
  branch: Branch<T>,
  shift: number,
  slot: number,
  halves: Node<T>[],
  growth: number,
  owner: Owner,
): Branch<T> {
  const table = tableAfter(branch, shift, slot, 1, growth);
  table[slot] = table[slot + 1] - sizeOf(halves[1], shift - BITS);
  const edited = stamp(toSpliced(branch, HEADER + slot, 1, halves[0], halves[1]), owner);
  return withTable(edited, shift, table);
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
  const sizes = branch[SIZES] as Sizes;
  // The slots before the first child that is kept become the new header.
  const part = stamp(branch.slice(first, HEADER + last + 1), null);
  if (typeof sizes === 'number') {
    const gap = first === last ? 0 : (from + gapOf(branch) - (first << shift)) | 0;
    return withSizes(part, to - from, gap);
  }
  const table = sizes.slice(first, last + 1);
  for (let i = 0; i < last - first; i++) table[i] -= from;
  table[last - first] = to - from;
  return withTable(part, shift, table);
}

/** Sets a child in place. The branch has to be new, and not yet shared. */
export function setChild<T>(branch: Branch<T>, slot: number, child: Node<T>): void {
  branch[HEADER + slot] = child;
}

/** A new size table: the totals from `slot` on grow by `growth` and move `added` places right. */
function tableAfter<T>(
  branch: Branch<T>,
  shift: number,
  slot: number,
  added: number,
  growth: number,
): number[] {
  const sizes = branch[SIZES] as Sizes;
  const gap = gapOf(branch);
  const count = childCount(branch);
  const table = blankArray<number>(count + added);
  for (let i = 0; i < count; i++) {
    const end =
      typeof sizes !== 'number' ? sizes[i] : i + 1 < count ? denseStart(i + 1, shift, gap) : sizes;
    if (i < slot) table[i] = end;
    else table[i + added] = end + growth;
  }
  return table;
}

/** Stores the size table in the branch or, if the branch is dense, only its size and gap. */
function withTable<T>(branch: Branch<T>, shift: number, table: number[]): Branch<T> {
  const last = table.length - 1;
  if (shift > MAX_SHIFT) return withSizes(branch, table, 0);
  if (last === 0) return withSizes(branch, table[0], 0);
  const dense = (table[last - 1] - table[0]) >> shift === last - 1;
  return dense
    ? withSizes(branch, table[last], (1 << shift) - table[0])
    : withSizes(branch, table, 0);
}

function withSizes<T>(branch: Branch<T>, sizes: Sizes, gap: number): Branch<T> {
  branch[SIZES] = sizes;
  branch[GAP] = gap;
  return branch;
}

function stamp<T>(branch: Branch<T>, owner: Owner): Branch<T> {
  branch[OWNER] = owner;
  branch[OWNED_LEAVES] = 0;
  return branch;
}
