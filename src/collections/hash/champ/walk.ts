/*
 * Visiting every entry in the order of the hash bits. Taking a node's entries first would be a
 * little quicker, but then the order of two keys would depend on which other keys are present.
 */
import {
  BuiltInIterator,
  type CollectionIterator,
  publicIterator,
  type IterationState,
} from '../../../core/iterator.js';
import type { Subtree } from '../../../core/new-entries.js';
import { KEYS, type Part, VALUES, type Visitor } from '../../keyed/table.js';
import {
  childAt,
  childPosition,
  childUnder,
  keyPosition,
  keyUnder,
  valueUnder,
  editable,
  entriesEnd,
  entryMap,
  FIRST,
  keyAt,
  type Node,
  sizeOf,
  usedBits,
  valueAt,
} from './node.js';

class TrieWalk<K, V, T> implements IterationState<T> {
  private readonly part: Part;
  private node: Node<K, V>;
  /** The bits of the node that are still to visit. */
  private rest: number;
  /** The `node` and `rest` of each ancestor. */
  private readonly parents: Node<K, V>[] = [];
  private readonly parentsRest: number[] = [];

  constructor(root: Node<K, V>, part: Part) {
    this.part = part;
    this.node = root;
    this.rest = usedBits(root);
  }

  next(): IteratorResult<T, undefined> {
    const position = this.advance();
    let value: unknown;
    if (position > 0) {
      const key = keyAt(this.node, position);
      value = valueAt(this.node, position);
      if (this.part !== VALUES) value = this.part === KEYS ? key : [key, value];
    }
    return { value, done: position === 0 } as IteratorResult<T, undefined>;
  }

  /** Moves to the node of the next key, and returns its position there; or 0 at the end. */
  private advance(): number {
    for (let node = this.node, rest = this.rest; ;) {
      const bit = rest & -rest;
      if (entryMap(node) & bit) {
        this.rest = rest ^ bit;
        return keyPosition(node, bit);
      }
      if (bit !== 0) {
        this.parents.push(node);
        this.parentsRest.push(rest ^ bit);
        node = this.node = childUnder(node, bit);
        rest = usedBits(node);
      } else if (this.parents.length > 0) {
        node = this.node = this.parents.pop()!;
        rest = this.parentsRest.pop()!;
      } else {
        return (this.rest = 0);
      }
    }
  }
}

class TrieIterator<T> extends BuiltInIterator<T> {
  readonly #walk: IterationState<T>;

  constructor(walk: IterationState<T>) {
    super();
    this.#walk = walk;
  }

  next(): IteratorResult<T, undefined> {
    return this.#walk.next();
  }
}

export function iterateTrie<K, V, T>(root: Node<K, V>, part: Part): CollectionIterator<T> {
  return publicIterator(new TrieWalk<K, V, T>(root, part), TrieIterator);
}

export function forEach<K, V>(node: Node<K, V>, visit: Visitor<K, V>): void {
  const entries = entryMap(node);
  let entry = FIRST;
  let child = entriesEnd(node);
  for (let rest = usedBits(node); rest !== 0; rest &= rest - 1) {
    if (entries & rest & -rest) {
      visit(valueAt(node, entry), keyAt(node, entry));
      entry += 2;
    } else {
      forEach(childAt(node, child++), visit);
    }
  }
}

/** Visits the entries ranked `from` up to `to`, and skips other subtrees by their sizes. */
export function forEachBetween<K, V>(
  node: Node<K, V>,
  from: number,
  to: number,
  visit: Visitor<K, V>,
): void {
  if (from <= 0 && to >= sizeOf(node)) return forEach(node, visit);
  for (let rest = usedBits(node), rank = 0; rest !== 0 && rank < to; rest &= rest - 1) {
    const bit = rest & -rest;
    if (entryMap(node) & bit) {
      if (rank++ >= from) visit(valueUnder(node, bit), keyUnder(node, bit));
    } else {
      const child = childUnder(node, bit);
      if (rank + sizeOf(child) > from) forEachBetween(child, from - rank, to - rank, visit);
      rank += sizeOf(child);
    }
  }
}

export function some<K, V>(node: Node<K, V>, test: Visitor<K, V>): boolean {
  for (let rest = usedBits(node); rest !== 0; rest &= rest - 1) {
    const bit = rest & -rest;
    const found =
      entryMap(node) & bit
        ? test(valueUnder(node, bit), keyUnder(node, bit))
        : some(childUnder(node, bit), test);
    if (found) return true;
  }
  return false;
}

/** Reuses every node in which no value changes. */
export function mapValues<K, V>(node: Node<K, V>, transform: Visitor<K, V>): Node<K, V> {
  let mapped = node;
  for (let rest = usedBits(node); rest !== 0; rest &= rest - 1) {
    const bit = rest & -rest;
    const isEntry = entryMap(node) & bit;
    const position = isEntry ? keyPosition(node, bit) + 1 : childPosition(node, bit);
    const content = isEntry
      ? (transform(valueAt(node, position - 1), keyAt(node, position - 1)) as V)
      : mapValues(childAt(node, position), transform);
    if (Object.is(content, node[position])) continue;
    if (mapped === node) mapped = editable(node, null);
    mapped[position] = content;
  }
  return mapped;
}

export function subtreeOf<K, V>(node: Node<K, V>, height: number = 0): Subtree {
  return {
    node,
    height,
    open(children, entries) {
      let position = FIRST;
      for (const end = entriesEnd(node); position < end; position += 2)
        entries.push([keyAt(node, position), valueAt(node, position)]);
      while (position < node.length)
        children.push(subtreeOf(childAt(node, position++), height - 1));
    },
  };
}
