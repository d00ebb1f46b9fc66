/* Visiting every entry in order. */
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
  EMPTY_NODE,
  FIRST,
  heightOf,
  keyAt,
  type Node,
  valueAt,
  withSlot,
} from './node.js';

class BTreeWalk<K, V, T> implements IterationState<T> {
  private readonly part: Part;
  private readonly stride: number;
  /** Subtrees still to visit, the next one last. */
  private readonly pending: Node<K, V>[];
  private leaf: Node<K, V> = EMPTY_NODE;
  private position: number = 0;
  private end: number = 0;

  constructor(root: Node<K, V>, part: Part, descending: boolean) {
    this.part = part;
    this.stride = descending ? -2 : 2;
    this.pending = root.length > FIRST ? [root] : [];
  }

  next(): IteratorResult<T, undefined> {
    const done = this.position === this.end && !this.advance();
    let value: unknown;
    if (!done) {
      const key = keyAt(this.leaf, this.position);
      value = valueAt(this.leaf, this.position);
      if (this.part !== VALUES) value = this.part === KEYS ? key : [key, value];
      this.position += this.stride;
    }
    return { value, done } as IteratorResult<T, undefined>;
  }

  private advance(): boolean {
    const step = this.stride;
    for (let node; (node = this.pending.pop());) {
      const first = step > 0 ? FIRST : node.length - 2;
      const last = step > 0 ? node.length - 2 : FIRST;
      if (heightOf(node) === 0) {
        this.leaf = node;
        this.position = first;
        this.end = last + step;
        return true;
      }
      for (let i = last; i !== first - step; i -= step) this.pending.push(childAt(node, i));
    }
    return false;
  }
}

class BTreeIterator<T> extends BuiltInIterator<T> {
  readonly #walk: IterationState<T>;

  constructor(walk: IterationState<T>) {
    super();
    this.#walk = walk;
  }

  next(): IteratorResult<T, undefined> {
    return this.#walk.next();
  }
}

export function iterateBTree<K, V, T>(
  root: Node<K, V>,
  part: Part,
  descending: boolean,
): CollectionIterator<T> {
  return publicIterator(new BTreeWalk<K, V, T>(root, part, descending), BTreeIterator);
}

export function forEach<K, V>(node: Node<K, V>, visit: Visitor<K, V>): void {
  if (heightOf(node) > 0)
    for (let i = FIRST; i < node.length; i += 2) forEach(childAt(node, i), visit);
  else for (let i = FIRST; i < node.length; i += 2) visit(valueAt(node, i), keyAt(node, i));
}

export function some<K, V>(node: Node<K, V>, test: Visitor<K, V>): boolean {
  const isLeaf = heightOf(node) === 0;
  for (let i = FIRST; i < node.length; i += 2) {
    if (isLeaf ? test(valueAt(node, i), keyAt(node, i)) : some(childAt(node, i), test)) return true;
  }
  return false;
}

/** Reuses every node in which no value changes. */
export function mapValues<K, V>(
  node: Node<K, V>,
  transform: Visitor<K, V>,
  owner: object,
): Node<K, V> {
  let mapped = node;
  for (let i = FIRST; i < node.length; i += 2) {
    const content =
      heightOf(node) === 0
        ? (transform(valueAt(node, i), keyAt(node, i)) as V)
        : mapValues(childAt(node, i), transform, owner);
    if (!Object.is(content, valueAt(node, i))) mapped = withSlot(mapped, i, content, 0, owner);
  }
  return mapped;
}

export function subtreeOf<K, V>(node: Node<K, V>): Subtree {
  const height = heightOf(node);
  return {
    node,
    height,
    open(children, entries) {
      for (let position = FIRST; position < node.length; position += 2) {
        if (height > 0) children.push(subtreeOf(childAt(node, position)));
        else entries.push([keyAt(node, position), valueAt(node, position)]);
      }
    },
  };
}
