/* Replacing, adding and removing one entry of an order tree. No user code runs here. */
import type { Owner } from '../../../core/owner.js';
import { WIDTH } from '../../../core/width.js';
import {
  childAt,
  EMPTY_ORDER_TREE,
  FEWEST,
  isBranch,
  joinedSlots,
  orderKeyAt,
  type Node,
  pack,
  rootOver,
  sizeOf,
  slotCount,
  slotOf,
  slotsOf,
  valueAt,
  withChildren,
  withEntry,
  withItem,
  withoutEntry,
} from './node.js';

/** Sets the value of an order key that is present. */
export function replace<K, V>(
  node: Node<K, V>,
  orderKey: number,
  value: V,
  owner: Owner,
): Node<K, V> {
  const slot = slotOf(node, orderKey);
  const item = isBranch(node) ? replace(childAt(node, slot), orderKey, value, owner) : value;
  return Object.is(item, valueAt(node, slot)) ? node : withItem(node, slot, item, 0, owner);
}

/** Adds an entry under an unused order key. `isLast` promises that it is above all the others. */
export function insert<K, V>(
  root: Node<K, V>,
  orderKey: number,
  key: K,
  value: V,
  isLast: boolean,
  owner: Owner,
): Node<K, V> {
  const edited = insertIn(root, orderKey, key, value, isLast, owner);
  return slotCount(edited) > WIDTH ? rootOver(slotsOf(edited), isLast) : edited;
}

function insertIn<K, V>(
  node: Node<K, V>,
  orderKey: number,
  key: K,
  value: V,
  isLast: boolean,
  owner: Owner,
): Node<K, V> {
  const slot = isLast ? slotCount(node) - 1 : slotOf(node, orderKey);
  if (!isBranch(node)) {
    const follows = isLast || (sizeOf(node) > 0 && orderKeyAt(node, slot) < orderKey);
    return withEntry(node, follows ? slot + 1 : slot, orderKey, key, value, owner);
  }
  const child = insertIn(childAt(node, slot), orderKey, key, value, isLast, owner);
  return slotCount(child) > WIDTH
    ? withChildren(node, slot, 1, pack(slotsOf(child), isLast), 1, owner)
    : withItem(node, slot, child, 1, owner);
}

/** Removes the entry of an order key that is present. */
export function remove<K, V>(root: Node<K, V>, orderKey: number, owner: Owner): Node<K, V> {
  root = removeIn(root, orderKey, owner);
  while (isBranch(root) && slotCount(root) === 1) root = childAt(root, 0);
  return sizeOf(root) === 0 ? EMPTY_ORDER_TREE : root;
}

function removeIn<K, V>(node: Node<K, V>, orderKey: number, owner: Owner): Node<K, V> {
  const slot = slotOf(node, orderKey);
  if (!isBranch(node)) return withoutEntry(node, slot, owner);
  const child = removeIn(childAt(node, slot), orderKey, owner);
  if (sizeOf(child) === 0) return withChildren(node, slot, 1, [], -1, owner);
  if (slotCount(child) >= FEWEST || slotCount(node) === 1)
    return withItem(node, slot, child, -1, owner);
  // The child is too narrow: merge it with a neighbour, or share evenly if one node is too small.
  const slots =
    slot === 0 ? joinedSlots(child, childAt(node, 1)) : joinedSlots(childAt(node, slot - 1), child);
  return withChildren(node, Math.max(slot - 1, 0), 2, pack(slots, false), -1, owner);
}
