/* Reading elements in order, a leaf at a time. */
import { copyReversed } from '../../../core/arrays.js';
import { NO_INITIAL } from '../../../core/collection.js';
import {
  BuiltInIterator,
  type CollectionIterator,
  publicIterator,
  type IterationState,
} from '../../../core/iterator.js';
import { BITS } from '../../../core/width.js';
import { type Branch, branchAt, childCount, leafAt } from './node.js';
import { NO_ITEMS, runAt, type Tree } from './tree.js';

type Visitor<T, R = unknown> = (value: T, index: number) => R;

class TreeWalk<T> implements IterationState<T> {
  declare private readonly tree: Tree<T>;
  private items: readonly T[] = NO_ITEMS;
  private start = 0;
  private end = 0;
  private index = 0;

  constructor(tree: Tree<T>) {
    this.tree = tree;
  }

  next(): IteratorResult<T, undefined> {
    const done = this.index === this.end && !this.enterNextRun();
    const value = done ? undefined : this.items[this.index++ - this.start];
    return { value, done } as IteratorResult<T, undefined>;
  }

  private enterNextRun(): boolean {
    if (this.index === this.tree.size) return false;
    const run = runAt(this.tree, this.index);
    this.items = run.items;
    this.start = run.start;
    this.end = run.end;
    return true;
  }
}

class TreeIterator<T> extends BuiltInIterator<T> {
  readonly #walk: IterationState<T>;

  constructor(walk: IterationState<T>) {
    super();
    this.#walk = walk;
  }

  next(): IteratorResult<T, undefined> {
    return this.#walk.next();
  }
}

export function iterateTree<T>(tree: Tree<T>): CollectionIterator<T> {
  return publicIterator(new TreeWalk<T>(tree), TreeIterator);
}

/** The first index, from `index` on, whose element passes the test; or -1. */
export function findIndex<T>(tree: Tree<T>, test: Visitor<T>, index: number = 0): number {
  while (index < tree.size) {
    const { items, start, end } = runAt(tree, index);
    for (; index < end; index++) if (test(items[index - start], index)) return index;
  }
  return -1;
}

/** The last index, from `index` back, whose element passes the test; or -1. */
export function findLastIndex<T>(tree: Tree<T>, test: Visitor<T>, index: number): number {
  while (index >= 0) {
    const { items, start } = runAt(tree, index);
    for (; index >= start; index--) if (test(items[index - start], index)) return index;
  }
  return -1;
}

/** Receives the `count` items that begin at index `start`. */
type RunVisitor<T> = (items: readonly T[], count: number, start: number) => void;

/** Visits each buffer and leaf in order. Unlike `runAt`, it descends from the root only once. */
export function forEachRun<T>(tree: Tree<T>, visit: RunVisitor<T>): void {
  const { headItems: head, headSize, tailSize } = tree;
  if (headSize > 0) visit(copyReversed(head, 0, headSize), headSize, 0);
  visit(tree.tailItems, tailSize, forEachLeaf(tree.root, tree.rootShift, headSize, visit));
}

/** Returns the index after the branch's last element. */
function forEachLeaf<T>(
  branch: Branch<T>,
  shift: number,
  start: number,
  visit: RunVisitor<T>,
): number {
  for (let slot = 0; slot < childCount(branch); slot++) {
    if (shift > BITS) {
      start = forEachLeaf(branchAt(branch, slot), shift - BITS, start, visit);
    } else {
      const leaf = leafAt(branch, slot);
      visit(leaf, leaf.length, start);
      start += leaf.length;
    }
  }
  return start;
}

export function forEach<T>(tree: Tree<T>, visit: Visitor<T>): void {
  forEachRun(tree, (items, count, start) => {
    for (let i = 0; i < count; i++) visit(items[i], start + i);
  });
}

type Reducer<T, R> = (result: R, value: T, index: number) => R;

export function reduce<T, R>(tree: Tree<T>, reducer: Reducer<T, R>, result: R): R {
  forEachRun(tree, (items, count, start) => {
    let i = 0;
    let running = count > 0 && result === NO_INITIAL ? (items[i++] as R & T) : result;
    for (; i < count; i++) running = reducer(running, items[i], start + i);
    result = running;
  });
  return result;
}

export function reduceRight<T, R>(tree: Tree<T>, reducer: Reducer<T, R>, result: R): R {
  const step: Visitor<T, void> = (value, index) => {
    result = result === NO_INITIAL ? (value as R & T) : reducer(result, value, index);
  };
  findLastIndex(tree, step, tree.size - 1);
  return result;
}
