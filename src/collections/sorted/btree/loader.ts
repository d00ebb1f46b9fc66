/* Builds a B+tree from the leaves up, for bulk loading, filters and set operations. */
import { blankArray } from '../../../core/arrays.js';
import { HALF, WIDTH } from '../../../core/width.js';
import {
  childAt,
  FIRST,
  heightOf,
  keyAt,
  lastKey,
  valueAt,
  type Node,
  pack,
  pairCount,
  type Pairs,
  rootOver,
} from './node.js';

/** Entries are packed two leaves at a time, since one long array would double a merge's cost. */
const BATCH = 4 * WIDTH;

/** Makes a tree of entries and subtrees, given in order. It reuses a subtree whole where it can. */
export class Loader<K, V> {
  /**
   * For each height, the pairs not yet packed into a node. Higher levels hold earlier keys.
   *
   * A level starts from `blankArray` and not `[]`. A set's values are all undefined, and Node 26
   * takes a `[]` that gets numbers and undefined for an array with holes. It then treats the nodes
   * alike, which makes every write three times as slow.
   */
  readonly #levels: Pairs<K, V>[] = [blankArray(0)];

  addEntry(key: K, value: V): void {
    if (this.#levels[0].push(key, value) >= BATCH) this.#closeLevel(0);
  }

  addSubtree(node: Node<K, V>): void {
    const height = heightOf(node);
    if (hasFullEdges(node) && this.#closeLevels(height))
      this.#level(height + 1).push(lastKey(node), node);
    else this.addPairs(node, FIRST, node.length);
  }

  /** Adds a node's entries or children from one position up to another. */
  addPairs(node: Node<K, V>, from: number, to: number): void {
    for (let i = from; i < to; i += 2) {
      if (heightOf(node) === 0) this.addEntry(keyAt(node, i), valueAt(node, i));
      else this.addSubtree(childAt(node, i));
    }
  }

  /** The remaining pairs become the right edge, where a node may be less than half full. */
  finish(): Node<K, V> {
    const levels = this.#levels;
    for (let height = 0; ; height++) {
      if (levels.every((pairs, level) => level <= height || pairs.length === 0)) {
        return rootOver(levels[height], 0, height, null);
      }
      this.#closeLevel(height);
    }
  }

  #level(height: number): Pairs<K, V> {
    while (this.#levels.length <= height) this.#levels.push(blankArray(0));
    return this.#levels[height];
  }

  /** Packs the levels up to `top`. Returns false if one has too few pairs for a half-full node. */
  #closeLevels(top: number): boolean {
    for (let height = 0; height <= top; height++) {
      const { length } = this.#level(height);
      if (length >= 2 * HALF) this.#closeLevel(height);
      else if (length > 0) return false;
    }
    return true;
  }

  #closeLevel(height: number): void {
    pack(this.#levels[height], 0, height, null, this.#level(height + 1));
    this.#levels[height] = blankArray(0);
  }
}

/** Whether a subtree's edge nodes are all half full or more, so it can go in a tree's middle. */
function hasFullEdges<K, V>(node: Node<K, V>): boolean {
  for (let left = node, right = node; pairCount(left) >= HALF && pairCount(right) >= HALF;) {
    if (heightOf(left) === 0) return true;
    left = childAt(left, FIRST);
    right = childAt(right, right.length - 2);
  }
  return false;
}
