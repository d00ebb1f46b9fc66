import type { How } from '../../core/equivalence';
import { BITS } from '../../core/width';
import { ABSENT, type Visitor } from '../../keyed/table';
import type { NodeAssembly } from './assembly';
import { bucketWrite } from './bucket';
import {
  childAt,
  childMap,
  entriesEnd,
  entryMap,
  FIRST,
  HASH_BITS,
  keyAt,
  type Node,
  valueAt,
} from './node';
import { forEach } from './walk';

/** Asks in the order of iteration, and keeps every node that loses nothing. */
export function filter<K, V>(
  node: Node<K, V>,
  shift: number,
  how: How<K>,
  test: Visitor<K, V>,
  assembly: NodeAssembly<K, V>,
): Node<K, V> {
  if (shift >= HASH_BITS) {
    let bucket = node;
    forEach(node, (value, key) => {
      if (!test(value, key)) bucket = bucketWrite(bucket, how, key, ABSENT);
    });
    return bucket;
  }

  let dropped = 0;
  for (let rest = entryMap(node), i = FIRST; rest !== 0; rest &= rest - 1, i += 2) {
    if (!test(valueAt(node, i), keyAt(node, i))) dropped |= rest & -rest;
  }
  let changed = dropped !== 0;
  let entry = FIRST;
  let position = entriesEnd(node);
  for (let rest = entryMap(node) | childMap(node); rest !== 0; rest &= rest - 1) {
    const bit = rest & -rest;
    if (entryMap(node) & bit) {
      if (!(dropped & bit)) assembly.addEntry(bit, keyAt(node, entry), valueAt(node, entry));
      entry += 2;
    } else {
      const child = childAt(node, position++);
      const kept = filter(child, shift + BITS, how, test, assembly.below);
      assembly.addSubtree(bit, kept);
      changed ||= kept !== child;
    }
  }
  return assembly.finish(changed ? undefined : node);
}
