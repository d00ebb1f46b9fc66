/*
 * Bulk loading by radix partitioning. The keys are split into 32 piles by their hashes, each pile
 * into 32 more, and so on, so each node is allocated once. A pile is a linked list of key indices,
 * in input order.
 */
import { hashKey, type KeyEquivalence, storedKey } from '../../../core/equivalence.js';
import { BITS, MASK, WIDTH } from '../../../core/width.js';
import { NodeAssembly } from './assembly.js';
import { insert } from './edit.js';
import { EMPTY_NODE, HASH_BITS, type Node } from './node.js';

/** Ends a pile's list. Index 0 never follows another index, so it is free to mean this. */
const END = 0;

export function build<K, V>(
  equivalence: KeyEquivalence<K>,
  given: readonly K[],
  values?: readonly V[],
): Node<K, V> {
  // Turn -0 into 0 now: testing each key later, in hash order, would cost a cache miss per key.
  const keys = given.includes(0 as K) ? given.map((key) => storedKey(equivalence, key)) : given;
  const count = keys.length;
  const owner = {};
  const add = (node: Node<K, V>, shift: number, hash: number, i: number): Node<K, V> =>
    insert(node, shift, equivalence, hash, keys[i], values?.[i] as V, owner);

  // Up to this many keys, the typed arrays cost more to set up than they save.
  if (count <= 8 * WIDTH) {
    let root: Node<K, V> = EMPTY_NODE;
    for (let i = 0; i < count; i++) root = add(root, 0, hashKey(equivalence, keys[i]), i);
    return root;
  }

  const hashes = new Int32Array(count);
  const next = new Int32Array(count);
  for (let i = 0; i < count; i++) {
    hashes[i] = hashKey(equivalence, keys[i]);
    next[i] = i + 1 < count ? i + 1 : END;
  }
  const firsts = new Int32Array(HASH_BITS * WIDTH);
  const lasts = new Int32Array(WIDTH);

  const subtree = (i: number, shift: number, assembly: NodeAssembly<K, V>): Node<K, V> => {
    if (shift >= HASH_BITS) {
      let bucket: Node<K, V> = EMPTY_NODE;
      do bucket = add(bucket, shift, hashes[i], i);
      while ((i = next[i]) !== END);
      return bucket;
    }
    let piles = 0;
    do {
      const slot = (hashes[i] >>> shift) & MASK;
      if (piles & (1 << slot)) next[lasts[slot]] = i;
      else firsts[shift * WIDTH + slot] = i;
      piles |= 1 << slot;
      lasts[slot] = i;
      const following = next[i];
      next[i] = END;
      i = following;
    } while (i !== END);

    for (; piles !== 0; piles &= piles - 1) {
      const bit = piles & -piles;
      i = firsts[shift * WIDTH + 31 - Math.clz32(bit)];
      if (next[i] === END) assembly.addEntry(bit, keys[i], values?.[i] as V);
      else assembly.addSubtree(bit, subtree(i, shift + BITS, assembly.below));
    }
    return assembly.finish();
  };
  return subtree(0, 0, new NodeAssembly());
}
