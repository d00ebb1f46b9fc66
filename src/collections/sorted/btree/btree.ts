/* The Table behind the sorted collections. The algorithms are in the other files of this folder. */
import { isIndex } from '../../../core/checks.js';
import { equals } from '../../../core/equality.js';
import type { CollectionIterator } from '../../../core/iterator.js';
import type { Subtree } from '../../../core/new-entries.js';
import type { Owner } from '../../../core/owner.js';
import { inspectTable } from '../../keyed/contents.js';
import {
  BY_KEY,
  type Order,
  type Part,
  type PartOf,
  type Rule,
  type Table,
  type Visitor,
} from '../../keyed/table.js';
import { checkComparator, checkNotKey } from '../../../sorting/comparators.js';
import type { Comparator } from '../../../sorting/natural.js';
import { combine, matches } from './algebra.js';
import { build } from './build.js';
import { insert, insertAt, remove, removeAt } from './edit.js';
import { EMPTY_NODE, type Node, sizeOf } from './node.js';
import { entryAt, lookup, positionOf, rankOf, search } from './search.js';
import { filter, type Side, trim } from './subset.js';
import { forEach, iterateBTree, mapValues, some, subtreeOf } from './walk.js';

/** A counted B+tree together with the comparator that orders its keys. */
export class BTree<K, V> implements Table<K, V> {
  declare readonly root: Node<K, V>;
  declare readonly comparator: Comparator<K>;
  /** Whether keys that tie are one key, as in a sorted map or set. */
  declare readonly distinct: boolean;

  constructor(root: Node<K, V>, comparator: Comparator<K>, distinct: boolean = false) {
    this.distinct = distinct;
    this.root = root;
    this.comparator = comparator;
  }

  get size(): number {
    return sizeOf(this.root);
  }

  /** The comparator decides what a duplicate is, but two collections are compared with `equals`. */
  get equivalence(): undefined {
    return undefined;
  }

  get order(): Order {
    return BY_KEY;
  }

  get model(): this {
    return this;
  }

  get(target: object, key: PropertyKey): unknown {
    return inspectTable(this, target, key);
  }

  tree(): this {
    return this;
  }

  subtree(): Subtree {
    return subtreeOf(this.root);
  }

  lookup<F>(key: K, fallback: F): V | F {
    return lookup(this.root, this.comparator, key, fallback);
  }

  /** The entry with this rank, if there is one. */
  at(rank: number): [K, V] | undefined {
    return isIndex(rank, this.size) ? entryAt(this.root, rank) : undefined;
  }

  /** How many keys sort before this one. */
  before(key: K): number {
    return rankOf(this.root, this.comparator, key, false, this.distinct);
  }

  /** How many keys sort before this one or tie with it. */
  through(key: K): number {
    return rankOf(this.root, this.comparator, key, true, this.distinct);
  }

  put(key: K, value: V, owner: Owner): BTree<K, V> {
    checkNotKey(this.comparator, key);
    return derive(this, insert(this.root, this.comparator, key, value, false, owner));
  }

  /** Adds an entry after all the entries whose keys tie with `key`. */
  add(key: K, value: V, owner: Owner): BTree<K, V> {
    checkNotKey(this.comparator, key);
    return derive(this, insert(this.root, this.comparator, key, value, true, owner));
  }

  /** Adds an entry at a rank. The caller guarantees that the keys stay in order. */
  insertAt(rank: number, key: K, value: V, owner: Owner): BTree<K, V> {
    return derive(this, insertAt(this.root, rank, key, value, owner));
  }

  delete(key: K, owner: Owner): BTree<K, V> {
    return derive(this, remove(this.root, this.comparator, key, owner));
  }

  deleteAt(rank: number, owner: Owner): BTree<K, V> {
    return derive(this, removeAt(this.root, rank, owner));
  }

  /** The entries from rank `from` up to but excluding `to`. Empty if `from >= to`. */
  slice(from: number, to: number): BTree<K, V> {
    if (from >= to) return derive(this, EMPTY_NODE);
    let { root } = this;
    if (to < this.size) root = trim(root, 'front', (node, start) => positionOf(node, to - start));
    if (from > 0) root = trim(root, 'back', (node, start) => positionOf(node, from - start));
    return derive(this, root);
  }

  /** Cuts before the keys that tie with `key`, or after them if `pastTies`, and keeps `side`. */
  trim(side: Side, key: K, pastTies: boolean): BTree<K, V> {
    const { root, comparator } = this;
    const kept = trim(root, side, (node) => search(node, comparator, key, pastTies, this.distinct));
    return derive(this, kept);
  }

  iterate<P extends Part>(
    part: P,
    descending: boolean = false,
  ): CollectionIterator<PartOf<K, V, P>> {
    return iterateBTree<K, V, PartOf<K, V, P>>(this.root, part, descending);
  }

  forEach(visit: Visitor<K, V>): void {
    forEach(this.root, visit);
  }

  some(test: Visitor<K, V>): boolean {
    return some(this.root, test);
  }

  filter(test: Visitor<K, V>): BTree<K, V> {
    return derive(this, filter(this.root, test));
  }

  mapValues<U>(transform: Visitor<K, V, U>): BTree<K, U> {
    return derive(this, mapValues(this.root, transform, {})) as BTree<K, V & U>;
  }

  load(keys: readonly K[], values?: readonly V[], keepTies: boolean = false): BTree<K, V> {
    if (this.comparator.length === 1) for (const key of keys) checkNotKey(this.comparator, key);
    const root = build(this.comparator, keys, values, keepTies);
    return new BTree(root, this.comparator, this.distinct);
  }

  isLike(other: Table<K, V> | undefined): other is Table<K, V> {
    return other?.order === BY_KEY && (other.model as BTree<K, V>).comparator === this.comparator;
  }

  combine(other: Table<K, V>, rule: Rule): BTree<K, V> {
    return derive(this, combine(this.root, rootOf(other), this.comparator, rule));
  }

  areEqual(this: void, tree: BTree<K, V>, other: Table<K, V>): boolean {
    const root = rootOf(other);
    return matches(tree.root, root, (a, b, mine, theirs) => equals(a, b) && equals(mine, theirs));
  }
}

function rootOf<K, V>(table: Table<K, V>): Node<K, V> {
  return (table.tree() as BTree<K, V>).root;
}

function derive<K, V>(tree: BTree<K, V>, root: Node<K, V>): BTree<K, V> {
  return root === tree.root ? tree : new BTree(root, tree.comparator, tree.distinct);
}

export function emptyBTree<K, V>(comparator?: Comparator<K>): BTree<K, V> {
  return new BTree<K, V>(EMPTY_NODE, checkComparator(comparator));
}

/** The tree of an empty sorted map or set. */
export function emptyKeyTree<K, V>(comparator?: Comparator<K>): BTree<K, V> {
  return new BTree<K, V>(EMPTY_NODE, checkComparator(comparator), true);
}
