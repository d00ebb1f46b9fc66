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
 * A VectorBuilder is a mutable list. It becomes a {@link Vector} in O(1). It copies a node the
 * first time it changes it, and edits it in place from then on.
 * @example
 * const builder = Vector.builder<number>();
 * for (const n of [1, 2, 3]) builder.push(n * n);
 * builder.build(); // => Vector [1, 4, 9]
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

  /** Returns the element at an index, or undefined if there is no such index. O(log n). */
  get(index: number): T | undefined {
    const tree = this.#state.tree;
    return isIndex(index, tree.size) ? get(tree, index) : undefined;
  }

  /**
   * Returns the element at an index, or undefined. A negative index counts from the end. O(log n).
   */
  at(index: number): T | undefined {
    return this.get(relativeIndex(index, this.size));
  }

  /** Returns whether an element `equals` the value. O(n). */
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

  /** Adds the values at the end. O(1) each, with an O(log n) step every 32. */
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

  /**
   * Adds the values at the front, in the order given. O(1) each, with an O(log n) step every 32.
   */
  unshift(...values: T[]): this {
    const state = this.#state;
    checkSize(state.tree.size + values.length);
    for (let i = values.length - 1; i >= 0; i--) pushFront(state.tree, values[i], state.owner);
    if (values.length > 0) state.modified();
    return this;
  }

  /**
   * Removes and returns the last element, if there is one. O(1), with an O(log n) step every 32
   * calls.
   * @example Vector.of(1, 2, 3).toBuilder().pop(); // => 3
   */
  pop(): T | undefined {
    const state = this.#state;
    if (state.tree.size === 0) return undefined;
    const value = get(state.tree, state.tree.size - 1);
    popBack(state.tree, state.owner);
    state.modified();
    return value;
  }

  /**
   * Removes and returns the first element, if there is one. O(1), with an O(log n) step every 32
   * calls.
   * @example Vector.of(1, 2, 3).toBuilder().shift(); // => 1
   */
  shift(): T | undefined {
    const state = this.#state;
    if (state.tree.size === 0) return undefined;
    const value = get(state.tree, 0);
    popFront(state.tree, state.owner);
    state.modified();
    return value;
  }

  /**
   * Inserts the value at an index from 0 to `size`. O(log n).
   * @example Vector.of(1, 3).toBuilder().insert(1, 2).build(); // => Vector [1, 2, 3]
   */
  insert(index: number, value: T): this {
    const state = this.#state;
    checkIndex(index, state.tree.size, state.tree.size + 1);
    splice(state.tree, index, 0, [value], state.owner);
    state.modified();
    return this;
  }

  /**
   * Removes and returns the element at an existing index. O(log n).
   * @example Vector.of('a', 'b', 'c').toBuilder().deleteAt(1); // => 'b'
   */
  deleteAt(index: number): T {
    const state = this.#state;
    checkIndex(index, state.tree.size);
    const value = get(state.tree, index);
    splice(state.tree, index, 1, [], state.owner);
    state.modified();
    return value;
  }

  /**
   * Adds each character of the string at the end. O(log n + m) for m characters.
   * @deprecated A string adds each of its characters. Write `[text]`, or `[...text]` for that.
   * @example Vector.builder<string>().addAll('ab').build(); // => Vector ['a', 'b']
   */
  addAll(text: string & Iterable<T>): this;
  /**
   * Adds all the values at the end, or none if reading them throws. O(log n) for a Vector, and
   * O(log n + m) for any other iterable of m values.
   * @example Vector.of(1).toBuilder().addAll([2, 3]).build(); // => Vector [1, 2, 3]
   */
  addAll(values: Iterable<T>): this;
  addAll(values: Iterable<T>): this {
    const added = this.#treeOf(values);
    return added.size === 0 ? this : this.#replace(concat(this.#state.tree, added));
  }

  /**
   * Removes the elements that pass the test, and returns how many it removed. If the test throws,
   * nothing changes. O(n).
   * @example Vector.of(5, 6, 7).toBuilder().deleteWhere((n) => n > 5); // => 2
   */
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

  /**
   * Treats the function as a comparator, so it does not sort the elements by that key. O(n log n).
   * @deprecated A function of one value is not a comparator. Use `sortBy`.
   * @example Vector.of(-2, 1).toBuilder().sortBy(Math.abs).build(); // => Vector [1, -2]
   */
  sort(key: Comparator<T> & ((value: T) => unknown)): this;
  /**
   * Sorts the elements stably, in natural order by default. If the comparator throws, nothing
   * changes. O(n log n), but O(n) for sorted input, for numbers and strings in natural order, and
   * for a comparator that subtracts, such as `(a, b) => a.x - b.x`.
   * @example Vector.of(10, 9, 1).toBuilder().sort().build(); // => Vector [1, 9, 10]
   */
  sort(comparator?: Comparator<T>): this;
  sort(comparator?: Comparator<T>): this {
    const plan = planOf(checkComparator(comparator));
    return this.#rework((tree) => sort(tree, plan));
  }

  /**
   * Sorts the elements stably by a key, which is computed once for each. If a callback throws,
   * nothing changes. O(n log n), or O(n) in the cases that `sort` lists.
   * @example Vector.of(-2, 1).toBuilder().sortBy(Math.abs).build(); // => Vector [1, -2]
   */
  sortBy<K>(key: (value: T) => K, comparator?: Comparator<K>): this {
    const plan = keyedPlan(checkFunction(key, 'the key'), checkComparator(comparator));
    return this.#rework((tree) => sort(tree, plan));
  }

  /**
   * Returns the elements as a Vector. The builder stays usable, and can never change the result.
   * O(1).
   * @example Vector.builder<number>().push(1, 2).build(); // => Vector [1, 2]
   */
  build(): Vector<T> {
    const state = this.#state;
    // A new token makes later writes copy the nodes that the Vector now shares.
    state.owner = {};
    return (state.built ??= this.#vectorOf(detach(state.tree)));
  }

  /**
   * Returns an iterator over the elements, in order. It sees a later `set`, but throws once the
   * size or order changes. O(1) a step.
   */
  [Symbol.iterator](): CollectionIterator<T> {
    return this.values();
  }

  /**
   * Returns an iterator over the elements, in order. It sees a later `set`, but throws once the
   * size or order changes. O(1) a step.
   */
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

  /** Returns an iterator over the indices. O(1) a step. */
  keys(): CollectionIterator<number> {
    return mapIterator(this, (_, index) => index);
  }

  /** Returns an iterator over `[index, element]` pairs. O(1) a step. */
  entries(): CollectionIterator<[number, T]> {
    return mapIterator(this, (value, index): [number, T] => [index, value]);
  }

  /** Calls the function with each element, and throws if the size or order changes. O(n). */
  forEach(visit: (value: T, index: number) => void): void {
    checkFunction(visit);
    let index = 0;
    for (const value of this) visit(value, index++);
  }

  /** Returns the elements in a new array. O(n). */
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
