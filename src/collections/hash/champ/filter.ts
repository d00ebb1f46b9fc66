import type { KeyEquivalence } from '../../../core/equivalence.js';
import { BITS } from '../../../core/width.js';
import { ABSENT, type Visitor } from '../../keyed/table.js';
import type { NodeAssembly } from './assembly.js';
import { bucketWrite } from './bucket.js';
import {
  childUnder,
  entryMap,
  HASH_BITS,
  keyUnder,
  type Node,
  usedBits,
  valueUnder,
} from './node.js';
import { forEach } from './walk.js';

/** Tests the entries in iteration order, and reuses every node that loses no entry. */
export function filter<K, V>(
  node: Node<K, V>,
  shift: number,
  equivalence: KeyEquivalence<K>,
  test: Visitor<K, V>,
  assembly: NodeAssembly<K, V>,
): Node<K, V> {
  if (shift >= HASH_BITS) {
    let bucket = node;
    forEach(node, (value, key) => {
      if (!test(value, key)) bucket = bucketWrite(bucket, equivalence, key, ABSENT);
    });
    return bucket;
  }

  let changed = false;
  for (let rest = usedBits(node); rest !== 0; rest &= rest - 1) {
    const bit = rest & -rest;
    if (entryMap(node) & bit) {
      const key = keyUnder(node, bit);
      const value = valueUnder(node, bit);
      if (test(value, key)) assembly.addEntry(bit, key, value);
      else changed = true;
    } else {
      const child = childUnder(node, bit);
      const kept = filter(child, shift + BITS, equivalence, test, assembly.below);
      assembly.addSubtree(bit, kept);
      changed ||= kept !== child;
    }
  }
  return assembly.finish(changed ? undefined : node);
}
