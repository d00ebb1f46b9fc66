/* Bulk loading: the keys are sorted into the order of the trie, and each node is allocated once. */
import { hashKey, type How, storedKey } from '../../core/equivalence';
import { BITS, MASK, WIDTH } from '../../core/width';
import { LAST_DIGIT, radixSort } from '../../order/radix-sort';
import { NodeAssembly } from './assembly';
import { insert } from './edit';
import { bitFor, EMPTY_NODE, HASH_BITS, type Node } from './node';

export function build<K, V>(how: How<K>, given: readonly K[], values?: readonly V[]): Node<K, V> {
  const keys = given.includes(0 as K) ? given.map((key) => storedKey(how, key)) : given;
  const count = keys.length;
  const owner = {};
  const add = (node: Node<K, V>, shift: number, hash: number, i: number): Node<K, V> =>
    insert(node, shift, how, hash, keys[i], values?.[i] as V, owner);

  if (count <= WIDTH) {
    let root: Node<K, V> = EMPTY_NODE;
    for (let i = 0; i < count; i++) root = add(root, 0, hashKey(how, keys[i]), i);
    return root;
  }

  const hashes = new Int32Array(count);
  const order = new Int32Array(count);
  for (let i = 0; i < count; i++) hashes[(order[i] = i)] = hashKey(how, keys[i]);
  radixSort(order, (digits) => {
    for (let i = 0; i < count; i++) digits[i] = trieOrder(hashes[i]);
    return LAST_DIGIT;
  });
  const sorted = new Int32Array(count);
  for (let i = 0; i < count; i++) sorted[i] = hashes[order[i]];

  const subtree = (
    from: number,
    to: number,
    shift: number,
    assembly: NodeAssembly<K, V>,
  ): Node<K, V> => {
    if (shift >= HASH_BITS) {
      let bucket: Node<K, V> = EMPTY_NODE;
      for (let i = from; i < to; i++) bucket = add(bucket, shift, sorted[i], order[i]);
      return bucket;
    }
    for (let start = from, end = from; start < to; start = end) {
      const bit = bitFor(sorted[start], shift);
      while (end < to && bitFor(sorted[end], shift) === bit) end++;
      const i = order[start];
      if (end - start === 1) assembly.addEntry(bit, keys[i], values?.[i] as V);
      else assembly.addSubtree(bit, subtree(start, end, shift + BITS, assembly.below));
    }
    return assembly.finish();
  };
  return subtree(0, count, 0, new NodeAssembly());
}

/** A hash with its groups of BITS bits reversed, as a signed number that sorts as the trie does. */
export function trieOrder(hash: number): number {
  let digit = 0;
  for (let shift = 0; shift < HASH_BITS; shift += BITS) {
    digit = (digit << Math.min(BITS, HASH_BITS - shift)) | ((hash >>> shift) & MASK);
  }
  return digit ^ (1 << 31);
}
