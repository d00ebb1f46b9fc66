/* Iterating over one order tree, or over two side by side while skipping the nodes they share. */
import { type CollectionIterator, iteratorOf } from '../../../core/iterator.js';
import type { Subtree } from '../../../core/new-entries.js';
import { KEYS, type Part, VALUES } from '../../keyed/table.js';
import {
  childAt,
  EMPTY_ORDER_TREE,
  isBranch,
  keysIn,
  orderKeyAt,
  type Node,
  sizeOf,
  slotCount,
  valueAt,
} from './node.js';
import type { Entry } from './read.js';

/** The unvisited part of a tree: `node` from `slot` on, and then the stack of pending subtrees. */
class Remainder<K, V> implements Entry<K, V> {
  declare node: Node<K, V>;
  declare slot: number;
  declare readonly pending: Node<K, V>[];

  constructor(root: Node<K, V>) {
    this.node = root;
    this.slot = 0;
    this.pending = [];
  }

  get done(): boolean {
    return this.node === EMPTY_ORDER_TREE;
  }

  get orderKey(): number {
    return this.done ? Infinity : orderKeyAt(this.node, this.slot);
  }

  get key(): K {
    return keysIn(this.node)[this.slot];
  }

  get value(): V {
    return valueAt(this.node, this.slot);
  }

  skipNode(): void {
    this.node = this.pending.pop() ?? EMPTY_ORDER_TREE;
    this.slot = 0;
  }

  skipEntry(): void {
    if (++this.slot === slotCount(this.node)) this.skipNode();
  }

  open(): void {
    const { node } = this;
    for (let slot = slotCount(node) - 1; slot > 0; slot--) this.pending.push(childAt(node, slot));
    this.node = childAt(node, 0);
  }
}

export function iterate<K, V, T>(root: Node<K, V>, part: Part): CollectionIterator<T> {
  const rest = new Remainder(root);
  return iteratorOf(() => {
    const { done } = rest;
    let value: unknown;
    if (!done) {
      while (isBranch(rest.node)) rest.open();
      value = part === KEYS ? rest.key : part === VALUES ? rest.value : [rest.key, rest.value];
      rest.skipEntry();
    }
    return { value, done } as IteratorResult<T, undefined>;
  });
}

/**
 * Given two walks at the same place, skips a shared node or opens the larger branch. Returns false
 * if it can do neither, which leaves two entries to compare.
 */
function advance<K, V>(a: Remainder<K, V>, b: Remainder<K, V>): boolean {
  if (a.node === b.node && a.slot === b.slot) {
    a.skipNode();
    b.skipNode();
  } else if (isBranch(a.node) && (!isBranch(b.node) || sizeOf(a.node) >= sizeOf(b.node))) a.open();
  else if (isBranch(b.node)) b.open();
  else return false;
  return true;
}

/** Gets the entries under one order key, valid only during the call. True stops the walk. */
type PairVisitor<K, V> = (mine?: Entry<K, V>, theirs?: Entry<K, V>) => unknown;

/** Visits, in order, each order key under which the trees lack an identical key and value. */
export function someDifference<K, V>(
  myRoot: Node<K, V>,
  theirRoot: Node<K, V>,
  visit: PairVisitor<K, V>,
): boolean {
  const mine = new Remainder(myRoot);
  const theirs = new Remainder(theirRoot);
  while (!(mine.done && theirs.done)) {
    const isShared = mine.node === theirs.node && mine.slot === theirs.slot;
    if (isShared || mine.orderKey === theirs.orderKey) {
      if (advance(mine, theirs)) continue;
      const same = Object.is(mine.key, theirs.key) && Object.is(mine.value, theirs.value);
      if (!same && visit(mine, theirs)) return true;
      mine.skipEntry();
      theirs.skipEntry();
    } else {
      const first = mine.orderKey < theirs.orderKey ? mine : theirs;
      if (isBranch(first.node)) first.open();
      else if (first === mine ? visit(mine) : visit(undefined, theirs)) return true;
      else first.skipEntry();
    }
  }
  return false;
}

/** Whether two trees of equal size match entry for entry, ignoring their order keys. */
export function matches<K, V>(
  myRoot: Node<K, V>,
  theirRoot: Node<K, V>,
  same: (mine: Entry<K, V>, theirs: Entry<K, V>) => boolean,
): boolean {
  const mine = new Remainder(myRoot);
  const theirs = new Remainder(theirRoot);
  while (!mine.done) {
    if (advance(mine, theirs)) continue;
    if (!same(mine, theirs)) return false;
    mine.skipEntry();
    theirs.skipEntry();
  }
  return true;
}

export function subtreeOf<K, V>(node: Node<K, V>): Subtree {
  let height = 0;
  for (let below = node; isBranch(below); below = childAt(below, 0)) height++;
  return {
    node,
    height,
    open(children, entries) {
      for (let slot = 0; slot < slotCount(node); slot++) {
        if (height > 0) children.push(subtreeOf(childAt(node, slot)));
        else entries.push([keysIn(node)[slot], valueAt(node, slot)]);
      }
    },
  };
}
