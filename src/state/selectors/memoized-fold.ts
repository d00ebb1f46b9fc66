/* A fold that memoizes its result for each tree node, so that shared nodes are read only once. */
import { INTERNAL } from '../../core/internal.js';
import { isVector } from '../../core/kinds.js';
import { BITS } from '../../core/width.js';
import * as champ from '../../collections/hash/champ/node.js';
import type { Trie } from '../../collections/hash/champ/trie.js';
import { tableOfMap } from '../../collections/keyed/base-map.js';
import { tableOfSet } from '../../collections/keyed/base-set.js';
import {
  ABSENT,
  BY_ARRIVAL,
  BY_HASH,
  type Table,
  type Visitor,
} from '../../collections/keyed/table.js';
import { Flat } from '../../collections/keyed/flat.js';
import * as orderTree from '../../collections/ordered/order-tree/node.js';
import type { OrderedTable } from '../../collections/ordered/ordered-table.js';
import type { BTree } from '../../collections/sorted/btree/btree.js';
import { FIRST } from '../../collections/sorted/btree/layout.js';
import * as btree from '../../collections/sorted/btree/node.js';
import { SortedList } from '../../collections/sorted/sorted-list.js';
import { type Branch, childAt, slotCount } from '../../collections/vector/rrb/node.js';
import type { Tree } from '../../collections/vector/rrb/tree.js';
import { treeOf } from '../../collections/vector/vector.js';

/** The methods that fold return ABSENT for an empty collection. */
export class MemoizedFold<R> {
  readonly #combine: (left: R, right: R) => R;
  /** A result is freed with its node. `count` detects a vector's buffer that has grown since. */
  readonly #results = new WeakMap<object, { count: number; result: R }>();

  constructor(combine: (left: R, right: R) => R) {
    this.#combine = combine;
  }

  /** Whether the value is a collection from this copy of the library, or a Vector from any. */
  static accepts(value: unknown): boolean {
    if (isVector(value) || value instanceof SortedList) return true;
    return Boolean(tableOfMap(value) ?? tableOfSet(value));
  }

  collection<K, V>(collection: unknown, ofElement: (value: V) => R, ofEntry: Visitor<K, V, R>): R {
    if (isVector(collection)) return this.vector(treeOf(collection as Iterable<V>), ofElement);
    const map = tableOfMap<K, V>(collection);
    if (map) return this.#table(map, ofEntry);
    const keys =
      collection instanceof SortedList
        ? SortedList.unwrap<V>(INTERNAL, collection)
        : tableOfSet<V>(collection)!;
    return this.#table(keys, (_, value) => ofElement(value));
  }

  vector<T>(tree: Tree<T>, measure: (value: T) => R): R {
    const { headItems: head, headSize, root, rootShift: shift, tailItems: tail, tailSize } = tree;
    const foldNode = (node: unknown[], shift: number): R =>
      this.#fold(node, slotCount(node, shift), (i) =>
        shift === 0 ? measure(node[i] as T) : foldNode(childAt(node as Branch<T>, i), shift - BITS),
      );
    const front = this.#fold(head, headSize, (i) => measure(head[headSize - 1 - i]));
    const beforeTail = this.#join(front, foldNode(root, shift));
    const back = this.#fold(tail, tailSize, (i) => measure(tail[i]));
    return this.#join(beforeTail, back);
  }

  #table<K, V>(table: Table<K, V>, measure: Visitor<K, V, R>): R {
    if (table instanceof Flat) {
      const { keys, slots } = (table as Flat<K, V>).sharedKeys;
      return this.#fold(table, keys.length, (i) => measure(table.values[slots[i]], keys[slots[i]]));
    }
    // Testing with `instanceof` would pull every tree class into the bundle.
    if (table.order === BY_HASH) return this.#trie((table as Trie<K, V>).root, measure);
    if (table.order === BY_ARRIVAL)
      return this.#orderTree((table as OrderedTable<K, V>).orderTree, measure);
    return this.#btree((table as BTree<K, V>).root, measure);
  }

  #orderTree<K, V>(node: orderTree.Node<K, V>, measure: Visitor<K, V, R>): R {
    return this.#fold(node, orderTree.slotCount(node), (slot) =>
      orderTree.isBranch(node)
        ? this.#orderTree(orderTree.childAt(node, slot), measure)
        : measure(orderTree.valueAt(node, slot), orderTree.keysIn(node)[slot]),
    );
  }

  #trie<K, V>(node: champ.Node<K, V>, measure: Visitor<K, V, R>): R {
    let rest = champ.usedBits(node);
    return this.#fold(node, champ.bitCount(rest), () => {
      const bit = rest & -rest;
      rest ^= bit;
      return champ.entryMap(node) & bit
        ? measure(champ.valueUnder(node, bit), champ.keyUnder(node, bit))
        : this.#trie(champ.childUnder(node, bit), measure);
    });
  }

  #btree<K, V>(node: btree.Node<K, V>, measure: Visitor<K, V, R>): R {
    return this.#fold(node, btree.pairCount(node), (pair) => {
      const position = FIRST + 2 * pair;
      return btree.heightOf(node) === 0
        ? measure(btree.valueAt(node, position), btree.keyAt(node, position))
        : this.#btree(btree.childAt(node, position), measure);
    });
  }

  #fold(node: object, count: number, resultAt: (slot: number) => R): R {
    const known = this.#results.get(node);
    if (known?.count === count) return known.result;
    let result: R = ABSENT;
    for (let slot = 0; slot < count; slot++) result = this.#join(result, resultAt(slot));
    this.#results.set(node, { count, result });
    return result;
  }

  #join(left: R, right: R): R {
    const combine = this.#combine;
    return left === ABSENT ? right : right === ABSENT ? left : combine(left, right);
  }
}
