/*
 * A collision bucket holds the keys whose whole hashes are equal, sorted by `compareColliding`.
 * Hashes are not seeded, so an attacker can make thousands of such keys; a bucket is therefore a
 * B-tree, addressed by rank. Its nodes have the trie's layout, with the low bits of one bitmap set:
 * a leaf has only entries, and a branch only children. The trie's walks thus work on buckets too.
 */
import { type KeyEquivalence, sameKey } from '../../../core/equivalence.js';
import { toSpliced } from '../../../core/portable.js';
import { WIDTH } from '../../../core/width.js';
import { ABSENT } from '../../keyed/table.js';
import { NodeAssembly } from './assembly.js';
import { compareColliding, isSearchable } from './collision-order.js';
import { childAt, childMap, EMPTY_NODE, FIRST, keyAt, type Node, sizeOf, valueAt } from './node.js';

export function bucketEntry<K, V>(
  bucket: Node<K, V>,
  equivalence: KeyEquivalence<K>,
  key: K,
): [K, V] | undefined {
  const rank = search(bucket, equivalence, key);
  return rank < 0 ? undefined : entryAt(bucket, rank);
}

/** Sets a key, or deletes it if the value is ABSENT. */
export function bucketWrite<K, V>(
  bucket: Node<K, V>,
  equivalence: KeyEquivalence<K>,
  key: K,
  value: V,
): Node<K, V> {
  const rank = search(bucket, equivalence, key);
  let nodes: Node<K, V>[];
  if (rank < 0) {
    if (value === ABSENT) return bucket;
    nodes = splice(bucket, ~rank, 0, [key, value]);
  } else {
    const [storedKey, storedValue] = entryAt(bucket, rank);
    if (Object.is(value, storedValue)) return bucket;
    nodes = splice(bucket, rank, 1, value === ABSENT ? [] : [storedKey, value]);
  }
  return nodes.length === 0 ? EMPTY_NODE : branches(nodes)[0];
}

/** For each bucket, the leaves that the other lacks, in order. It opens the largest nodes first. */
export function unsharedLeaves<K, V>(a: Node<K, V>, b: Node<K, V>): Node<K, V>[][] {
  for (let rows = [[a], [b]]; ;) {
    const sets = rows.map((row) => new Set(row));
    rows = rows.map((row, side) => row.filter((node) => !sets[1 - side].has(node)));
    const branchSize = (node: Node<K, V>): number => (childMap(node) ? sizeOf(node) : 0);
    const most = rows.flat().reduce((most, node) => Math.max(most, branchSize(node)), 0);
    if (most === 0) return rows;
    rows = rows.map((row) =>
      row.flatMap((node) =>
        2 * branchSize(node) > most ? (node.slice(FIRST) as Node<K, V>[]) : [node],
      ),
    );
  }
}

/** The key's rank or, if it is absent, the bitwise complement of the rank it would take. */
function search<K, V>(bucket: Node<K, V>, equivalence: KeyEquivalence<K>, key: K): number {
  let high = sizeOf(bucket);
  const searchable = isSearchable([key, equivalence]);
  for (let rank = 0; !searchable && rank < high; rank++) {
    if (sameKey(equivalence, key, entryAt(bucket, rank)[0])) return rank;
  }
  let low = 0;
  while (low < high) {
    const middle = (low + high) >>> 1;
    const order = compareColliding(key, entryAt(bucket, middle)[0], equivalence);
    if (order === 0 && searchable) return middle;
    if (order < 0) high = middle;
    else low = middle + 1;
  }
  return ~low;
}

function entryAt<K, V>(node: Node<K, V>, rank: number): [K, V] {
  while (childMap(node) !== 0) {
    let position = FIRST;
    while (rank >= sizeOf(childAt(node, position))) rank -= sizeOf(childAt(node, position++));
    node = childAt(node, position);
  }
  return [keyAt(node, FIRST + 2 * rank), valueAt(node, FIRST + 2 * rank)];
}

/** Replaces `count` entries at `rank` with `entry`. Returns 0 to 2 nodes to replace `node`. */
function splice<K, V>(
  node: Node<K, V>,
  rank: number,
  count: number,
  entry: (K | V)[],
): Node<K, V>[] {
  if (childMap(node) === 0) {
    const slots = toSpliced(node, FIRST + 2 * rank, 2 * count, ...entry);
    return pack(sizeOf(node) - count + entry.length / 2, (leaf: NodeAssembly<K, V>, bit, i) =>
      leaf.addEntry(bit, keyAt(slots, FIRST + 2 * i), valueAt(slots, FIRST + 2 * i)),
    );
  }
  const children = node.slice(FIRST) as Node<K, V>[];
  let slot = 0;
  while (rank + count > sizeOf(children[slot])) rank -= sizeOf(children[slot++]);
  return branches(toSpliced(children, slot, 1, ...splice(children[slot], rank, count, entry)));
}

/** Makes parents for the children. An only child needs none, so a one-entry bucket is a leaf. */
function branches<K, V>(children: Node<K, V>[]): Node<K, V>[] {
  if (children.length === 1) return children;
  return pack(children.length, (branch, bit, i) => branch.addChild(bit, children[i]));
}

/** Puts `count` items in one node, or in two halves if they do not fit. */
function pack<K, V>(
  count: number,
  add: (assembly: NodeAssembly<K, V>, bit: number, item: number) => void,
): Node<K, V>[] {
  const nodes: Node<K, V>[] = [];
  const assembly = new NodeAssembly<K, V>();
  const each = count > WIDTH ? (count + 1) >> 1 : count;
  for (let from = 0; from < count; from += each) {
    for (let i = from; i < Math.min(from + each, count); i++) add(assembly, 1 << (i - from), i);
    nodes.push(assembly.finish());
  }
  return nodes;
}
