/*
 * Bulk loading. The keys are dealt into 32 piles by their hashes, each pile into 32 more, and so on,
 * so that each node is allocated once. A pile is a linked list of indices, in the order given.
 */
import { hashKey, type KeyEquivalence, storedKey } from '../../../core/equivalence.js';
import { BITS, MASK, WIDTH } from '../../../core/width.js';
import { NodeAssembly } from './assembly.js';
import { insert } from './edit.js';
import { EMPTY_NODE, HASH_BITS, type Node } from './node.js';

/** Follows the last index of a pile. Index 0 can only come first, so it is free for this. */
const END = 0;

export function build<K, V>(
  equivalence: KeyEquivalence<K>,
  given: readonly K[],
  values?: readonly V[],
): Node<K, V> {
  // Asking each key its type later, out of order, would cost a cache miss.
  const keys = given.includes(0 as K) ? given.map((key) => storedKey(equivalence, key)) : given;
  const count = keys.length;
  const owner = {};
  const add = (node: Node<K, V>, shift: number, hash: number, i: number): Node<K, V> =>
    insert(node, shift, equivalence, hash, keys[i], values?.[i] as V, owner);

  // For so few, setting up typed arrays costs more than they save.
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
