/*
 * Visiting every entry in the order of the hash bits. Taking a node's entries first would be a little
 * quicker, but then the order of two keys would depend on which other keys are present.
 */
import { BuiltInIterator } from '../../core/iterator';
import { KEYS, type Part, VALUES, type Visitor } from '../../keyed/table';
import {
  childAt,
  childMap,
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
  usedBits,
  valueAt,
} from './node';

/** Stands for a whole node among the positions still to visit. */
const WHOLE = 0;

export class TrieIterator<K, V, T> extends BuiltInIterator<T> {
  readonly #part: Part;
  /** What is still to visit, the next last: a node, and WHOLE or the position of one of its keys. */
  readonly #pendingNodes: Node<K, V>[];
  readonly #pendingPositions: number[] = [WHOLE];
  #node: Node<K, V>;
  #position: number = 0;
  #end: number = 0;

  constructor(root: Node<K, V>, part: Part) {
    super();
    this.#part = part;
    this.#pendingNodes = [root];
    this.#node = root;
  }

  next(): IteratorResult<T, undefined> {
    const done = this.#position === this.#end && !this.#advance();
    let value: unknown;
    if (!done) {
      const key = keyAt(this.#node, this.#position);
      value = valueAt(this.#node, this.#position);
      if (this.#part !== VALUES) value = this.#part === KEYS ? key : [key, value];
      this.#position += 2;
    }
    return { value, done } as IteratorResult<T, undefined>;
  }

  #advance(): boolean {
    for (let node; (node = this.#pendingNodes.pop());) {
      const position = this.#pendingPositions.pop()!;
      if (position === WHOLE && (childMap(node) !== 0 || entryMap(node) === 0)) {
        this.#open(node);
      } else {
        this.#node = node;
        this.#position = position === WHOLE ? FIRST : position;
        this.#end = position === WHOLE ? node.length : position + 2;
        return true;
      }
    }
    return false;
  }

  #open(node: Node<K, V>): void {
    let entry = entriesEnd(node);
    let child = node.length;
    for (let rest = usedBits(node); rest !== 0;) {
      const bit = 1 << (31 - Math.clz32(rest));
      const isEntry = entryMap(node) & bit;
      this.#pendingNodes.push(isEntry ? node : childAt(node, --child));
      this.#pendingPositions.push(isEntry ? (entry -= 2) : WHOLE);
      rest ^= bit;
    }
  }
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

/** Keeps every node in which no value changes. */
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
