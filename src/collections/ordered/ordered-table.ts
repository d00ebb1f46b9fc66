/*
 * A table in insertion order. Each key has a numeric order key, and a new key gets the highest:
 *
 *   index       a hash trie      key       -> order key      for lookups
 *   orderTree   a counted tree   order key -> key, value     for order
 *
 * Replacing a value leaves the index alone. A deleted entry is removed from both trees, so there
 * are no holes to compact and nothing grows under churn. Only the index calls the user's code,
 * which may throw, so it is edited first. Order keys are never visible: two tables with the same
 * entries in the same order are equal.
 */
import { equals } from '../../core/equality.js';
import {
  checkEquivalence,
  hashKey,
  type KeyEquivalence,
  sameKey,
  storedKey,
} from '../../core/equivalence.js';
import type { CollectionIterator } from '../../core/iterator.js';
import type { Subtree } from '../../core/new-entries.js';
import type { Owner } from '../../core/owner.js';
import { build } from '../hash/champ/build.js';
import * as champ from '../hash/champ/edit.js';
import { EMPTY_NODE, type Node as Index, sizeOf as indexSize } from '../hash/champ/node.js';
import { inspectTable } from '../keyed/contents.js';
import {
  BY_ARRIVAL,
  type Order,
  type Part,
  type PartOf,
  type Rule,
  type Table,
  UNION,
  type Visitor,
} from '../keyed/table.js';
import { insert, remove, replace } from './order-tree/edit.js';
import { EMPTY_ORDER_TREE, type Node as OrderTree, rootOver, sizeOf } from './order-tree/node.js';
import * as read from './order-tree/read.js';
import { iterate, matches, someDifference, subtreeOf } from './order-tree/walk.js';

export class OrderedTable<K, V> implements Table<K, V> {
  declare readonly equivalence: KeyEquivalence<K>;
  declare readonly index: Index<K, number>;
  declare readonly orderTree: OrderTree<K, V>;

  constructor(equivalence: KeyEquivalence<K>, index: Index<K, number>, orderTree: OrderTree<K, V>) {
    this.equivalence = equivalence;
    this.index = index;
    this.orderTree = orderTree;
  }

  get size(): number {
    return sizeOf(this.orderTree);
  }

  get order(): Order {
    return BY_ARRIVAL;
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

  orderKeyOf(key: K, hash: number = hashKey(this.equivalence, key)): number | undefined {
    return champ.lookup(this.index, 0, this.equivalence, hash, key, undefined);
  }

  subtree(): Subtree {
    return subtreeOf(this.orderTree);
  }

  lookup<F>(key: K, fallback: F): V | F {
    const orderKey = this.orderKeyOf(key);
    return orderKey === undefined ? fallback : read.valueOf(this.orderTree, orderKey);
  }

  /** A new key goes at the end, or at `freeOrderKey`, which must not be in use. */
  put(key: K, value: V, owner: Owner, freeOrderKey?: number): OrderedTable<K, V> {
    const { equivalence, orderTree } = this;
    const hash = hashKey(equivalence, key);
    const present = this.orderKeyOf(key, hash);
    if (present !== undefined)
      return withOrderTree(this, replace(orderTree, present, value, owner));
    const next = read.nextOrderKey(orderTree);
    const orderKey = freeOrderKey ?? next;
    key = storedKey(equivalence, key);
    const index = champ.insert(this.index, 0, equivalence, hash, key, orderKey, owner);
    const tree = insert(orderTree, orderKey, key, value, orderKey >= next, owner);
    return new OrderedTable(equivalence, index, tree);
  }

  delete(key: K, owner: Owner): OrderedTable<K, V> {
    const { equivalence } = this;
    const hash = hashKey(equivalence, key);
    const orderKey = this.orderKeyOf(key, hash);
    if (orderKey === undefined) return this;
    const rest = champ.remove(this.index, 0, equivalence, hash, key, owner);
    return new OrderedTable(equivalence, rest, remove(this.orderTree, orderKey, owner));
  }

  iterate<P extends Part>(part: P): CollectionIterator<PartOf<K, V, P>> {
    return iterate(this.orderTree, part);
  }

  forEach(visit: Visitor<K, V>): void {
    read.forEach(this.orderTree, visit);
  }

  forEachBetween(from: number, to: number, visit: Visitor<K, V>): void {
    read.forEachBetween(this.orderTree, from, to, visit);
  }

  some(test: Visitor<K, V>): boolean {
    return read.some(this.orderTree, test);
  }

  filter(test: Visitor<K, V>): OrderedTable<K, V> {
    const { orderKeys, keys, items } = read.runBetween(this.orderTree, 0, this.size);
    const kept: read.Run<K, V> = { orderKeys: [], keys: [], items: [] };
    const dropped = keys.filter(
      (key, i) => !test(items[i], key) || read.addTo(kept, orderKeys[i], key, items[i]),
    );
    // Deleting keeps nodes shared, but costs O(log n) per key. Past a quarter, rebuild instead.
    return dropped.length <= this.size / 4
      ? without(this, dropped)
      : orderedTableOf(this.equivalence, kept);
  }

  mapValues<U>(transform: Visitor<K, V, U>): OrderedTable<K, U> {
    return withOrderTree(this, read.mapValues(this.orderTree, transform, {})) as OrderedTable<
      K,
      V & U
    >;
  }

  load(given: readonly K[], values?: readonly V[]): OrderedTable<K, V> {
    const { equivalence } = this;
    const keys = given.map((key) => storedKey(equivalence, key));
    const items = values?.slice(0, keys.length) ?? keys.map(() => undefined as V);
    const orderKeys = keys.map((_, i) => i);
    const index = build(equivalence, keys, orderKeys);
    if (indexSize(index) === keys.length)
      return new OrderedTable(equivalence, index, rootOver({ orderKeys: 0, keys, items }, true));
    // Some keys repeat, and each has to keep the position of its first occurrence.
    const owner = {};
    const empty = emptyOrderedTable<K, V>(equivalence);
    return keys.reduce((table, key, i) => table.put(key, items[i], owner), empty);
  }

  isLike(other: Table<K, V> | undefined): other is Table<K, V> {
    return other?.order === BY_ARRIVAL && other.equivalence === this.equivalence;
  }

  /** This table's keys keep their order, and new keys follow in the order of `other`. */
  combine(other: Table<K, V>, rule: Rule): Table<K, V> {
    if (this.size === 0) return rule.onlyTheirs && other.size > 0 ? other : this;
    if (!rule.onlyTheirs && this.size <= other.size) {
      const theirs = other.tree() as OrderedTable<K, V>;
      return this.filter((_, key) => (theirs.orderKeyOf(key) === undefined) === rule.onlyMine);
    }
    const owner = {};
    let result: OrderedTable<K, V> = rule.onlyMine ? this : emptyOrderedTable(this.equivalence);
    // A diff skips shared nodes but may read both tables, so `other` must be at least 1/4 as large.
    if (rule === UNION && other instanceof OrderedTable && 4 * other.size >= this.size) {
      someDifference<K, V>(this.orderTree, other.orderTree, (_, theirs) => {
        if (theirs) result = result.put(theirs.key, theirs.value, owner);
      });
      return result;
    }
    other.forEach((value, key) => {
      const orderKey = rule === UNION ? undefined : this.orderKeyOf(key);
      if (orderKey === undefined) result = rule.onlyTheirs ? result.put(key, value, owner) : result;
      else if (rule.both)
        result = result.put(read.keyOf(this.orderTree, orderKey), value, owner, orderKey);
      else result = result.delete(key, owner);
    });
    return result;
  }

  areEqual(this: void, table: OrderedTable<K, V>, other: Table<K, V>): boolean {
    return matches(
      table.orderTree,
      (other.tree() as OrderedTable<K, V>).orderTree,
      (mine, theirs) =>
        sameKey(table.equivalence, mine.key, theirs.key) && equals(mine.value, theirs.value),
    );
  }
}

function withOrderTree<K, V>(
  table: OrderedTable<K, V>,
  orderTree: OrderTree<K, V>,
): OrderedTable<K, V> {
  if (orderTree === table.orderTree) return table;
  return new OrderedTable(table.equivalence, table.index, orderTree);
}

export function without<K, V>(
  table: OrderedTable<K, V>,
  keys: readonly K[],
  owner: object = {},
): OrderedTable<K, V> {
  return keys.reduce((rest, key) => rest.delete(key, owner), table);
}

/** Builds a table from entries taken out of another table, keeping their order keys. */
export function orderedTableOf<K, V>(
  equivalence: KeyEquivalence<K>,
  run: read.Run<K, V>,
): OrderedTable<K, V> {
  const index = build(equivalence, run.keys, run.orderKeys);
  return new OrderedTable(equivalence, index, rootOver(run, true));
}

export function emptyOrderedTable<K, V>(equivalence?: KeyEquivalence<K>): OrderedTable<K, V> {
  return new OrderedTable<K, V>(checkEquivalence(equivalence), EMPTY_NODE, EMPTY_ORDER_TREE);
}
