/*
 * A vector's elements lie in three places:
 *
 *   head (stored backwards)  |  the trie under root  |  tail
 *
 * Any of them may be empty. The buffers take pushes and pops in O(1), and pass whole leaves to and
 * from the trie.
 *
 * Invariants:
 * 1. A buffer has at most WIDTH slots, of which this tree uses the first `headSize` or `tailSize`.
 *    Another version may have appended more (see ends.ts), so a buffer's length means nothing here.
 * 2. A buffer with room is never also a leaf, whose length is its size.
 * 3. A root above the lowest level has more than four grandchildren, which keeps the trie shallow.
 * 4. A builder's tree shares its buffers with nothing, and their unused slots hold nothing.
 *
 * Functions that return nothing edit a tree in place. A persistent operation hands them a `clone()`
 * and no owner; a builder hands them its own tree and token.
 */
import { copyReversed, mapRanges } from '../../../core/arrays.js';
import { checkAllocation } from '../../../core/checks.js';
import { BITS } from '../../../core/width.js';
import { inspectionProperty } from '../../../core/inspection.js';
import {
  type Branch,
  branchAt,
  branchOf,
  childCount,
  elementAt,
  EMPTY_ROOT,
  type Leaf,
  type Node,
  slotOf,
  slotsOf,
  startOf,
} from './node.js';

/** The most arrays to pass to one `concat`. More may overflow the stack; fewer add copying. */
const MOST_ARGUMENTS = 4096;

/** Stands for every empty buffer, and so is never appended to. */
export const NO_ITEMS: never[] = [];

export class Tree<T> implements ProxyHandler<object> {
  // These use `declare`: a field that starts as undefined loses V8's small-integer representation.
  declare size: number;
  declare headItems: T[];
  declare root: Branch<T>;
  declare tailItems: T[];
  /** `rootShift`, `headSize` and `tailSize`, a byte each. This makes a version a tenth smaller. */
  declare counts: number;

  constructor(size: number, head: T[], root: Branch<T>, tail: T[], counts: number) {
    this.size = size;
    this.headItems = head;
    this.root = root;
    this.tailItems = tail;
    this.counts = counts;
  }

  get rootShift(): number {
    return this.counts >> 16;
  }

  set rootShift(value: number) {
    this.counts += (value - this.rootShift) << 16;
  }

  get headSize(): number {
    return (this.counts >> 8) & 255;
  }

  set headSize(value: number) {
    this.counts += (value - this.headSize) << 8;
  }

  get tailSize(): number {
    return this.counts & 255;
  }

  set tailSize(value: number) {
    this.counts += value - this.tailSize;
  }

  /** The tree is the handler of its Vector's inspection proxy, which saves an allocation. */
  get(target: object, key: PropertyKey): unknown {
    return inspectionProperty(this, target, key);
  }

  toArray(): T[] {
    checkAllocation(this.size);
    return elementsBetween(this, 0, this.size);
  }
}

/** A tree with an empty head, whose tail uses all of the `tail` array. */
export function headless<T>(size: number, root: Branch<T>, shift: number, tail: T[]): Tree<T> {
  return new Tree(size, NO_ITEMS, root, tail, (shift << 16) | tail.length);
}

/** A tree of up to WIDTH elements, which takes over the array. */
export function smallTree<T>(items: T[] = NO_ITEMS): Tree<T> {
  return headless(items.length, EMPTY_ROOT, BITS, items);
}

export function clone<T>(tree: Tree<T>): Tree<T> {
  return new Tree(tree.size, tree.headItems, tree.root, tree.tailItems, tree.counts);
}

/** A clone with its own head and tail, since a builder may not share those with a Vector. */
export function detach<T>(tree: Tree<T>): Tree<T> {
  const copy = clone(tree);
  copy.headItems = prefixOf(tree.headItems, tree.headSize);
  copy.tailItems = prefixOf(tree.tailItems, tree.tailSize);
  return copy;
}

function prefixOf<T>(buffer: T[], count: number): T[] {
  return count === 0 ? NO_ITEMS : buffer.slice(0, count);
}

export function rootSize<T>(tree: Tree<T>): number {
  return tree.size - tree.headSize - tree.tailSize;
}

/** A larger limit makes small tries shallower, but rebuilds their roots more often. */
const FLATTEN_LIMIT = 4;

/** Installs a root, dropping top levels with one child or at most FLATTEN_LIMIT grandchildren. */
export function setRoot<T>(tree: Tree<T>, root: Branch<T>, shift: number): void {
  for (; shift > BITS; shift -= BITS) {
    const count = childCount(root);
    let grandchildren = 0;
    for (let slot = 0; slot < count && grandchildren <= FLATTEN_LIMIT; slot++) {
      grandchildren += childCount(branchAt(root, slot));
    }
    if (count > 1 && grandchildren > FLATTEN_LIMIT) break;
    root = count === 1 ? branchAt(root, 0) : flatten(root, shift);
  }
  tree.root = root;
  tree.rootShift = shift;
}

function flatten<T>(root: Branch<T>, shift: number): Branch<T> {
  const rows = slotsOf(root, shift).map((child) => slotsOf(child as Branch<T>, shift));
  return branchOf(joined(rows) as Node<T>[], shift - BITS);
}

/** The element at a valid index. It unpacks `counts` itself, as each getter is a call on Hermes. */
export function get<T>(tree: Tree<T>, index: number): T {
  const { counts } = tree;
  const inRoot = index - ((counts >> 8) & 255);
  if (inRoot < 0) return tree.headItems[~inRoot];
  const inTail = index - (tree.size - (counts & 255));
  return inTail >= 0 ? tree.tailItems[inTail] : elementAt(tree.root, counts >> 16, inRoot);
}

/** Neighbouring elements: `items[0]` is the element at `start`, and `end` is one past the last. */
export interface Run<T> {
  readonly items: readonly T[];
  readonly start: number;
  readonly end: number;
}

/** The leaf or buffer that holds a valid index. */
export function runAt<T>(tree: Tree<T>, index: number): Run<T> {
  const tailStart = tree.size - tree.tailSize;
  let items: T[];
  let start = 0;
  let end: number;
  if (index >= tailStart) {
    items = tree.tailItems;
    start = tailStart;
    end = tree.size;
  } else if (index < tree.headSize) {
    items = copyReversed(tree.headItems, 0, tree.headSize);
    end = tree.headSize;
  } else {
    let node = tree.root;
    start = tree.headSize;
    for (let shift = tree.rootShift; shift > 0; shift -= BITS) {
      const slot = slotOf(node, shift, index - start);
      start += startOf(node, shift, slot);
      node = branchAt(node, slot);
    }
    items = node as Leaf<T>;
    end = start + items.length;
  }
  return { items, start, end };
}

/** The elements `from` up to `to`, in a new array. */
export function elementsBetween<T>(tree: Tree<T>, from: number, to: number): T[] {
  const runs: (readonly T[])[] = [];
  while (from < to) {
    const { items, start, end } = runAt(tree, from);
    const stop = Math.min(end, to);
    runs.push(stop - from === items.length ? items : items.slice(from - start, stop - start));
    from = stop;
  }
  return joined(runs);
}

/** Uses Array's `concat`, which copies whole leaves several times faster than a loop does. */
function joined<T>(runs: (readonly T[])[]): T[] {
  if (runs.length > MOST_ARGUMENTS)
    return joined(
      mapRanges(runs.length, MOST_ARGUMENTS, (from, to) => joined(runs.slice(from, to))),
    );
  return runs.length === 1 ? runs[0].slice() : ([] as T[]).concat(...runs);
}
