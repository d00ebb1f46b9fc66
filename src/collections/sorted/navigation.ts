/* The positional and range queries that the three sorted collections share. */
import { clampedIndex, relativeIndex, wrongType } from '../../core/checks.js';
import { isPlainObject } from '../../core/kinds.js';
import { describe } from '../../core/print.js';
import { compareWith } from '../../sorting/natural.js';
import type { BTree } from './btree/btree.js';

/** The limits of a `range`. One that is left out, or `undefined`, does not limit it. */
export interface Bounds<K> {
  /** Keep the keys that sort after this one. */
  readonly gt?: K | undefined;
  /** Keep the keys that do not sort before this one. */
  readonly gte?: K | undefined;
  /** Keep the keys that sort before this one. */
  readonly lt?: K | undefined;
  /** Keep the keys that do not sort after this one. */
  readonly lte?: K | undefined;
}

type Found<K, V> = [K, V] | undefined;

export function at<K, V>(tree: BTree<K, V>, index: number): Found<K, V> {
  return tree.at(relativeIndex(index, tree.size));
}

export function floor<K, V>(tree: BTree<K, V>, key: K): Found<K, V> {
  return tree.at(tree.through(key) - 1);
}

export function ceiling<K, V>(tree: BTree<K, V>, key: K): Found<K, V> {
  return tree.at(tree.before(key));
}

export function lower<K, V>(tree: BTree<K, V>, key: K): Found<K, V> {
  return tree.at(tree.before(key) - 1);
}

export function higher<K, V>(tree: BTree<K, V>, key: K): Found<K, V> {
  return tree.at(tree.through(key));
}

/** The rank of the key that ties with this one, or -1. */
export function indexOf<K, V>(tree: BTree<K, V>, key: K): number {
  const rank = tree.before(key);
  return rank < tree.through(key) ? rank : -1;
}

export function range<K, V>(tree: BTree<K, V>, bounds: Bounds<K>): BTree<K, V> {
  const isBound = (name: string): boolean => /^[gl]te?$/.test(name);
  if (!isPlainObject(bounds as unknown) || !Object.keys(bounds).every(isBound)) {
    throw wrongType('the bounds', 'an object with gt, gte, lt or lte', bounds);
  }
  const { gt, gte, lt, lte } = bounds;
  if (gt !== undefined) tree = tree.trim('back', gt, true);
  if (gte !== undefined) tree = tree.trim('back', gte, false);
  if (lt !== undefined) tree = tree.trim('front', lt, false);
  if (lte !== undefined) tree = tree.trim('front', lte, true);
  return tree;
}

export function slice<K, V>(
  tree: BTree<K, V>,
  start?: number,
  end: number = tree.size,
): BTree<K, V> {
  return tree.slice(clampedIndex(start, tree.size), clampedIndex(end, tree.size));
}

/** The keys from `from` up to, but not including, `to`. */
export function between<K, V>(tree: BTree<K, V>, from: K, to: K): BTree<K, V> {
  if (compareWith(tree.comparator, from, to) > 0) {
    throw new RangeError(`The range starts at ${describe(from)}, after its end at ${describe(to)}`);
  }
  return tree.trim('back', from, false).trim('front', to, false);
}
