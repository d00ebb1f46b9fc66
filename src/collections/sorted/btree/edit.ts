/* Adding and removing one entry. The comparator, which may throw, runs before any write. */
import type { Owner } from '../../../core/owner.js';
import { HALF, WIDTH } from '../../../core/width.js';
import { type Comparator, compareWith } from '../../../sorting/natural.js';
import {
  childAt,
  countBefore,
  FIRST,
  heightOf,
  lowered,
  type Node,
  pack,
  pairCount,
  rootOver,
  sizeOf,
  valueAt,
  withChildren,
  withEntry,
  withoutEntry,
  withSlot,
} from './node.js';
import { positionOf, search, tiesAt } from './search.js';

/** Sets the value of a key that ties; or, with `keepTies`, adds the entry after all such keys. */
export function insert<K, V>(
  root: Node<K, V>,
  comparator: Comparator<K>,
  key: K,
  value: V,
  keepTies: boolean,
  owner: Owner,
): Node<K, V> {
  // Check the first key against itself: a key that cannot be compared would break every later call.
  if (sizeOf(root) === 0) compareWith(comparator, key, key);
  return repairRoot(insertIn(root, comparator, key, value, keepTies, owner), owner);
}

function insertIn<K, V>(
  node: Node<K, V>,
  comparator: Comparator<K>,
  key: K,
  value: V,
  keepTies: boolean,
  owner: Owner,
): Node<K, V> {
  let position = search(node, comparator, key, keepTies, !keepTies);
  if (heightOf(node) === 0) {
    if (keepTies || !tiesAt(node, position, comparator, key))
      return withEntry(node, position, key, value, owner);
    return Object.is(value, valueAt(node, position))
      ? node
      : withSlot(node, position, value, 0, owner);
  }
  if (position === node.length) position -= 2;
  const child = childAt(node, position);
  const size = sizeOf(child);
  const edited = insertIn(child, comparator, key, value, keepTies, owner);
  return withEditedChild(node, position, edited, sizeOf(edited) - size, owner);
}

export function remove<K, V>(
  root: Node<K, V>,
  comparator: Comparator<K>,
  key: K,
  owner: Owner,
): Node<K, V> {
  return repairRoot(removeIn(root, comparator, key, owner), owner);
}

function removeIn<K, V>(
  node: Node<K, V>,
  comparator: Comparator<K>,
  key: K,
  owner: Owner,
): Node<K, V> {
  const position = search(node, comparator, key, false, true);
  if (heightOf(node) === 0) {
    return tiesAt(node, position, comparator, key) ? withoutEntry(node, position, owner) : node;
  }
  if (position === node.length) return node;
  const child = childAt(node, position);
  const size = sizeOf(child);
  const edited = removeIn(child, comparator, key, owner);
  return withEditedChild(node, position, edited, sizeOf(edited) - size, owner);
}

/** Adds an entry at a rank from 0 to the size, which the caller knows to keep the order. */
export function insertAt<K, V>(
  root: Node<K, V>,
  rank: number,
  key: K,
  value: V,
  owner: Owner,
): Node<K, V> {
  const insertIn = (node: Node<K, V>, rank: number): Node<K, V> => {
    if (heightOf(node) === 0) return withEntry(node, positionOf(node, rank), key, value, owner);
    const position = positionOf(node, Math.max(rank - 1, 0));
    const edited = insertIn(childAt(node, position), rank - countBefore(node, position));
    return withEditedChild(node, position, edited, 1, owner);
  };
  return repairRoot(insertIn(root, rank), owner);
}

/** Removes the entry with a valid rank. */
export function removeAt<K, V>(root: Node<K, V>, rank: number, owner: Owner): Node<K, V> {
  return repairRoot(removeAtIn(root, rank, owner), owner);
}

function removeAtIn<K, V>(node: Node<K, V>, rank: number, owner: Owner): Node<K, V> {
  const position = positionOf(node, rank);
  if (heightOf(node) === 0) return withoutEntry(node, position, owner);
  const edited = removeAtIn(childAt(node, position), rank - countBefore(node, position), owner);
  return withEditedChild(node, position, edited, -1, owner);
}

/** Installs an edited child. The branch may end up too wide or narrow, which its parent repairs. */
function withEditedChild<K, V>(
  branch: Node<K, V>,
  position: number,
  child: Node<K, V>,
  growth: number,
  owner: Owner,
): Node<K, V> {
  // Either nothing changed, or a builder replaced a value in place.
  if (growth === 0 && child === childAt(branch, position)) return branch;

  // The child still has a legal width.
  const count = pairCount(child);
  if (count >= HALF && count <= WIDTH) return withSlot(branch, position, child, growth, owner);

  // Too wide: split it. Or too narrow but an only child: keep it, unless it is empty.
  const height = heightOf(child);
  if (count > WIDTH || pairCount(branch) === 1) {
    return withChildren(branch, position, 1, pack(child, FIRST, height, owner), growth, owner);
  }

  // Too narrow: merge it with a neighbour, or share evenly if the two do not fit in one node.
  const isFirst = position === FIRST;
  const left = isFirst ? child : childAt(branch, position - 2);
  const right = isFirst ? childAt(branch, position + 2) : child;
  const pairs = pack(left.concat(right.slice(FIRST)), FIRST, height, owner);
  return withChildren(branch, isFirst ? position : position - 2, 2, pairs, growth, owner);
}

function repairRoot<K, V>(root: Node<K, V>, owner: Owner): Node<K, V> {
  return pairCount(root) > WIDTH ? rootOver(root, FIRST, heightOf(root), owner) : lowered(root);
}
