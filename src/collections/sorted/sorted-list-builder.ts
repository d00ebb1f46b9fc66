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
 * The mutable counterpart of a {@link SortedList}. An iteration fails after a value is added or
 * removed.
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

  /** The value at an index; a negative one counts from the end. O(log n). */
  at(index: number): T | undefined {
    return at(this.#state.table, index)?.[0];
  }

  /** Whether a value ties with this one and `equals` it. O(log n + ties). */
  has(value: T): boolean {
    return indexOfEqual(this.#state.table, value) >= 0;
  }

  /** How many values tie with this one and `equals` it. O(log n + ties). */
  count(value: T): number {
    return countEqual(this.#state.table, value);
  }

  /** Adds a value, after all that tie with it. O(log n). */
  add(value: T): this {
    this.#state.edit((tree, owner) => tree.add(value, undefined, owner));
    return this;
  }

  /**
   * Removes the first value that ties with this one and `equals` it, and says whether there was
   * one. O(log n + ties).
   */
  delete(value: T): boolean {
    return this.#state.edit((tree, owner) => deleteEqual(tree, value, owner));
  }

  /** Removes and returns the value at an existing index. O(log n). */
  deleteAt(index: number): T {
    checkIndex(index, this.size);
    const value = this.at(index) as T;
    this.#state.edit((tree, owner) => tree.deleteAt(index, owner));
    return value;
  }

  /** @deprecated A string adds each of its characters. Write `[text]`, or `[...text]` for that. */
  addAll(text: string & Iterable<T>): this;
  /** Adds all the values, or none if one causes an error. O(log n) a value. */
  addAll(values: Iterable<T>): this;
  addAll(values: Iterable<T>): this {
    const added = readAll(values);
    this.#state.rework((tree) => addAll(tree, added));
    return this;
  }

  /** Removes the values that pass the test, or none if it throws, and says how many. O(n). */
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

  /** The values as a SortedList. The builder stays usable, and can never change it. O(1). */
  build(): SortedList<T> {
    return this.#state.build();
  }

  /** The values in order. O(1) a step. */
  [Symbol.iterator](): CollectionIterator<T> {
    return this.#state.keys();
  }

  /** The values in order. O(1) a step. */
  values(): CollectionIterator<T> {
    return this.#state.keys();
  }

  /** The indices. O(1) a step. */
  keys(): CollectionIterator<number> {
    return mapIterator(this.values(), (_, index) => index);
  }

  /** `[index, value]` pairs. O(1) a step. */
  entries(): CollectionIterator<[number, T]> {
    return mapIterator(this.values(), (value, index): [number, T] => [index, value]);
  }

  /** Calls the function with each value. It fails fast, as an iterator does. O(n). */
  forEach(visit: (value: T, index: number) => void): void {
    checkFunction(visit);
    for (const [index, value] of this.entries()) visit(value, index);
  }

  /** The values in a new array. O(n). */
  toArray(): T[] {
    return keysOf(this.#state.table);
  }
}
