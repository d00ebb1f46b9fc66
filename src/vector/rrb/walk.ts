/* Reading elements in order, a leaf at a time. */
import { NO_INITIAL } from '../../core/collection';
import { BuiltInIterator } from '../../core/iterator';
import { NO_ITEMS, runAt, type Tree } from './tree';

type Visitor<T, R = unknown> = (value: T, index: number) => R;

export class TreeIterator<T> extends BuiltInIterator<T> {
  readonly #tree: Tree<T>;
  #items: readonly T[] = NO_ITEMS;
  #start = 0;
  #end = 0;
  #index = 0;

  constructor(tree: Tree<T>) {
    super();
    this.#tree = tree;
  }

  next(): IteratorResult<T, undefined> {
    const done = this.#index === this.#end && !this.#advance();
    const value = done ? undefined : this.#items[this.#index++ - this.#start];
    // With a single object literal, V8 optimises the result away in a for-of loop.
    return { value, done } as IteratorResult<T, undefined>;
  }

  #advance(): boolean {
    if (this.#index === this.#tree.size) return false;
    const run = runAt(this.#tree, this.#index);
    this.#items = run.items;
    this.#start = run.start;
    this.#end = run.end;
    return true;
  }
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

export function forEach<T>(tree: Tree<T>, visit: Visitor<T>): void {
  for (let index = 0; index < tree.size;) {
    const { items, start, end } = runAt(tree, index);
    for (; index < end; index++) visit(items[index - start], index);
  }
}

export type Reducer<T, R> = (result: R, value: T, index: number) => R;

export function reduce<T, R>(tree: Tree<T>, reducer: Reducer<T, R>, result: R): R {
  let index = 0;
  if (result === NO_INITIAL && tree.size > 0) result = runAt(tree, index++).items[0] as R & T;
  while (index < tree.size) {
    const { items, start, end } = runAt(tree, index);
    for (; index < end; index++) result = reducer(result, items[index - start], index);
  }
  return result;
}

export function reduceRight<T, R>(tree: Tree<T>, reducer: Reducer<T, R>, result: R): R {
  const step: Visitor<T, void> = (value, index) => {
    result = result === NO_INITIAL ? (value as R & T) : reducer(result, value, index);
  };
  findLastIndex(tree, step, tree.size - 1);
  return result;
}
