import { Builder } from '../../core/builder.js';
import { checkFunction, checkIndex, checkSize, isIndex, relativeIndex } from '../../core/checks.js';
import { equals } from '../../core/equality.js';
import { checkInternal } from '../../core/internal.js';
import { type CollectionIterator, mapIterator } from '../../core/iterator.js';
import { concurrentModification, failFast, type Modifiable } from '../../core/modification.js';
import { checkComparator } from '../../sorting/comparators.js';
import type { Comparator } from '../../sorting/natural.js';
import { keyedPlan, planOf } from '../../sorting/plan.js';
import { concat } from './rrb/concat.js';
import { popBack, popFront, pushBack, pushFront, pushIntoTail } from './rrb/ends.js';
import { Reader } from './rrb/reader.js';
import { filter, reverse, sort } from './rrb/rearrange.js';
import { splice } from './rrb/splice.js';
import { detach, get, smallTree, type Tree } from './rrb/tree.js';
import { set } from './rrb/update.js';
import { findIndex } from './rrb/walk.js';
import type { Vector } from './vector.js';

/** A builder's state, in one #field because each read of a transpiled one is a WeakMap lookup. */
class BuilderState<T> implements Modifiable {
  declare tree: Tree<T>;
  owner: object = {};
  /** The Vector with the builder's current contents, if there is one. Any write clears it. */
  declare built: Vector<T> | undefined;
  modifications: number = 0;
  readonly reader: Reader<T> = new Reader();

  constructor(source: Vector<T>, tree: Tree<T>) {
    this.built = source;
    this.tree = tree;
  }

  modified(): void {
    this.built = undefined;
    this.reader.run = undefined;
    this.modifications++;
  }
}

/**
 * A mutable list that becomes a {@link Vector} in O(1). It copies a node the first time it changes
 * it, and edits it in place from then on.
 */
export class VectorBuilder<T> extends Builder implements Iterable<T> {
  /** @internal Survives bundlers that rename the class. */
  static override readonly name: string = 'VectorBuilder';

  readonly #state: BuilderState<T>;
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
    this.#state = new BuilderState(source, detach(tree));
    this.#vectorOf = vectorOf;
    this.#treeOf = treeOf;
  }

  /** @internal Gives a cursor access to the builder's state. */
  static unwrap<T>(key: object, builder: VectorBuilder<T>): BuilderState<T> {
    checkInternal(key);
    return builder.#state;
  }

  /** The number of elements. O(1). */
  get size(): number {
    return this.#state.tree.size;
  }

  get [Symbol.toStringTag](): 'VectorBuilder' {
    return 'VectorBuilder';
  }

  /** The element at an index, or undefined if there is no such index. O(log n). */
  get(index: number): T | undefined {
    const tree = this.#state.tree;
    return isIndex(index, tree.size) ? get(tree, index) : undefined;
  }

  /** Like `get`, but a negative index counts from the end. O(log n). */
  at(index: number): T | undefined {
    return this.get(relativeIndex(index, this.size));
  }

  /** Whether an element `equals` the value. O(n). */
  includes(value: T): boolean {
    return findIndex(this.#state.tree, (element) => equals(value, element)) >= 0;
  }

  /** Replaces the element at an existing index. O(log n). */
  set(index: number, value: T): this {
    const state = this.#state;
    const tree = state.tree;
    checkIndex(index, tree.size);
    if (state.built && Object.is(get(tree, index), value)) return this;
    set(tree, index, value, state.owner);
    state.built = undefined;
    state.reader.run = undefined;
    return this;
  }

  /** Adds values at the end. O(1) each. */
  push(...values: T[]): this {
    const state = this.#state;
    checkSize(state.tree.size + values.length);
    // This shortcut measured a fifth faster. The reader's run stays valid, as nothing in it moves.
    if (values.length === 1 && !state.built && pushIntoTail(state.tree, values[0])) {
      state.modifications++;
      return this;
    }
    for (let i = 0; i < values.length; i++) pushBack(state.tree, values[i], state.owner);
    if (values.length > 0) state.modified();
    return this;
  }

  /** Adds values at the front, in the order given. O(1) each. */
  unshift(...values: T[]): this {
    const state = this.#state;
    checkSize(state.tree.size + values.length);
    for (let i = values.length - 1; i >= 0; i--) pushFront(state.tree, values[i], state.owner);
    if (values.length > 0) state.modified();
    return this;
  }

  /** Removes and returns the last element, if there is one. O(1). */
  pop(): T | undefined {
    const state = this.#state;
    if (state.tree.size === 0) return undefined;
    const value = get(state.tree, state.tree.size - 1);
    popBack(state.tree, state.owner);
    state.modified();
    return value;
  }

  /** Removes and returns the first element, if there is one. O(1). */
  shift(): T | undefined {
    const state = this.#state;
    if (state.tree.size === 0) return undefined;
    const value = get(state.tree, 0);
    popFront(state.tree, state.owner);
    state.modified();
    return value;
  }

  /** Inserts a value before an index from 0 to `size`. O(log n). */
  insert(index: number, value: T): this {
    const state = this.#state;
    checkIndex(index, state.tree.size, state.tree.size + 1);
    splice(state.tree, index, 0, [value], state.owner);
    state.modified();
    return this;
  }

  /** Removes and returns the element at an existing index. O(log n). */
  deleteAt(index: number): T {
    const state = this.#state;
    checkIndex(index, state.tree.size);
    const value = get(state.tree, index);
    splice(state.tree, index, 1, [], state.owner);
    state.modified();
    return value;
  }

  /** @deprecated A string adds each of its characters. Write `[text]`, or `[...text]` for that. */
  addAll(text: string & Iterable<T>): this;
  /** Adds all the values at the end, or none if reading them throws. O(log n) for a Vector. */
  addAll(values: Iterable<T>): this;
  addAll(values: Iterable<T>): this {
    const added = this.#treeOf(values);
    return added.size === 0 ? this : this.#replace(concat(this.#state.tree, added));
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

  /** Reverses the elements. O(n). */
  reverse(): this {
    return this.#rework(reverse);
  }

  /** @deprecated A function of one value is not a comparator. Use `sortBy`. */
  sort(key: Comparator<T> & ((value: T) => unknown)): this;
  /** Sorts as a Vector does, at the same cost. If the comparator throws, nothing changes. */
  sort(comparator?: Comparator<T>): this;
  sort(comparator?: Comparator<T>): this {
    const plan = planOf(checkComparator(comparator));
    return this.#rework((tree) => sort(tree, plan));
  }

  /** Sorts as a Vector's `sortBy` does, at the same cost. If a callback throws, nothing changes. */
  sortBy<K>(key: (value: T) => K, comparator?: Comparator<K>): this {
    const plan = keyedPlan(checkFunction(key, 'the key'), checkComparator(comparator));
    return this.#rework((tree) => sort(tree, plan));
  }

  /** The elements as a Vector. The builder stays usable, and can never change that Vector. O(1). */
  build(): Vector<T> {
    const state = this.#state;
    // A new token makes later writes copy the nodes that the Vector now shares.
    state.owner = {};
    return (state.built ??= this.#vectorOf(detach(state.tree)));
  }

  /** The elements in order. It sees `set`, but throws once size or order changes. O(1) a step. */
  [Symbol.iterator](): CollectionIterator<T> {
    return this.values();
  }

  /** The same as iterating over the builder. O(1) a step. */
  values(): CollectionIterator<T> {
    const state = this.#state;
    // Replacing the tree counts as a modification, so it is safe to keep this reference.
    const { tree, reader } = state;
    let index = 0;
    return failFast<T>(state, {
      next: () =>
        index < tree.size
          ? { value: reader.get(tree, index++), done: false }
          : { value: undefined, done: true },
    });
  }

  /** The indices. O(1) a step. */
  keys(): CollectionIterator<number> {
    return mapIterator(this, (_, index) => index);
  }

  /** `[index, element]` pairs. O(1) a step. */
  entries(): CollectionIterator<[number, T]> {
    return mapIterator(this, (value, index): [number, T] => [index, value]);
  }

  /** Calls the function with each element. It fails fast, as an iterator does. O(n). */
  forEach(visit: (value: T, index: number) => void): void {
    checkFunction(visit);
    let index = 0;
    for (const value of this) visit(value, index++);
  }

  /** The elements in a new array. O(n). */
  toArray(): T[] {
    return this.#state.tree.toArray();
  }

  #replace(tree: Tree<T>): this {
    const state = this.#state;
    state.tree = detach(tree);
    state.modified();
    return this;
  }

  /** Runs a bulk operation on a snapshot, so a callback that throws or writes corrupts nothing. */
  #rework(operation: (tree: Tree<T>) => Tree<T>): this {
    const built = this.build();
    const before = this.#treeOf(built);
    const after = operation(before);
    // A write from a callback would be lost if the result were kept.
    if (this.#state.built !== built) throw concurrentModification();
    return after === before ? this : this.#replace(after);
  }
}
