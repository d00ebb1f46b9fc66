import { readAll } from '../../core/arrays.js';
import { Builder } from '../../core/builder.js';
import { checkFunction, checkIndex } from '../../core/checks.js';
import { checkInternal } from '../../core/internal.js';
import { type CollectionIterator, mapIterator } from '../../core/iterator.js';
import { keysOf } from '../keyed/contents.js';
import { KeyedBuilderState } from '../keyed/builder-state.js';
import type { Wrap } from '../keyed/table.js';
import { at } from './navigation.js';
import type { SortedList } from './sorted-list.js';
import { addAll, countEqual, deleteEqual, indexOfEqual, type ListTree, withIndex } from './ties.js';

/**
 * A SortedListBuilder is a mutable list. It becomes a {@link SortedList} in O(1). An iteration
 * fails after a value is added or removed.
 * @example SortedList.builder<number>().add(2).add(1).add(2).build(); // => SortedList [1, 2, 2]
 */
export class SortedListBuilder<T> extends Builder implements Iterable<T> {
  readonly #state: KeyedBuilderState<T, unknown, SortedList<T>, ListTree<T>>;

  /** @internal */
  constructor(key: object, source: SortedList<T>, tree: ListTree<T>, wrap: Wrap<SortedList<T>>) {
    super();
    checkInternal(key);
    this.#state = new KeyedBuilderState(source, tree, wrap);
  }

  /** The number of values. O(1). */
  get size(): number {
    return this.#state.table.size;
  }

  get [Symbol.toStringTag](): 'SortedListBuilder' {
    return 'SortedListBuilder';
  }

  /**
   * Returns the value at an index, or undefined. A negative index counts from the end. O(log n).
   */
  at(index: number): T | undefined {
    return at(this.#state.table, index)?.[0];
  }

  /** Returns whether a value ties with this one and `equals` it. O(log n + ties). */
  has(value: T): boolean {
    return indexOfEqual(this.#state.table, value) >= 0;
  }

  /**
   * Counts the values that tie with this one and are equal to it. O(log n + ties).
   * @example SortedList.of(1, 5, 5).toBuilder().count(5); // => 2
   */
  count(value: T): number {
    return countEqual(this.#state.table, value);
  }

  /** Adds the value, after all that tie with it. O(log n). */
  add(value: T): this {
    this.#state.edit((tree, owner) => tree.add(value, undefined, owner));
    return this;
  }

  /**
   * Removes the first value that ties with this one and `equals` it, and returns whether there was
   * one. O(log n + ties).
   */
  delete(value: T): boolean {
    return this.#state.edit((tree, owner) => deleteEqual(tree, value, owner));
  }

  /**
   * Removes and returns the value at an existing index. O(log n).
   * @example SortedList.of(30, 10, 20).toBuilder().deleteAt(0); // => 10
   */
  deleteAt(index: number): T {
    checkIndex(index, this.size);
    const value = this.at(index) as T;
    this.#state.edit((tree, owner) => tree.deleteAt(index, owner));
    return value;
  }

  /**
   * Adds each character of the string. O(log n) a character.
   * @deprecated A string adds each of its characters. Write `[text]`, or `[...text]` for that.
   * @example SortedList.builder<string>().addAll('ba').build(); // => SortedList ['a', 'b']
   */
  addAll(text: string & Iterable<T>): this;
  /**
   * Adds all the values, or none if one causes an error. O(log n) a value.
   * @example SortedList.of(2).toBuilder().addAll([3, 1]).build(); // => SortedList [1, 2, 3]
   */
  addAll(values: Iterable<T>): this;
  addAll(values: Iterable<T>): this {
    const added = readAll(values);
    this.#state.rework((tree) => addAll(tree, added));
    return this;
  }

  /**
   * Removes the values that pass the test, and returns how many it removed. If the test throws,
   * nothing changes. O(n).
   * @example SortedList.of(5, 6, 7).toBuilder().deleteWhere((n) => n > 5); // => 2
   */
  deleteWhere(test: (value: T, index: number) => unknown): number {
    checkFunction(test);
    return this.#state.rework((tree) =>
      tree.filter(withIndex((value, index) => !test(value, index))),
    );
  }

  /** Removes all values. O(1). */
  clear(): this {
    this.#state.clear();
    return this;
  }

  /**
   * Returns the values as a SortedList. The builder stays usable, and can never change the result.
   * O(1).
   * @example SortedList.builder<number>().add(2).add(1).build(); // => SortedList [1, 2]
   */
  build(): SortedList<T> {
    return this.#state.build();
  }

  /** Returns an iterator over the values, in order. O(1) a step. */
  [Symbol.iterator](): CollectionIterator<T> {
    return this.#state.keys();
  }

  /** Returns an iterator over the values, in order. O(1) a step. */
  values(): CollectionIterator<T> {
    return this.#state.keys();
  }

  /** Returns an iterator over the indices. O(1) a step. */
  keys(): CollectionIterator<number> {
    return mapIterator(this.values(), (_, index) => index);
  }

  /** Returns an iterator over `[index, value]` pairs. O(1) a step. */
  entries(): CollectionIterator<[number, T]> {
    return mapIterator(this.values(), (value, index): [number, T] => [index, value]);
  }

  /** Calls the function with each value, and throws if one is added or removed meanwhile. O(n). */
  forEach(visit: (value: T, index: number) => void): void {
    checkFunction(visit);
    for (const [index, value] of this.entries()) visit(value, index);
  }

  /** Returns the values in a new array. O(n). */
  toArray(): T[] {
    return keysOf(this.#state.table);
  }
}
