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
 * A persistent list in natural order, or in that of the comparator it was made with. Values that
 * tie are all kept, in the order they were added.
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

  /** An empty list. O(1). */
  static empty<T>(comparator?: Comparator<T>): SortedList<T> {
    return sortedListOf(emptyBTree(comparator));
  }

  /** A list of the arguments, in natural order. Costs one sort. */
  static of<T>(...values: T[]): SortedList<T> {
    return SortedList.from(values);
  }

  /** A list of the values. Costs one sort: O(n) if they are sorted. */
  static from<T>(values: Iterable<T>, comparator?: Comparator<NoInfer<T>>): SortedList<T> {
    const list = SortedList.empty<T>(comparator);
    const alike =
      values instanceof SortedList && !draftedOf(values) && values.comparator === list.comparator;
    return alike ? values : list.addAll(values);
  }

  /** An empty builder. O(1). */
  static builder<T>(comparator?: Comparator<T>): SortedListBuilder<T> {
    return SortedList.empty(comparator).toBuilder();
  }

  get size(): number {
    return this.#tree.size;
  }

  get [Symbol.toStringTag](): 'SortedList' {
    return 'SortedList';
  }

  /** Whether a value ties with this one and `equals` it. O(log n + ties). */
  has(value: T): boolean {
    return this.indexOf(value) >= 0;
  }

  /** The first index whose value ties with this one and `equals` it, or -1. O(log n + ties). */
  indexOf(value: T): number {
    return indexOfEqual(this.#tree, value);
  }

  /** How many values tie with this one and `equals` it. O(log n + ties). */
  count(value: T): number {
    return countEqual(this.#tree, value);
  }

  /** The order of the values. O(1). */
  get comparator(): OwnComparator<T> {
    return this.#tree.comparator;
  }

  /** The least value, or undefined if there is none. O(log n). */
  first(): T | undefined {
    return this.at(0);
  }

  /** The greatest value, or undefined if there is none. O(log n). */
  last(): T | undefined {
    return this.at(-1);
  }

  /** The value at an index; a negative one counts from the end. O(log n). */
  at(index: number): T | undefined {
    return at(this.#tree, index)?.[0];
  }

  /** How many values sort before this one, which need not be present. O(log n). */
  rank(value: T): number {
    return this.#tree.before(value);
  }

  /** The last value at or before this value. O(log n). */
  floor(value: T): T | undefined {
    return floor(this.#tree, value)?.[0];
  }

  /** The first value at or after this value. O(log n). */
  ceiling(value: T): T | undefined {
    return ceiling(this.#tree, value)?.[0];
  }

  /** The last value strictly before this value. O(log n). */
  lower(value: T): T | undefined {
    return lower(this.#tree, value)?.[0];
  }

  /** The first value strictly after this value. O(log n). */
  higher(value: T): T | undefined {
    return higher(this.#tree, value)?.[0];
  }

  /** The part within the bounds, such as `{ gte: 1, lt: 5 }`. O(log n). */
  range(bounds: Bounds<T>): SortedList<T> {
    return this.#with(range(this.#tree, bounds));
  }

  /** The part from index `start` up to `end`, clamping as an Array's `slice` does. O(log n). */
  slice(start?: number, end?: number): SortedList<T> {
    return this.#with(slice(this.#tree, start, end));
  }

  /** An iterator from the greatest value to the least. O(1) a step. */
  descending(): CollectionIterator<T> {
    return this.#tree.iterate(KEYS, true);
  }

  /** Adds a value, after all that tie with it. O(log n). */
  add(value: T): SortedList<T> {
    return this.#with(this.#tree.add(value, undefined, null));
  }

  /** @deprecated A string is an iterable, so this adds its characters. Use `add`. */
  addAll(text: string & Iterable<T>): SortedList<T>;
  /** Adds the values in turn. O(log n) a value. */
  addAll(values: Iterable<T>): SortedList<T>;
  addAll(values: Iterable<T>): SortedList<T> {
    return this.#with(addAll(this.#tree, values));
  }

  /** Removes the first value that ties with this one and `equals` it. O(log n + ties). */
  delete(value: T): SortedList<T> {
    return this.#with(deleteEqual(this.#tree, value, null));
  }

  /** Removes the value at an existing index. O(log n). */
  deleteAt(index: number): SortedList<T> {
    checkIndex(index, this.size);
    return this.#with(this.#tree.deleteAt(index, null));
  }

  /** An empty list with the same comparator. O(1). */
  clear(): SortedList<T> {
    return this.slice(0, 0);
  }

  /** The values in another order; ties keep the order they have here. Costs one sort. */
  withComparator(comparator: Comparator<T>): SortedList<T> {
    return SortedList.from(this, checkFunction(comparator, 'the comparator'));
  }

  /** The values that pass the test. O(n). */
  filter<S extends T>(test: (value: T, index: number) => value is S): SortedList<S>;
  filter(test: (value: T, index: number) => unknown): SortedList<T>;
  filter(test: (value: T, index: number) => unknown): SortedList<T> {
    return this.#with(this.#tree.filter(withIndex(test)));
  }

  /** Calls the function with each value, in order. O(n). */
  forEach(visit: (value: T, index: number) => void): void {
    this.#tree.forEach(withIndex(visit));
  }

  /** Folds the values, as an Array's `reduce` does. O(n). */
  reduce(reducer: (result: T, value: T, index: number) => T): T;
  reduce<R>(reducer: (result: R, value: T, index: number) => R, initial: R): R;
  reduce<R>(reducer: (result: R, value: T, index: number) => R, ...initial: R[]): R {
    checkFunction(reducer);
    let index = initial.length > 0 ? 0 : 1;
    const step = (result: R, _: unknown, value: T): R => reducer(result, value, index++);
    return fold(this.#tree, step, initial, (_, value) => value);
  }

  /** Whether any value passes the test. O(n). */
  some(test: (value: T, index: number) => unknown): boolean {
    return this.#tree.some(withIndex(test));
  }

  /** Whether all values pass the test. O(n). */
  every(test: (value: T, index: number) => unknown): boolean {
    checkFunction(test);
    return !this.some((value, index) => !test(value, index));
  }

  /** The first value that passes the test. O(n). */
  find<S extends T>(test: (value: T, index: number) => value is S): S | undefined;
  find(test: (value: T, index: number) => unknown): T | undefined;
  find(test: (value: T, index: number) => unknown): T | undefined {
    return findEntry(this.#tree, withIndex(test))?.[0];
  }

  /** A builder that starts with these values, and can never change this list. O(1). */
  toBuilder(): SortedListBuilder<T> {
    return new SortedListBuilder<T>(INTERNAL, this, this.#tree, sortedListOf);
  }

  /** Lets the function change a builder, and returns what it built. O(1), plus the changes. */
  edit(change: (builder: SortedListBuilder<T>) => void): SortedList<T> {
    return edited(this, change);
  }

  /** The values in order. O(1) a step. */
  [Symbol.iterator](): CollectionIterator<T> {
    return this.#tree.iterate(KEYS);
  }

  /** The values in order. O(1) a step. */
  values(): CollectionIterator<T> {
    return this.#tree.iterate(KEYS);
  }

  /** The indices. O(1) a step. */
  keys(): CollectionIterator<number> {
    return mapIterator(this, (_, index) => index);
  }

  /** `[index, value]` pairs. O(1) a step. */
  entries(): CollectionIterator<[number, T]> {
    return mapIterator(this, (value, index): [number, T] => [index, value]);
  }

  /** The values in a new array. O(n). */
  toArray(): T[] {
    return keysOf(this.#tree);
  }

  /** Whether `other` is a SortedList of equal values in order. O(n), skipping shared nodes. */
  equals(other: unknown): boolean {
    if (!isRival(this, other)) return false;
    const list = undrafted(other as AnyCollection);
    return nested(equalLists, this as SortedList<unknown>, list, this.size);
  }

  /** A hash of the values. O(n) the first time, and then O(1). */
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
