import { Builder } from '../../core/builder';
import { checkFunction, checkIndex, checkSize, isIndex, relativeIndex } from '../../core/checks';
import { equals } from '../../core/equality';
import { checkInternal } from '../../core/internal';
import { type CollectionIterator, mapIterator } from '../../core/iterator';
import { concurrentModification, failFast, type Modifications } from '../../core/modification';
import { checkComparator } from '../../sorting/comparators';
import type { Comparator } from '../../sorting/natural';
import { keyedPlan, planOf } from '../../sorting/plan';
import { concat } from './rrb/concat';
import { popBack, popFront, pushBack, pushFront } from './rrb/ends';
import { Reader } from './rrb/reader';
import { filter, reverse, sort } from './rrb/rearrange';
import { splice } from './rrb/splice';
import { detach, get, smallTree, type Tree } from './rrb/tree';
import { set } from './rrb/update';
import { findIndex } from './rrb/walk';
import type { Vector } from './vector';

/** A builder's state. It is all in one #field, as a lowered one costs a WeakMap lookup a read. */
class Draft<T> implements Modifications {
  declare tree: Tree<T>;
  owner: object = {};
  /** The version that holds just what the builder does, until the next write. */
  declare built: Vector<T> | undefined;
  count: number = 0;
  readonly reader: Reader<T> = new Reader();

  constructor(source: Vector<T>, tree: Tree<T>) {
    this.built = source;
    this.tree = tree;
  }

  modified(): void {
    this.built = undefined;
    this.reader.run = undefined;
    this.count++;
  }
}

/**
 * A mutable list that becomes a {@link Vector} in O(1). It copies a node the first time it changes
 * it, and edits it in place from then on.
 */
export class VectorBuilder<T> extends Builder implements Iterable<T> {
  /** @internal Survives bundlers that rename the class. */
  static override readonly name: string = 'VectorBuilder';

  readonly #draft: Draft<T>;
  readonly #vectorOf: <U>(tree: Tree<U>) => Vector<U>;
  readonly #treeOf: <U>(values: Iterable<U>) => Tree<U>;

  /** @internal */
  constructor(
    key: object,
    source: Vector<T>,
    tree: Tree<T>,
    vectorOf: <U>(tree: Tree<U>) => Vector<U>,
    treeOf: <U>(values: Iterable<U>) => Tree<U>,
  ) {
    super();
    checkInternal(key);
    this.#draft = new Draft(source, detach(tree));
    this.#vectorOf = vectorOf;
    this.#treeOf = treeOf;
  }

  /** @internal What a cursor needs. */
  static unwrap<T>(key: object, builder: VectorBuilder<T>): Draft<T> {
    checkInternal(key);
    return builder.#draft;
  }

  /** The number of elements. O(1). */
  get size(): number {
    return this.#draft.tree.size;
  }

  get [Symbol.toStringTag](): 'VectorBuilder' {
    return 'VectorBuilder';
  }

  /** Whether the size is 0. O(1). */
  isEmpty(): boolean {
    return this.size === 0;
  }

  /** The element at an index, or undefined if there is no such index. O(log n). */
  get(index: number): T | undefined {
    const tree = this.#draft.tree;
    return isIndex(index, tree.size) ? get(tree, index) : undefined;
  }

  /** Like `get`, but a negative index counts from the end. O(log n). */
  at(index: number): T | undefined {
    return this.get(relativeIndex(index, this.size));
  }

  /** Whether an element `equals` the value. O(n). */
  includes(value: T): boolean {
    return findIndex(this.#draft.tree, (element) => equals(value, element)) >= 0;
  }

  /** Replaces the element at an existing index. O(log n). */
  set(index: number, value: T): this {
    const draft = this.#draft;
    const tree = draft.tree;
    checkIndex(index, tree.size);
    if (draft.built && Object.is(get(tree, index), value)) return this;
    set(tree, index, value, draft.owner);
    draft.built = undefined;
    draft.reader.run = undefined;
    return this;
  }

  /** Adds values at the end. O(1) each. */
  push(...values: T[]): this {
    const draft = this.#draft;
    checkSize(draft.tree.size + values.length);
    for (let i = 0; i < values.length; i++) pushBack(draft.tree, values[i], draft.owner);
    if (values.length > 0) draft.modified();
    return this;
  }

  /** Adds values at the front, in the order given. O(1) each. */
  unshift(...values: T[]): this {
    const draft = this.#draft;
    checkSize(draft.tree.size + values.length);
    for (let i = values.length - 1; i >= 0; i--) pushFront(draft.tree, values[i], draft.owner);
    if (values.length > 0) draft.modified();
    return this;
  }

  /** Removes and returns the last element, if there is one. O(1). */
  pop(): T | undefined {
    const draft = this.#draft;
    if (draft.tree.size === 0) return undefined;
    const value = get(draft.tree, draft.tree.size - 1);
    popBack(draft.tree, draft.owner);
    draft.modified();
    return value;
  }

  /** Removes and returns the first element, if there is one. O(1). */
  shift(): T | undefined {
    const draft = this.#draft;
    if (draft.tree.size === 0) return undefined;
    const value = get(draft.tree, 0);
    popFront(draft.tree, draft.owner);
    draft.modified();
    return value;
  }

  /** Inserts a value before an index from 0 to `size`. O(log n). */
  insert(index: number, value: T): this {
    const draft = this.#draft;
    checkIndex(index, draft.tree.size, draft.tree.size + 1);
    splice(draft.tree, index, 0, [value], draft.owner);
    draft.modified();
    return this;
  }

  /** Removes and returns the element at an existing index. O(log n). */
  deleteAt(index: number): T {
    const draft = this.#draft;
    checkIndex(index, draft.tree.size);
    const value = get(draft.tree, index);
    splice(draft.tree, index, 1, [], draft.owner);
    draft.modified();
    return value;
  }

  /** @deprecated A string adds each of its characters. Write `[text]`, or `[...text]` for that. */
  addAll(text: string & Iterable<T>): this;
  /** Adds all the values at the end, or none if reading them throws. O(log n) for a Vector. */
  addAll(values: Iterable<T>): this;
  addAll(values: Iterable<T>): this {
    const added = this.#treeOf(values);
    return added.size === 0 ? this : this.#replace(concat(this.#draft.tree, added));
  }

  /** Removes the elements that pass the test, or none if it throws, and says how many. O(n). */
  deleteWhere(test: (value: T, index: number) => unknown): number {
    checkFunction(test);
    const before = this.size;
    this.#rework((tree) => filter(tree, (value, index) => !test(value, index)));
    return before - this.size;
  }

  /** Removes all elements. O(1). */
  clear(): this {
    return this.isEmpty() ? this : this.#replace(smallTree());
  }

  /** Puts the elements last first. O(n). */
  reverse(): this {
    return this.#rework(reverse);
  }

  /** Sorts as a Vector's `sort` does. If the comparator throws, the builder is as it was. */
  sort(comparator?: Comparator<T>): this {
    const plan = planOf(checkComparator(comparator));
    return this.#rework((tree) => sort(tree, plan));
  }

  /** Sorts as a Vector's `sortBy` does. If a callback throws, the builder is as it was. */
  sortBy<K>(key: (value: T) => K, comparator?: Comparator<K>): this {
    const plan = keyedPlan(checkFunction(key, 'the key'), checkComparator(comparator));
    return this.#rework((tree) => sort(tree, plan));
  }

  /** The elements as a Vector. The builder stays usable, and can never change that Vector. O(1). */
  build(): Vector<T> {
    const draft = this.#draft;
    // With the token retired, no later write can reach the version's nodes.
    draft.owner = {};
    return (draft.built ??= this.#vectorOf(detach(draft.tree)));
  }

  /** The elements in order. It sees `set`, and fails after a change in size or order. */
  [Symbol.iterator](): CollectionIterator<T> {
    return this.values();
  }

  /** The same as iterating over the builder. */
  values(): CollectionIterator<T> {
    const draft = this.#draft;
    // Whatever replaces the tree counts as a modification, so it can be held.
    const { tree, reader } = draft;
    let index = 0;
    return failFast<T>(draft, {
      next: () =>
        index < tree.size
          ? { value: reader.get(tree, index++), done: false }
          : { value: undefined, done: true },
    });
  }

  /** The indices. */
  keys(): CollectionIterator<number> {
    return mapIterator(this, (_, index) => index);
  }

  /** `[index, element]` pairs. */
  entries(): CollectionIterator<[number, T]> {
    return mapIterator(this, (value, index): [number, T] => [index, value]);
  }

  /** Calls the function with each element, under the rules of an iteration. O(n). */
  forEach(visit: (value: T, index: number) => void): void {
    checkFunction(visit);
    let index = 0;
    for (const value of this) visit(value, index++);
  }

  /** The elements in a new array. O(n). */
  toArray(): T[] {
    return this.#draft.tree.toArray();
  }

  #replace(tree: Tree<T>): this {
    const draft = this.#draft;
    draft.tree = detach(tree);
    draft.modified();
    return this;
  }

  /** Runs a whole-list operation aside, so that a callback that throws or writes spoils nothing. */
  #rework(operation: (tree: Tree<T>) => Tree<T>): this {
    const built = this.build();
    const before = this.#treeOf(built);
    const after = operation(before);
    // A write from a callback would be lost if the result were kept.
    if (this.#draft.built !== built) throw concurrentModification();
    return after === before ? this : this.#replace(after);
  }
}
