/* Visiting every entry: a node's own first, and then those of each child. */
import { BuiltInIterator } from '../../core/iterator';
import { KEYS, type Part, VALUES, type Visitor } from '../../keyed/table';
import { childAt, editable, entriesEnd, FIRST, keyAt, type Node, valueAt } from './node';

export class TrieIterator<K, V, T> extends BuiltInIterator<T> {
  readonly #part: Part;
  /** Subtrees still to visit, the next one last. */
  readonly #pending: Node<K, V>[];
  #node: Node<K, V>;
  #position: number = 0;
  #end: number = 0;

  constructor(root: Node<K, V>, part: Part) {
    super();
    this.#part = part;
    this.#pending = [root];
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
    for (let node; (node = this.#pending.pop());) {
      const end = entriesEnd(node);
      for (let i = node.length - 1; i >= end; i--) this.#pending.push(childAt(node, i));
      if (end === FIRST) continue;
      this.#node = node;
      this.#position = FIRST;
      this.#end = end;
      return true;
    }
    return false;
  }
}

export function forEach<K, V>(node: Node<K, V>, visit: Visitor<K, V>): void {
  const end = entriesEnd(node);
  for (let i = FIRST; i < end; i += 2) visit(valueAt(node, i), keyAt(node, i));
  for (let i = end; i < node.length; i++) forEach(childAt(node, i), visit);
}

export function some<K, V>(node: Node<K, V>, test: Visitor<K, V>): boolean {
  const end = entriesEnd(node);
  for (let i = FIRST; i < end; i += 2) if (test(valueAt(node, i), keyAt(node, i))) return true;
  for (let i = end; i < node.length; i++) if (some(childAt(node, i), test)) return true;
  return false;
}

/** Keeps every node in which no value changes. */
export function mapValues<K>(
  node: Node<K, unknown>,
  transform: Visitor<K, never>,
): Node<K, unknown> {
  const end = entriesEnd(node);
  let mapped = node;
  for (let i = FIRST; i < node.length; i++) {
    const content =
      i < end
        ? transform(valueAt(node, i) as never, keyAt(node, i++))
        : mapValues(childAt(node, i), transform);
    if (Object.is(content, node[i])) continue;
    if (mapped === node) mapped = editable(node, null);
    mapped[i] = content;
  }
  return mapped;
}
