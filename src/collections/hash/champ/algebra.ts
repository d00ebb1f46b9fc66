/*
 * Set operations, equality and diff, by walking two tries side by side. A trie's shape depends only
 * on its keys, so a key lies under the same bit in both.
 */
import { equals } from '../../../core/equality.js';
import { hashKey, type KeyEquivalence, sameKey } from '../../../core/equivalence.js';
import { BITS } from '../../../core/width.js';
import { ABSENT, type ChangeVisitor, DIFFERENCE, type Rule, UNION } from '../../keyed/table.js';
import type { NodeAssembly } from './assembly.js';
import { bucketEntry, bucketWrite, unsharedLeaves } from './bucket.js';
import { insert } from './edit.js';
import {
  bitFor,
  childAt,
  childMap,
  childUnder,
  EMPTY_NODE,
  entriesEnd,
  entryMap,
  entryNode,
  FIRST,
  HASH_BITS,
  keyAt,
  keyUnder,
  type Node,
  sizeOf,
  usedBits,
  valueAt,
  valueUnder,
} from './node.js';
import { forEach, some } from './walk.js';

/** The entries that `rule` keeps. Returns `mine` itself if they are exactly its entries. */
export function combine<K, V>(
  mine: Node<K, V>,
  theirs: Node<K, V>,
  shift: number,
  equivalence: KeyEquivalence<K>,
  rule: Rule,
  assembly: NodeAssembly<K, V>,
): Node<K, V> {
  if (mine === theirs) return rule.both ? mine : EMPTY_NODE;
  if (shift >= HASH_BITS) return combineBuckets(mine, theirs, equivalence, rule);

  const myBits = usedBits(mine);
  const theirBits = usedBits(theirs);
  let changed = false;
  for (let rest = myBits | theirBits; rest !== 0; rest &= rest - 1) {
    const bit = rest & -rest;
    if (!(theirBits & bit)) {
      if (rule.onlyMine) copySlot(mine, bit, assembly);
      else changed = true;
    } else if (!(myBits & bit)) {
      if (rule.onlyTheirs) copySlot(theirs, bit, assembly);
      changed ||= rule.onlyTheirs;
    } else if (holdSameKey(mine, theirs, bit, equivalence)) {
      const value = valueUnder(theirs, bit);
      if (rule.both) assembly.addEntry(bit, keyUnder(mine, bit), value);
      changed ||= !rule.both || !Object.is(value, valueUnder(mine, bit));
    } else {
      const child = subtreeUnder(mine, bit, shift, equivalence);
      let combined: Node<K, V>;
      if (rule === UNION && entryMap(theirs) & bit) {
        // `theirs` has a single entry here, and inserting it is faster than combining subtrees.
        const key = keyUnder(theirs, bit);
        const value = valueUnder(theirs, bit);
        const hash = hashKey(equivalence, key);
        combined = insert(child, shift + BITS, equivalence, hash, key, value, null);
      } else {
        const other = subtreeUnder(theirs, bit, shift, equivalence);
        combined = combine(child, other, shift + BITS, equivalence, rule, assembly.below);
      }
      assembly.addSubtree(bit, combined);
      changed ||= combined !== child;
    }
  }
  return assembly.finish(changed ? undefined : mine);
}

function combineBuckets<K, V>(
  mine: Node<K, V>,
  theirs: Node<K, V>,
  equivalence: KeyEquivalence<K>,
  rule: Rule,
): Node<K, V> {
  const [myLeaves, theirLeaves] = unsharedLeaves(mine, theirs);
  let result: Node<K, V> = rule.both ? mine : EMPTY_NODE;
  const write = (key: K, value: V, kept: boolean): void => {
    result = bucketWrite(result, equivalence, key, kept ? value : ABSENT);
  };
  for (const leaf of myLeaves)
    forEach(
      leaf,
      (value, key) => bucketEntry(theirs, equivalence, key) || write(key, value, rule.onlyMine),
    );
  for (const leaf of theirLeaves) {
    forEach(leaf, (value, key) =>
      write(key, value, bucketEntry(mine, equivalence, key) ? rule.both : rule.onlyTheirs),
    );
  }
  return rule === DIFFERENCE && sizeOf(result) === sizeOf(mine) ? mine : result;
}

/** Equal tries have the same shape, so their nodes are compared slot by slot. */
export function equalNodes<K, V>(
  a: Node<K, V>,
  b: Node<K, V>,
  shift: number,
  equivalence: KeyEquivalence<K>,
): boolean {
  if (a === b) return true;
  if (shift >= HASH_BITS) return equalBuckets(a, b, equivalence);
  if (entryMap(a) !== entryMap(b) || childMap(a) !== childMap(b)) return false;
  let i = FIRST;
  for (const end = entriesEnd(a); i < end; i += 2) {
    if (!sameKey(equivalence, keyAt(a, i), keyAt(b, i)) || !equals(valueAt(a, i), valueAt(b, i)))
      return false;
  }
  for (; i < a.length; i++)
    if (!equalNodes(childAt(a, i), childAt(b, i), shift + BITS, equivalence)) return false;
  return true;
}

function equalBuckets<K, V>(a: Node<K, V>, b: Node<K, V>, equivalence: KeyEquivalence<K>): boolean {
  const differs = (value: V, key: K): boolean => {
    const entry = bucketEntry(b, equivalence, key);
    return !entry || !equals(value, entry[1]);
  };
  return sizeOf(a) === sizeOf(b) && !unsharedLeaves(a, b)[0].some((leaf) => some(leaf, differs));
}

/** Visits each key whose entry differs, even by an equivalent key, until `visit` returns true. */
export function someChange<K, V>(
  mine: Node<K, V>,
  theirs: Node<K, V>,
  shift: number,
  equivalence: KeyEquivalence<K>,
  visit: ChangeVisitor<K, V>,
): boolean {
  if (mine === theirs) return false;
  if (mine === EMPTY_NODE) return some(theirs, (value, key) => visit(key, ABSENT, value));
  if (theirs === EMPTY_NODE) return some(mine, (value, key) => visit(key, value, ABSENT));
  if (shift >= HASH_BITS) return someChangeInBuckets(mine, theirs, equivalence, visit);

  for (let rest = bitsThatMayDiffer(mine, theirs); rest !== 0; rest &= rest - 1) {
    const bit = rest & -rest;
    if (holdSameKey(mine, theirs, bit, equivalence)) {
      const key = keyUnder(mine, bit);
      const theirKey = keyUnder(theirs, bit);
      if (visitIfChanged(key, valueUnder(mine, bit), theirKey, valueUnder(theirs, bit), visit))
        return true;
    } else {
      const child = subtreeUnder(mine, bit, shift, equivalence);
      const other = subtreeUnder(theirs, bit, shift, equivalence);
      if (someChange(child, other, shift + BITS, equivalence, visit)) return true;
    }
  }
  return false;
}

/** Nodes with the same maps can be compared slot by slot, which saves counting bits for each. */
function bitsThatMayDiffer<K, V>(mine: Node<K, V>, theirs: Node<K, V>): number {
  const entries = entryMap(mine);
  const used = usedBits(mine);
  if (entries !== entryMap(theirs) || used !== usedBits(theirs)) return used | usedBits(theirs);
  let differing = 0;
  let at = FIRST;
  for (let rest = entries; rest !== 0; rest &= rest - 1, at += 2) {
    const isSame = Object.is(mine[at], theirs[at]) && Object.is(mine[at + 1], theirs[at + 1]);
    if (!isSame) differing |= rest & -rest;
  }
  for (let rest = used ^ entries; rest !== 0; rest &= rest - 1, at++)
    if (childAt(mine, at) !== childAt(theirs, at)) differing |= rest & -rest;
  return differing;
}

function someChangeInBuckets<K, V>(
  mine: Node<K, V>,
  theirs: Node<K, V>,
  equivalence: KeyEquivalence<K>,
  visit: ChangeVisitor<K, V>,
): boolean {
  const [myLeaves, theirLeaves] = unsharedLeaves(mine, theirs);
  const visitMine = (before: V, key: K): unknown => {
    const entry = bucketEntry(theirs, equivalence, key);
    return entry ? visitIfChanged(key, before, ...entry, visit) : visit(key, before, ABSENT);
  };
  const visitTheirs = (after: V, key: K): unknown =>
    !bucketEntry(mine, equivalence, key) && visit(key, ABSENT, after);
  return (
    myLeaves.some((leaf) => some(leaf, visitMine)) ||
    theirLeaves.some((leaf) => some(leaf, visitTheirs))
  );
}

function visitIfChanged<K, V>(
  key: K,
  value: V,
  theirKey: K,
  theirValue: V,
  visit: ChangeVisitor<K, V>,
): unknown {
  const same = Object.is(value, theirValue) && Object.is(key, theirKey);
  return !same && visit(key, value, theirValue, theirKey);
}

function holdSameKey<K, V>(
  a: Node<K, V>,
  b: Node<K, V>,
  bit: number,
  equivalence: KeyEquivalence<K>,
): boolean {
  if (!(entryMap(a) & entryMap(b) & bit)) return false;
  return sameKey(equivalence, keyUnder(a, bit), keyUnder(b, bit));
}

/** The contents under a bit as a node. A lone entry is wrapped, so callers handle only nodes. */
function subtreeUnder<K, V>(
  node: Node<K, V>,
  bit: number,
  shift: number,
  equivalence: KeyEquivalence<K>,
): Node<K, V> {
  if (childMap(node) & bit) return childUnder(node, bit);
  if (!(entryMap(node) & bit)) return EMPTY_NODE;
  const key = keyUnder(node, bit);
  const below = shift + BITS < HASH_BITS ? bitFor(hashKey(equivalence, key), shift + BITS) : 1;
  return entryNode(below, key, valueUnder(node, bit));
}

function copySlot<K, V>(node: Node<K, V>, bit: number, assembly: NodeAssembly<K, V>): void {
  if (childMap(node) & bit) return assembly.addChild(bit, childUnder(node, bit));
  assembly.addEntry(bit, keyUnder(node, bit), valueUnder(node, bit));
}
