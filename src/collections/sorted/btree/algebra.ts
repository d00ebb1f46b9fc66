/* Set operations, diff and equality. Two trees may differ in shape, so they are aligned by key. */
import { equals } from '../../../core/equality.js';
import { ABSENT, type ChangeVisitor, type Rule } from '../../keyed/table.js';
import { type Comparator, compareKeys } from '../../../sorting/natural.js';
import { Loader } from './loader.js';
import {
  childAt,
  EMPTY_NODE,
  FIRST,
  firstKey,
  heightOf,
  keyAt,
  lastKey,
  type Node,
  sizeOf,
  valueAt,
} from './node.js';
import { some } from './walk.js';

/** Which of the two trees holds a key. */
const MINE = 0;
const BOTH = 1;
const THEIRS = 2;
type Side = typeof MINE | typeof BOTH | typeof THEIRS;

/** Receives every key of both trees, in order. A method returns true to stop the walk. */
interface Listener<K, V> {
  /** A whole subtree: one that both trees share, or one in a gap between the other tree's keys. */
  subtree(node: Node<K, V>, side: Side): unknown;
  single(key: K, value: V, side: Side): unknown;
  tie(myKey: K, mine: V, theirKey: K, theirs: V): unknown;
}

/** The unvisited part of a tree: `node` from `position` on, then the stack of pending subtrees. */
class Remainder<K, V> {
  position: number = FIRST;
  readonly #pending: Node<K, V>[] = [];

  constructor(public node: Node<K, V>) {}

  get done(): boolean {
    return sizeOf(this.node) === 0;
  }

  get whole(): boolean {
    return this.position === FIRST;
  }

  get key(): K {
    return this.whole ? firstKey(this.node) : keyAt(this.node, this.position);
  }

  get value(): V {
    return valueAt(this.node, this.position);
  }

  skipNode(): void {
    this.node = this.#pending.pop() ?? EMPTY_NODE;
    this.position = FIRST;
  }

  skipEntry(): void {
    this.skipTo(this.position + 2);
  }

  skipTo(position: number): void {
    this.position = position;
    if (position === this.node.length) this.skipNode();
  }

  open(): void {
    const { node } = this;
    for (let i = node.length - 2; i > FIRST; i -= 2) this.#pending.push(childAt(node, i));
    this.node = childAt(node, FIRST);
  }
}

/**
 * Merges two trees in key order, for the listener. A node is opened only if its key range overlaps
 * a different node that is no taller, so shared nodes are never opened.
 */
function align<K, V>(
  myRoot: Node<K, V>,
  theirRoot: Node<K, V>,
  comparator: Comparator<K>,
  listener: Listener<K, V>,
): boolean {
  const mine = new Remainder(myRoot);
  const theirs = new Remainder(theirRoot);
  const endsBefore = (a: Remainder<K, V>, b: Remainder<K, V>): boolean =>
    b.done || (a.whole && !a.done && compareKeys(comparator, lastKey(a.node), b.key) < 0);
  const pass = (side: Remainder<K, V>, whose: Side, whole: boolean): unknown => {
    const stop = whole
      ? listener.subtree(side.node, whose)
      : listener.single(side.key, side.value, whose);
    if (whole) side.skipNode();
    else side.skipEntry();
    return stop;
  };

  let stop: unknown;
  while (!stop && !(mine.done && theirs.done)) {
    if (mine.node === theirs.node && mine.whole && theirs.whole) {
      stop = pass(mine, BOTH, true);
      theirs.skipNode();
    } else if (endsBefore(mine, theirs)) {
      stop = pass(mine, MINE, mine.whole);
    } else if (endsBefore(theirs, mine)) {
      stop = pass(theirs, THEIRS, theirs.whole);
    } else if (!openTaller(mine, theirs)) {
      stop = alignLeaves(mine, theirs, comparator, listener);
    }
  }
  return Boolean(stop);
}

/** Merges the entries of two leaves until one of the leaves ends. */
function alignLeaves<K, V>(
  mine: Remainder<K, V>,
  theirs: Remainder<K, V>,
  comparator: Comparator<K>,
  listener: Listener<K, V>,
): unknown {
  const [a, b] = [mine.node, theirs.node];
  let [i, j] = [mine.position, theirs.position];
  let stop: unknown;
  while (!stop && i < a.length && j < b.length) {
    const order = compareKeys(comparator, keyAt(a, i), keyAt(b, j));
    if (order < 0) stop = listener.single(keyAt(a, i), valueAt(a, i), MINE);
    else if (order > 0) stop = listener.single(keyAt(b, j), valueAt(b, j), THEIRS);
    else stop = listener.tie(keyAt(a, i), valueAt(a, i), keyAt(b, j), valueAt(b, j));
    if (order <= 0) i += 2;
    if (order >= 0) j += 2;
  }
  mine.skipTo(i);
  theirs.skipTo(j);
  return stop;
}

/** The entries that `rule` keeps. Returns `mine` itself if they are exactly its entries. */
export function combine<K, V>(
  mine: Node<K, V>,
  theirs: Node<K, V>,
  comparator: Comparator<K>,
  rule: Rule,
): Node<K, V> {
  const loader = new Loader<K, V>();
  let changed = false;
  const keeps = (side: Side): boolean => {
    const kept = side === BOTH ? rule.both : side === MINE ? rule.onlyMine : rule.onlyTheirs;
    changed ||= kept === (side === THEIRS);
    return kept;
  };
  align(mine, theirs, comparator, {
    subtree: (node, side) => keeps(side) && loader.addSubtree(node),
    single: (key, value, side) => keeps(side) && loader.addEntry(key, value),
    tie(key, myValue, _, value) {
      if (keeps(BOTH)) loader.addEntry(key, value);
      changed ||= !Object.is(myValue, value);
    },
  });
  return changed ? loader.finish() : mine;
}

/**
 * Visits the differences in order. Keys that tie but are not equal give a removal and an addition.
 * Keys that are equal but not identical give one visit, with both keys.
 */
export function someChange<K, V>(
  mine: Node<K, V>,
  theirs: Node<K, V>,
  comparator: Comparator<K>,
  visit: ChangeVisitor<K, V>,
): boolean {
  const single = (key: K, value: V, side: Side): unknown =>
    side === MINE ? visit(key, value, ABSENT) : visit(key, ABSENT, value);
  return align(mine, theirs, comparator, {
    subtree: (node, side) => side !== BOTH && some(node, (value, key) => single(key, value, side)),
    single,
    tie(key, before, theirKey, after) {
      if (Object.is(key, theirKey)) return !Object.is(before, after) && visit(key, before, after);
      return equals(key, theirKey)
        ? visit(key, before, after, theirKey)
        : visit(key, before, ABSENT) || visit(theirKey, ABSENT, after);
    },
  });
}

/**
 * Whether two trees of one size match entry for entry, skipping shared subtrees. It calls no
 * comparator, since the keys of two collections need not have an order between them.
 */
export function matches<K, V>(
  myRoot: Node<K, V>,
  theirRoot: Node<K, V>,
  same: (myKey: K, theirKey: K, mine: V, theirs: V) => boolean,
): boolean {
  const mine = new Remainder(myRoot);
  const theirs = new Remainder(theirRoot);
  while (!mine.done) {
    if (mine.node === theirs.node && mine.whole && theirs.whole) {
      mine.skipNode();
      theirs.skipNode();
    } else if (!openTaller(mine, theirs)) {
      const [a, b] = [mine.node, theirs.node];
      let [i, j] = [mine.position, theirs.position];
      for (; i < a.length && j < b.length; i += 2, j += 2)
        if (!same(keyAt(a, i), keyAt(b, j), valueAt(a, i), valueAt(b, j))) return false;
      mine.skipTo(i);
      theirs.skipTo(j);
    }
  }
  return true;
}

/** Opens the taller node, or both if they are level. Returns false if both are leaves. */
function openTaller<K, V>(a: Remainder<K, V>, b: Remainder<K, V>): boolean {
  const height = Math.max(heightOf(a.node), heightOf(b.node));
  if (height === 0) return false;
  if (heightOf(a.node) === height) a.open();
  if (heightOf(b.node) === height) b.open();
  return true;
}
