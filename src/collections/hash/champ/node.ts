/*
 * The node of a compressed hash-array mapped prefix trie (CHAMP), as one bare array:
 *
 *   [entryMap, childMap, size, owner, key, value, key, value, ..., child, child, ...]
 *
 * Each level reads BITS more bits of a key's hash, from the low end; they name one bit of the two
 * maps. The entries, and then the children, lie in the order of their bits. `size` counts all the
 * entries below, so that a subtree can be adopted without a walk.
 *
 * Invariants:
 * 1. The two maps have no bit in common.
 * 2. Every subtree below the root holds at least two entries, so shape depends only on the keys.
 * 3. Where the hash runs out, at shift HASH_BITS, a child is a collision bucket (see bucket.ts).
 * 4. Only a builder whose token is in `owner` may change a node.
 */
import { type Owner, owns } from '../../../core/owner.js';
import { toSpliced } from '../../../core/portable.js';
import { BITS, MASK } from '../../../core/width.js';
import { CHILD_MAP, ENTRY_MAP, FIRST, HASH_BITS, OWNER, SIZE } from './layout.js';

export { FIRST, HASH_BITS };

export type Node<K, V> = (number | Owner | K | V | Node<K, V>)[];

export const EMPTY_NODE: Node<never, never> = [0, 0, 0, null];

export function bitFor(hash: number, shift: number): number {
  return 1 << ((hash >>> shift) & MASK);
}

/** Orders two hashes as a trie does: by their slots at the first level where they differ. */
export function compareHashes(a: number, b: number): number {
  let order = 0;
  for (let shift = 0; order === 0 && shift < HASH_BITS; shift += BITS) {
    order = ((a >>> shift) & MASK) - ((b >>> shift) & MASK);
  }
  return order;
}

export function entryMap<K, V>(node: Node<K, V>): number {
  return node[ENTRY_MAP] as number;
}

export function childMap<K, V>(node: Node<K, V>): number {
  return node[CHILD_MAP] as number;
}

export function usedBits<K, V>(node: Node<K, V>): number {
  return entryMap(node) | childMap(node);
}

export function sizeOf<K, V>(node: Node<K, V>): number {
  return node[SIZE] as number;
}

/** Where the key for a bit is, or would go. */
export function keyPosition<K, V>(node: Node<K, V>, bit: number): number {
  return FIRST + 2 * bitCount(entryMap(node) & ~-bit);
}

/** Where the child for a bit is or, if there is none, the position just after where it would be. */
export function childPosition<K, V>(node: Node<K, V>, bit: number): number {
  return node.length - bitCount(childMap(node) & -bit);
}

/** Where the entries end and the children begin. */
export function entriesEnd<K, V>(node: Node<K, V>): number {
  return FIRST + 2 * bitCount(entryMap(node));
}

export function keyAt<K, V>(node: Node<K, V>, position: number): K {
  return node[position] as K;
}

/** The value of the key at `position`. */
export function valueAt<K, V>(node: Node<K, V>, position: number): V {
  return node[position + 1] as V;
}

export function childAt<K, V>(node: Node<K, V>, position: number): Node<K, V> {
  return node[position] as Node<K, V>;
}

export function keyUnder<K, V>(node: Node<K, V>, bit: number): K {
  return keyAt(node, keyPosition(node, bit));
}

export function valueUnder<K, V>(node: Node<K, V>, bit: number): V {
  return valueAt(node, keyPosition(node, bit));
}

export function childUnder<K, V>(node: Node<K, V>, bit: number): Node<K, V> {
  return childAt(node, childPosition(node, bit));
}

export function bitCount(bits: number): number {
  bits = (bits - ((bits >>> 1) & 0x55555555)) | 0;
  bits = (bits & 0x33333333) + ((bits >>> 2) & 0x33333333);
  return Math.imul((bits + (bits >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** The node with one value or child replaced, which adds `growth` entries. */
export function withSlot<K, V>(
  node: Node<K, V>,
  position: number,
  content: V | Node<K, V>,
  growth: number,
  owner: Owner,
): Node<K, V> {
  const edited = editable(node, owner);
  edited[position] = content;
  edited[SIZE] = sizeOf(node) + growth;
  return edited;
}

export function withEntry<K, V>(
  node: Node<K, V>,
  bit: number,
  key: K,
  value: V,
  owner: Owner,
): Node<K, V> {
  const edited = toSpliced(node, keyPosition(node, bit), 0, key, value);
  return withHeader(edited, entryMap(node) | bit, childMap(node), sizeOf(node) + 1, owner);
}

export function withoutEntry<K, V>(node: Node<K, V>, bit: number, owner: Owner): Node<K, V> {
  const position = keyPosition(node, bit);
  let edited = node;
  // A builder's delete measured a fifth faster in place. Every eighth copies, to free the spare room.
  if (owns(owner, node[OWNER]) && node.length % 16 > 1) {
    for (let i = position + 2; i < node.length; i++) node[i - 2] = node[i];
    node.pop();
    node.pop();
  } else edited = toSpliced(node, position, 2);
  return withHeader(edited, entryMap(node) ^ bit, childMap(node), sizeOf(node) - 1, owner);
}

/** The node with an entry replaced by a child that holds it and one more. */
export function withEntryMovedDown<K, V>(
  node: Node<K, V>,
  bit: number,
  child: Node<K, V>,
  owner: Owner,
): Node<K, V> {
  const from = keyPosition(node, bit);
  const to = childPosition(node, bit) - 2;
  const edited = toSpliced(node, from, 1);
  for (let i = from; i < to; i++) edited[i] = edited[i + 1];
  edited[to] = child;
  return withHeader(edited, entryMap(node) ^ bit, childMap(node) | bit, sizeOf(node) + 1, owner);
}

/** The node with a child of two entries replaced by the one entry that `rest` holds. */
export function withEntryMovedUp<K, V>(
  node: Node<K, V>,
  bit: number,
  rest: Node<K, V>,
  owner: Owner,
): Node<K, V> {
  const from = childPosition(node, bit);
  const to = keyPosition(node, bit);
  let edited = node;
  if (owns(owner, node[OWNER])) {
    for (let i = node.push(null) - 1; i > to; i--) node[i] = node[i - 1];
    node[to] = keyAt(rest, FIRST);
  } else edited = toSpliced(node, to, 0, keyAt(rest, FIRST));
  for (let i = from + 1; i > to + 1; i--) edited[i] = edited[i - 1];
  edited[to + 1] = valueAt(rest, FIRST);
  return withHeader(edited, entryMap(node) | bit, childMap(node) ^ bit, sizeOf(node) - 1, owner);
}

export function entryNode<K, V>(bit: number, key: K, value: V): Node<K, V> {
  return [bit, 0, 1, null, key, value];
}

/** A node of two entries, given in the order of their bits. */
export function pairNode<K, V>(
  bits: number,
  a: K,
  aValue: V,
  b: K,
  bValue: V,
  owner: Owner,
): Node<K, V> {
  return [bits, 0, 2, owner, a, aValue, b, bValue];
}

/** A node whose only content is a child of two entries. */
export function chainNode<K, V>(bit: number, child: Node<K, V>, owner: Owner): Node<K, V> {
  return [0, bit, 2, owner, child];
}

export function editable<K, V>(node: Node<K, V>, owner: Owner): Node<K, V> {
  if (owns(owner, node[OWNER])) return node;
  const copy = node.slice();
  copy[OWNER] = owner;
  return copy;
}

export function withHeader<K, V>(
  node: Node<K, V>,
  entries: number,
  children: number,
  size: number,
  owner: Owner,
): Node<K, V> {
  node[ENTRY_MAP] = entries;
  node[CHILD_MAP] = children;
  node[SIZE] = size;
  node[OWNER] = owner;
  return node;
}
