/* Finding, setting and removing one key. User code, which may throw, runs before any write. */
import { hashKey, type KeyEquivalence, sameKey } from '../../../core/equivalence.js';
import type { Owner } from '../../../core/owner.js';
import { BITS, MASK } from '../../../core/width.js';
import { ABSENT } from '../../keyed/table.js';
import { bucketEntry, bucketWrite } from './bucket.js';
import {
  bitFor,
  chainNode,
  childAt,
  childMap,
  childPosition,
  childUnder,
  entryMap,
  entryNode,
  FIRST,
  HASH_BITS,
  keyAt,
  keyPosition,
  keyUnder,
  type Node,
  pairNode,
  sizeOf,
  valueAt,
  withEntry,
  withEntryMovedDown,
  withEntryMovedUp,
  withoutEntry,
  withSlot,
} from './node.js';

export function lookup<K, V, F>(
  node: Node<K, V>,
  shift: number,
  equivalence: KeyEquivalence<K>,
  hash: number,
  key: K,
  fallback: F,
): V | F {
  for (; shift < HASH_BITS; shift += BITS) {
    // The top nodes of a large trie have a child in every slot, so no population count is needed.
    if (childMap(node) === -1) {
      node = childAt(node, FIRST + ((hash >>> shift) & MASK));
      continue;
    }
    const bit = bitFor(hash, shift);
    if (entryMap(node) & bit) {
      const position = keyPosition(node, bit);
      return sameKey(equivalence, key, keyAt(node, position)) ? valueAt(node, position) : fallback;
    }
    if (!(childMap(node) & bit)) return fallback;
    node = childUnder(node, bit);
  }
  const entry = bucketEntry(node, equivalence, key);
  return entry ? entry[1] : fallback;
}

export function insert<K, V>(
  node: Node<K, V>,
  shift: number,
  equivalence: KeyEquivalence<K>,
  hash: number,
  key: K,
  value: V,
  owner: Owner,
): Node<K, V> {
  if (shift >= HASH_BITS) return bucketWrite(node, equivalence, key, value);
  const bit = bitFor(hash, shift);
  if (childMap(node) & bit) {
    const position = childPosition(node, bit);
    const child = childAt(node, position);
    const size = sizeOf(child);
    const edited = insert(child, shift + BITS, equivalence, hash, key, value, owner);
    const growth = sizeOf(edited) - size;
    return edited === child && growth === 0
      ? node
      : withSlot(node, position, edited, growth, owner);
  }
  if (!(entryMap(node) & bit)) return withEntry(node, bit, key, value, owner);

  const position = keyPosition(node, bit);
  const oldKey = keyAt(node, position);
  const oldValue = valueAt(node, position);
  if (sameKey(equivalence, key, oldKey)) {
    return Object.is(value, oldValue) ? node : withSlot(node, position + 1, value, 0, owner);
  }
  const oldHash = hashKey(equivalence, oldKey);
  const child = fork(shift + BITS, equivalence, oldHash, oldKey, oldValue, hash, key, value, owner);
  return withEntryMovedDown(node, bit, child, owner);
}

/** Makes a subtree for two different keys, down to the level at which their hashes differ. */
function fork<K, V>(
  shift: number,
  equivalence: KeyEquivalence<K>,
  aHash: number,
  a: K,
  aValue: V,
  bHash: number,
  b: K,
  bValue: V,
  owner: Owner,
): Node<K, V> {
  if (shift >= HASH_BITS) return bucketWrite(entryNode(1, a, aValue), equivalence, b, bValue);
  const aSlot = (aHash >>> shift) & MASK;
  const bSlot = (bHash >>> shift) & MASK;
  const bits = (1 << aSlot) | (1 << bSlot);
  if (aSlot < bSlot) return pairNode(bits, a, aValue, b, bValue, owner);
  if (aSlot > bSlot) return pairNode(bits, b, bValue, a, aValue, owner);
  const child = fork(shift + BITS, equivalence, aHash, a, aValue, bHash, b, bValue, owner);
  return chainNode(bits, child, owner);
}

export function remove<K, V>(
  node: Node<K, V>,
  shift: number,
  equivalence: KeyEquivalence<K>,
  hash: number,
  key: K,
  owner: Owner,
): Node<K, V> {
  if (shift >= HASH_BITS) return bucketWrite(node, equivalence, key, ABSENT);
  const bit = bitFor(hash, shift);
  if (entryMap(node) & bit) {
    const found = sameKey(equivalence, key, keyUnder(node, bit));
    return found ? withoutEntry(node, bit, owner) : node;
  }
  if (!(childMap(node) & bit)) return node;

  const position = childPosition(node, bit);
  const child = childAt(node, position);
  const size = sizeOf(child);
  const edited = remove(child, shift + BITS, equivalence, hash, key, owner);
  if (sizeOf(edited) === size) return node;
  return size === 2
    ? withEntryMovedUp(node, bit, edited, owner)
    : withSlot(node, position, edited, -1, owner);
}
