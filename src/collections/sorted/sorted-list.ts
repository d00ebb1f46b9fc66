import { draftedOf, undrafted } from '../../core/drafted.js';
import { checkFunction, checkIndex } from '../../core/checks.js';
import { Collection, edited } from '../../core/collection.js';
import { equals } from '../../core/equality.js';
import { cachedHash, hash, hashSequence } from '../../core/hash.js';
import { checkInternal, INTERNAL } from '../../core/internal.js';
import { type CollectionIterator, mapIterator } from '../../core/iterator.js';
import type { AnyCollection } from '../../core/kinds.js';
import { nested } from '../../core/nested.js';
import { type KeyMapper, MAP_NEW, type ValueMapper } from '../../core/new-entries.js';
import { inspectionProxy, InspectionHandler } from '../../core/inspection.js';
import { findEntry, fold, isRival, keysOf } from '../keyed/contents.js';
import { mapNew } from '../keyed/map-new.js';
import { KEYS } from '../keyed/table.js';
import { type Comparator, naturalOrder, type OwnComparator } from '../../sorting/natural.js';
import { matches } from './btree/algebra.js';
import { emptyBTree } from './btree/btree.js';
import { at, type Bounds, ceiling, floor, higher, lower, range, slice } from './navigation.js';
import { SortedListBuilder } from './sorted-list-builder.js';
import { addAll, countEqual, deleteEqual, indexOfEqual, type ListTree, withIndex } from './ties.js';

/**
 * A SortedList is a persistent list in natural order, or in that of the comparator it was made
 * with. Values that tie are all kept, in the order they were added. Finding, adding or deleting a
 * value is O(log n).
 * @example SortedList.of(3, 1).add(3); // => SortedList [1, 3, 3]
 */
export class SortedList<T> extends Collection<T> {
  /** @internal */
  static override readonly name: string = 'SortedList';

  readonly #tree: ListTree<T>;
  /** @internal */
  declare readonly _contents: object;

  /** @deprecated It always throws, and is declared only so that `instanceof` checks compile. Use `empty` or `from`. */
  constructor(...internal: [unknown, unknown, unknown]);
  /** @internal */
  constructor(key: object, tree: ListTree<T>);
  constructor(key: object, tree: ListTree<T>) {
    super();
    checkInternal(key);
    this.#tree = tree;
    this._contents = inspectionProxy(new InspectionHandler(this));
  }

  /** @internal */
  static unwrap<T>(key: object, list: SortedList<T>): ListTree<T> {
    checkInternal(key);
    return list.#tree;
  }

  /** Returns an empty list, ordered by the comparator or in natural order. O(1). */
  static empty<T>(comparator?: Comparator<T>): SortedList<T> {
    return sortedListOf(emptyBTree(comparator));
  }

  /** Returns a list of the arguments, in natural order. O(n log n), or O(n) for sorted input. */
  static of<T>(...values: T[]): SortedList<T> {
    return SortedList.from(values);
  }

  /**
   * Returns a list of the values, ordered by the comparator or in natural order. O(n log n), or
   * O(n) for sorted input.
   * @example SortedList.from([1, 3, 1], (a, b) => b - a); // => SortedList [3, 1, 1]
   */
  static from<T>(values: Iterable<T>, comparator?: Comparator<NoInfer<T>>): SortedList<T> {
    const list = SortedList.empty<T>(comparator);
    const alike =
      values instanceof SortedList && !draftedOf(values) && values.comparator === list.comparator;
    return alike ? values : list.addAll(values);
  }

  /**
   * Returns an empty builder, ordered by the comparator or in natural order. O(1).
   * @example SortedList.builder<number>().add(3).add(1).build(); // => SortedList [1, 3]
   */
  static builder<T>(comparator?: Comparator<T>): SortedListBuilder<T> {
    return SortedList.empty(comparator).toBuilder();
  }

  get size(): number {
    return this.#tree.size;
  }

  get [Symbol.toStringTag](): 'SortedList' {
    return 'SortedList';
  }

  /** Returns whether a value ties with this one and `equals` it. O(log n + ties). */
  has(value: T): boolean {
    return this.indexOf(value) >= 0;
  }

  /**
   * Returns the first index whose value ties with this one and `equals` it, or -1. O(log n + ties).
   */
  indexOf(value: T): number {
    return indexOfEqual(this.#tree, value);
  }

  /**
   * Counts the values that tie with this one and are equal to it. O(log n + ties).
   * @example SortedList.of(1, 5, 5).count(5); // => 2
   */
  count(value: T): number {
    return countEqual(this.#tree, value);
  }

  /** This comparator orders the values. O(1). */
  get comparator(): OwnComparator<T> {
    return this.#tree.comparator;
  }

  /** Returns the least value, or undefined if there is none. O(log n). */
  first(): T | undefined {
    return this.at(0);
  }

  /** Returns the greatest value, or undefined if there is none. O(log n). */
  last(): T | undefined {
    return this.at(-1);
  }

  /**
   * Returns the value at an index, or undefined. A negative index counts from the end. O(log n).
   */
  at(index: number): T | undefined {
    return at(this.#tree, index)?.[0];
  }

  /**
   * Returns how many values sort before this one, which need not be present. O(log n).
   * @example SortedList.of(10, 20, 30).rank(25); // => 2
   */
  rank(value: T): number {
    return this.#tree.before(value);
  }

  /**
   * Returns the last value that sorts at or before this one, or undefined. O(log n).
   * @example SortedList.of(10, 20, 30).floor(25); // => 20
   */
  floor(value: T): T | undefined {
    return floor(this.#tree, value)?.[0];
  }

  /**
   * Returns the first value that sorts at or after this one, or undefined. O(log n).
   * @example SortedList.of(10, 20, 30).ceiling(25); // => 30
   */
  ceiling(value: T): T | undefined {
    return ceiling(this.#tree, value)?.[0];
  }

  /**
   * Returns the last value that sorts strictly before this one, or undefined. O(log n).
   * @example SortedList.of(10, 20, 30).lower(20); // => 10
   */
  lower(value: T): T | undefined {
    return lower(this.#tree, value)?.[0];
  }

  /**
   * Returns the first value that sorts strictly after this one, or undefined. O(log n).
   * @example SortedList.of(10, 20, 30).higher(20); // => 30
   */
  higher(value: T): T | undefined {
    return higher(this.#tree, value)?.[0];
  }

  /**
   * Returns a copy with only the values that are within the bounds. O(log n).
   * @example SortedList.of(10, 20, 30).range({ gte: 10, lt: 30 }); // => SortedList [10, 20]
   */
  range(bounds: Bounds<T>): SortedList<T> {
    return this.#with(range(this.#tree, bounds));
  }

  /**
   * Returns the values from index `start` up to, but not including, `end`. It clamps the indices as
   * an Array's `slice` does. O(log n).
   */
  slice(start?: number, end?: number): SortedList<T> {
    return this.#with(slice(this.#tree, start, end));
  }

  /**
   * Returns an iterator from the greatest value to the least. O(1) a step.
   * @example Array.from(SortedList.of(10, 20, 30).descending()); // => [ 30, 20, 10 ]
   */
  descending(): CollectionIterator<T> {
    return this.#tree.iterate(KEYS, true);
  }

  /** Returns a copy with the value added, after all that tie with it. O(log n). */
  add(value: T): SortedList<T> {
    return this.#with(this.#tree.add(value, undefined, null));
  }

  /**
   * Returns a copy with each character of the string added. O(log n) a character.
   * @deprecated A string is an iterable, so this adds its characters. Use `add`.
   * @example SortedList.of('c').addAll('ba'); // => SortedList ['a', 'b', 'c']
   */
  addAll(text: string & Iterable<T>): SortedList<T>;
  /**
   * Returns a copy with the values added in turn. O(log n) a value.
   * @example SortedList.of(2).addAll([3, 1]); // => SortedList [1, 2, 3]
   */
  addAll(values: Iterable<T>): SortedList<T>;
  addAll(values: Iterable<T>): SortedList<T> {
    return this.#with(addAll(this.#tree, values));
  }

  /**
   * Returns a copy without the first value that ties with this one and `equals` it.
   * O(log n + ties).
   */
  delete(value: T): SortedList<T> {
    return this.#with(deleteEqual(this.#tree, value, null));
  }

  /**
   * Returns a copy without the value at an existing index. O(log n).
   * @example SortedList.of(30, 10, 20).deleteAt(0); // => SortedList [20, 30]
   */
  deleteAt(index: number): SortedList<T> {
    checkIndex(index, this.size);
    return this.#with(this.#tree.deleteAt(index, null));
  }

  /** Returns an empty list with the same comparator. O(1). */
  clear(): SortedList<T> {
    return this.slice(0, 0);
  }

  /**
   * Returns a copy ordered by another comparator. Ties keep the order they have here. O(n log n).
   * @example SortedList.of(1, 2, 2).withComparator((a, b) => b - a); // => SortedList [2, 2, 1]
   */
  withComparator(comparator: Comparator<T>): SortedList<T> {
    return SortedList.from(this, checkFunction(comparator, 'the comparator'));
  }

  /** Returns a copy with only the values that pass the type guard, typed to match. O(n). */
  filter<S extends T>(test: (value: T, index: number) => value is S): SortedList<S>;
  /** Returns a copy with only the values that pass the test. O(n). */
  filter(test: (value: T, index: number) => unknown): SortedList<T>;
  filter(test: (value: T, index: number) => unknown): SortedList<T> {
    return this.#with(this.#tree.filter(withIndex(test)));
  }

  /** Calls the function with each value, in order. O(n). */
  forEach(visit: (value: T, index: number) => void): void {
    this.#tree.forEach(withIndex(visit));
  }

  /**
   * Folds the values from first to last, starting with the first as the result. O(n).
   * @throws TypeError if there are no values.
   */
  reduce(reducer: (result: T, value: T, index: number) => T): T;
  /** Folds the values from first to last, starting with `initial` as the result. O(n). */
  reduce<R>(reducer: (result: R, value: T, index: number) => R, initial: R): R;
  reduce<R>(reducer: (result: R, value: T, index: number) => R, ...initial: R[]): R {
    checkFunction(reducer);
    let index = initial.length > 0 ? 0 : 1;
    const step = (result: R, _: unknown, value: T): R => reducer(result, value, index++);
    return fold(this.#tree, step, initial, (_, value) => value);
  }

  /** Returns whether any value passes the test. O(n). */
  some(test: (value: T, index: number) => unknown): boolean {
    return this.#tree.some(withIndex(test));
  }

  /** Returns whether every value passes the test. O(n). */
  every(test: (value: T, index: number) => unknown): boolean {
    checkFunction(test);
    return !this.some((value, index) => !test(value, index));
  }

  /** Returns the first value that passes the type guard, or undefined if none does. O(n). */
  find<S extends T>(test: (value: T, index: number) => value is S): S | undefined;
  /** Returns the first value that passes the test, or undefined if none does. O(n). */
  find(test: (value: T, index: number) => unknown): T | undefined;
  find(test: (value: T, index: number) => unknown): T | undefined {
    return findEntry(this.#tree, withIndex(test))?.[0];
  }

  /**
   * Returns a builder that starts with these values, and can never change this list. O(1).
   * @example
   * const builder = SortedList.of(2).toBuilder();
   * builder.add(3).add(1).build(); // => SortedList [1, 2, 3]
   */
  toBuilder(): SortedListBuilder<T> {
    return new SortedListBuilder<T>(INTERNAL, this, this.#tree, sortedListOf);
  }

  /**
   * Calls the function with a builder of these values, and returns what it built. O(1), plus the
   * changes.
   * @example
   * const before = SortedList.of(2);
   * before.edit((builder) => builder.add(3).add(1)); // => SortedList [1, 2, 3]
   */
  edit(change: (builder: SortedListBuilder<T>) => void): SortedList<T> {
    return edited(this, change);
  }

  /** Returns an iterator over the values, in order. O(1) a step. */
  [Symbol.iterator](): CollectionIterator<T> {
    return this.#tree.iterate(KEYS);
  }

  /** Returns an iterator over the values, in order. O(1) a step. */
  values(): CollectionIterator<T> {
    return this.#tree.iterate(KEYS);
  }

  /** Returns an iterator over the indices. O(1) a step. */
  keys(): CollectionIterator<number> {
    return mapIterator(this, (_, index) => index);
  }

  /** Returns an iterator over `[index, value]` pairs. O(1) a step. */
  entries(): CollectionIterator<[number, T]> {
    return mapIterator(this, (value, index): [number, T] => [index, value]);
  }

  /** Returns the values in a new array. O(n). */
  toArray(): T[] {
    return keysOf(this.#tree);
  }

  /**
   * Returns whether `other` is a SortedList of equal values in the same order. O(n), skipping
   * shared nodes.
   * @example SortedList.of(1, 2).equals(SortedList.of(2, 1)); // => true
   */
  equals(other: unknown): boolean {
    if (!isRival(this, other)) return false;
    const list = undrafted(other as AnyCollection);
    return nested(equalLists, this as SortedList<unknown>, list, this.size);
  }

  /**
   * Returns a hash of the values, which is the same for equal lists. O(n) the first time, and then
   * O(1).
   * @example SortedList.of(1, 2).hashCode() === SortedList.of(2, 1).hashCode(); // => true
   */
  hashCode(): number {
    return cachedHash(this.#tree, () => hashSequence(this, hash));
  }

  /** @internal */
  [MAP_NEW](candidates: readonly unknown[], _: ValueMapper, mapKey: KeyMapper): SortedList<T> {
    const tree = this.#tree;
    const trees = candidates.map((each) =>
      each instanceof SortedList && !draftedOf(each) ? each.#tree : undefined,
    );
    const load = (elements: T[]): ListTree<T> => tree.load(elements, undefined, true);
    // `sortSelector` keeps its own data in the tree's values, so those are not mapped.
    return this.#with(mapNew(tree, trees, (value) => value, mapKey, load) as ListTree<T>);
  }

  #with(tree: ListTree<T>): SortedList<T> {
    return tree === this.#tree ? this : sortedListOf(tree);
  }
}

function equalLists(mine: SortedList<unknown>, other: AnyCollection): boolean {
  const rootOf = (list: SortedList<unknown>): unknown[] => SortedList.unwrap(INTERNAL, list).root;
  if (other instanceof SortedList) return matches(rootOf(mine), rootOf(other), equals);
  const theirs = other.toArray();
  return mine.every((value, index) => equals(value, theirs[index]));
}

let empty: object | undefined;

export function sortedListOf<T>(tree: ListTree<T>): SortedList<T> {
  if (tree.size > 0 || tree.comparator !== naturalOrder) return new SortedList(INTERNAL, tree);
  return (empty ??= Object.freeze(new SortedList(INTERNAL, emptyBTree()))) as SortedList<T>;
}
