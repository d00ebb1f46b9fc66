/* Replacing, adding and removing one entry of a log, by its label. No user's code runs here. */
import type { Owner } from '../../../core/owner.js';
import { WIDTH } from '../../../core/width.js';
import {
  childAt,
  EMPTY_LOG,
  FEWEST,
  isBranch,
  joinedSlots,
  labelAt,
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

/** Sets the value of a label that is present. */
export function replace<K, V>(node: Node<K, V>, label: number, value: V, owner: Owner): Node<K, V> {
  const slot = slotOf(node, label);
  const item = isBranch(node) ? replace(childAt(node, slot), label, value, owner) : value;
  return Object.is(item, valueAt(node, slot)) ? node : withItem(node, slot, item, 0, owner);
}

/** Adds an entry under a label that is free. `isLast` promises that it is above all others. */
export function insert<K, V>(
  root: Node<K, V>,
  label: number,
  key: K,
  value: V,
  isLast: boolean,
  owner: Owner,
): Node<K, V> {
  const edited = insertIn(root, label, key, value, isLast, owner);
  return slotCount(edited) > WIDTH ? rootOver(slotsOf(edited), isLast) : edited;
}

function insertIn<K, V>(
  node: Node<K, V>,
  label: number,
  key: K,
  value: V,
  isLast: boolean,
  owner: Owner,
): Node<K, V> {
  const slot = isLast ? slotCount(node) - 1 : slotOf(node, label);
  if (!isBranch(node)) {
    const follows = isLast || (sizeOf(node) > 0 && labelAt(node, slot) < label);
    return withEntry(node, follows ? slot + 1 : slot, label, key, value, owner);
  }
  const child = insertIn(childAt(node, slot), label, key, value, isLast, owner);
  return slotCount(child) > WIDTH
    ? withChildren(node, slot, 1, pack(slotsOf(child), isLast), 1, owner)
    : withItem(node, slot, child, 1, owner);
}

/** Removes the entry of a label that is present. */
export function remove<K, V>(root: Node<K, V>, label: number, owner: Owner): Node<K, V> {
  root = removeIn(root, label, owner);
  while (isBranch(root) && slotCount(root) === 1) root = childAt(root, 0);
  return sizeOf(root) === 0 ? EMPTY_LOG : root;
}

function removeIn<K, V>(node: Node<K, V>, label: number, owner: Owner): Node<K, V> {
  const slot = slotOf(node, label);
  if (!isBranch(node)) return withoutEntry(node, slot, owner);
  const child = removeIn(childAt(node, slot), label, owner);
  if (sizeOf(child) === 0) return withChildren(node, slot, 1, [], -1, owner);
  if (slotCount(child) >= FEWEST || slotCount(node) === 1)
    return withItem(node, slot, child, -1, owner);
  // Too narrow: merge it with a neighbour, or share evenly if the two do not fit in one node.
  const slots =
    slot === 0 ? joinedSlots(child, childAt(node, 1)) : joinedSlots(childAt(node, slot - 1), child);
  return withChildren(node, Math.max(slot - 1, 0), 2, pack(slots, false), -1, owner);
}
