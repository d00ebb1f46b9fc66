/*
 * The node of a counted B+tree, as one bare array of pairs:
 *
 *   leaf     [size, 0,      owner, key, value, key, value, ...]
 *   branch   [size, height, owner, last key of child, child, last key of child, child, ...]
 *
 * Both kinds are searched, split and merged by the same code. `size` counts the entries below,
 * which gives ranks. A *position* is the array index of a key.
 *
 * Invariants:
 * 1. All leaves are at one depth, and the keys ascend. Only in a SortedList can they tie.
 * 2. A node has HALF to WIDTH pairs. One on the left or right edge of the tree may have as few as
 *    one, which lets a slice just cut along two paths. A root branch has at least two.
 * 3. Only a builder whose token is in `owner` may change a node.
 */
import { blankArray } from '../../../core/arrays.js';
import { type Owner, owns } from '../../../core/owner.js';
import { toSpliced } from '../../../core/portable.js';
import { WIDTH } from '../../../core/width.js';
import { FIRST, HEIGHT, OWNER, SIZE } from './layout.js';

export { FIRST };

export type Node<K, V> = (number | Owner | K | V | Node<K, V>)[];

/** Keys alternating with their values or children, with no header. */
export type Pairs<K, V> = Node<K, V>;

export const EMPTY_NODE: Node<never, never> = [0, 0, null];

export function sizeOf<K, V>(node: Node<K, V>): number {
  return node[SIZE] as number;
}

export function heightOf<K, V>(node: Node<K, V>): number {
  return node[HEIGHT] as number;
}

export function pairCount<K, V>(node: Node<K, V>): number {
  return (node.length - FIRST) >> 1;
}

export function keyAt<K, V>(node: Node<K, V>, position: number): K {
  return node[position] as K;
}

export function valueAt<K, V>(leaf: Node<K, V>, position: number): V {
  return leaf[position + 1] as V;
}

export function childAt<K, V>(branch: Node<K, V>, position: number): Node<K, V> {
  return branch[position + 1] as Node<K, V>;
}

export function lastKey<K, V>(node: Node<K, V>): K {
  return keyAt(node, node.length - 2);
}

export function firstKey<K, V>(node: Node<K, V>): K {
  while (heightOf(node) > 0) node = childAt(node, FIRST);
  return keyAt(node, FIRST);
}

/** How many entries of a node lie before a position. It counts from the nearer end. */
export function countBefore<K, V>(node: Node<K, V>, position: number): number {
  if (heightOf(node) === 0) return (position - FIRST) >> 1;
  const fromLeft = 2 * position < node.length;
  let count = 0;
  const end = fromLeft ? position : node.length;
  for (let i = fromLeft ? FIRST : position; i < end; i += 2) count += sizeOf(childAt(node, i));
  return fromLeft ? count : sizeOf(node) - count;
}

/** The node with one value or child replaced, which adds `growth` entries. */
export function withSlot<K, V>(
  node: Node<K, V>,
  position: number,
  content: V | Node<K, V>,
  growth: number,
  owner: Owner,
): Node<K, V> {
  const edited = owns(owner, node[OWNER]) ? node : node.slice();
  edited[position + 1] = content;
  if (heightOf(node) > 0) edited[position] = lastKey(content as Node<K, V>);
  return withHeader(edited, sizeOf(node) + growth, heightOf(node), owner);
}

/** The leaf with one more entry. It may be left one pair too wide, for the caller to split. */
export function withEntry<K, V>(
  leaf: Node<K, V>,
  position: number,
  key: K,
  value: V,
  owner: Owner,
): Node<K, V> {
  return withHeader(toSpliced(leaf, position, 0, key, value), sizeOf(leaf) + 1, 0, owner);
}

export function withoutEntry<K, V>(leaf: Node<K, V>, position: number, owner: Owner): Node<K, V> {
  return withHeader(toSpliced(leaf, position, 2), sizeOf(leaf) - 1, 0, owner);
}

/** The branch with `count` children replaced by `pairs`, which adds `growth` entries. */
export function withChildren<K, V>(
  branch: Node<K, V>,
  position: number,
  count: number,
  pairs: Pairs<K, V>,
  growth: number,
  owner: Owner,
): Node<K, V> {
  const edited = toSpliced(branch, position, 2 * count, ...pairs);
  return withHeader(edited, sizeOf(branch) + growth, heightOf(branch), owner);
}

/** A new node of the pairs at the positions `first` to `last`, which will hold `size` entries. */
export function narrowed<K, V>(
  node: Node<K, V>,
  first: number,
  last: number,
  size: number,
  owner: Owner,
): Node<K, V> {
  // The slots before the first pair that is kept become the new header.
  return withHeader(node.slice(first - FIRST, last + 2), size, heightOf(node), owner);
}

/** Replaces a root that has only one child with that child, repeatedly. */
export function lowered<K, V>(root: Node<K, V>): Node<K, V> {
  while (heightOf(root) > 0 && pairCount(root) === 1) root = childAt(root, FIRST);
  return sizeOf(root) === 0 ? EMPTY_NODE : root;
}

/** Spreads the pairs from `start` on evenly over the fewest nodes, and adds those to `parent`. */
export function pack<K, V>(
  pairs: Pairs<K, V>,
  start: number,
  height: number,
  owner: Owner,
  parent: Pairs<K, V> = [],
): Pairs<K, V> {
  for (let left = (pairs.length - start) >> 1; left > 0;) {
    const count = Math.ceil(left / Math.ceil(left / WIDTH));
    const node: Node<K, V> = blankArray(FIRST + 2 * count);
    for (let i = FIRST; i < node.length; i++) node[i] = pairs[start++];
    let size = height === 0 ? count : 0;
    for (let i = FIRST; height > 0 && i < node.length; i += 2) size += sizeOf(childAt(node, i));
    parent.push(lastKey(node), withHeader(node, size, height, owner));
    left -= count;
  }
  return parent;
}

/** The root of a tree over pairs that belong in nodes of the given height. */
export function rootOver<K, V>(
  pairs: Pairs<K, V>,
  start: number,
  height: number,
  owner: Owner,
): Node<K, V> {
  if (pairs.length === start) return EMPTY_NODE;
  if (height > 0 && pairs.length === start + 2) return childAt(pairs, start);
  return rootOver(pack(pairs, start, height, owner), 0, height + 1, owner);
}

function withHeader<K, V>(
  node: Node<K, V>,
  size: number,
  height: number,
  owner: Owner,
): Node<K, V> {
  node[SIZE] = size;
  node[HEIGHT] = height;
  node[OWNER] = owner;
  return node;
}
