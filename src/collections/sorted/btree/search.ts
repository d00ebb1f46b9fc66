/* Searching a B+tree by key or by rank. */
import {
  type Comparator,
  compareKeys,
  compareWith,
  naturalOrder,
} from '../../../sorting/natural.js';
import {
  childAt,
  countBefore,
  FIRST,
  heightOf,
  keyAt,
  type Node,
  pairCount,
  sizeOf,
  valueAt,
} from './node.js';

/**
 * The position of the first key that does not sort before `key`, or with `pastTies` of the first
 * that sorts after it. It is the node's length if there is none. Among `distinct` keys, it throws
 * if the comparator returns NaN.
 */
export function search<K, V>(
  node: Node<K, V>,
  comparator: Comparator<K>,
  key: K,
  pastTies: boolean,
  distinct: boolean,
): number {
  if (comparator === naturalOrder && !pastTies && node.length > FIRST) {
    // All keys of a tree have one type, so testing the first is enough. A separate loop for each
    // type lets V8 compare without a call.
    const first = node[FIRST];
    if (typeof key === 'string' && typeof first === 'string')
      return searchStrings(node as string[], key);
    if (typeof key === 'number' && typeof first === 'number' && key === key)
      return searchNumbers(node as number[], key);
  }
  let low = 0;
  for (let high = pairCount(node); low < high;) {
    const middle = (low + high) >> 1;
    const other = keyAt(node, FIRST + 2 * middle);
    const order = distinct
      ? compareKeys(comparator, key, other)
      : compareWith(comparator, key, other);
    if (order > 0 || (pastTies && order === 0)) low = middle + 1;
    else high = middle;
  }
  return FIRST + 2 * low;
}

/**
 * A branchless linear search: it counts the smaller keys among every fourth key, and then among the
 * three in between. The comparisons are independent, so it is 1.6 times as fast as binary search.
 */
function searchNumbers(node: number[], key: number): number {
  let position = FIRST;
  for (let i = FIRST + 6; i < node.length; i += 8) position += +(node[i] < key) << 3;
  const end = Math.min(position + 6, node.length);
  for (let i = position; i < end; i += 2) position += +(node[i] < key) << 1;
  return position;
}

function searchStrings(node: string[], key: string): number {
  let low = 0;
  for (let high = pairCount(node); low < high;) {
    const middle = (low + high) >> 1;
    if (node[FIRST + 2 * middle] < key) low = middle + 1;
    else high = middle;
  }
  return FIRST + 2 * low;
}

/** Whether the key that `search` found in a leaf ties with the one it looked for. */
export function tiesAt<K, V>(
  leaf: Node<K, V>,
  position: number,
  comparator: Comparator<K>,
  key: K,
): boolean {
  return position < leaf.length && ties(comparator, key, keyAt(leaf, position));
}

export function ties<K>(comparator: Comparator<K>, a: K, b: K): boolean {
  if (comparator === naturalOrder && typeof a === 'string' && typeof b === 'string') return a === b;
  return a === b || compareKeys(comparator, a, b) === 0;
}

/** A leaf root of up to this many strings is scanned. With more, binary search does less work. */
const SCAN_LIMIT = 8;

export function lookup<K, V, F>(
  node: Node<K, V>,
  comparator: Comparator<K>,
  key: K,
  fallback: F,
): V | F {
  // For a few strings, testing equality is twice as fast as a binary search.
  if (heightOf(node) === 0 && sizeOf(node) <= SCAN_LIMIT && typeof key === 'string') {
    for (let i = FIRST; i < node.length; i += 2) if (node[i] === key) return valueAt(node, i);
  }
  for (;;) {
    const position = search(node, comparator, key, false, true);
    if (heightOf(node) === 0)
      return tiesAt(node, position, comparator, key) ? valueAt(node, position) : fallback;
    if (position === node.length) return fallback;
    node = childAt(node, position);
  }
}

/** How many keys sort before `key`, or with `pastTies` do not sort after it. */
export function rankOf<K, V>(
  node: Node<K, V>,
  comparator: Comparator<K>,
  key: K,
  pastTies: boolean,
  distinct: boolean,
): number {
  for (let rank = 0; ;) {
    const position = search(node, comparator, key, pastTies, distinct);
    rank += countBefore(node, position);
    if (heightOf(node) === 0 || position === node.length) return rank;
    node = childAt(node, position);
  }
}

/** The position of the entry with a valid rank, or of the child that holds it. */
export function positionOf<K, V>(node: Node<K, V>, rank: number): number {
  if (heightOf(node) === 0) return FIRST + 2 * rank;
  let position = FIRST;
  while ((rank -= sizeOf(childAt(node, position))) >= 0) position += 2;
  return position;
}

/** The entry with a valid rank. */
export function entryAt<K, V>(node: Node<K, V>, rank: number): [K, V] {
  while (heightOf(node) > 0) {
    let position = FIRST;
    for (let size; rank >= (size = sizeOf(childAt(node, position))); position += 2) rank -= size;
    node = childAt(node, position);
  }
  return [keyAt(node, FIRST + 2 * rank), valueAt(node, FIRST + 2 * rank)];
}
