import { draftedOf, undrafted } from '../../core/drafted.js';
import { readAll } from '../../core/arrays.js';
import {
  checkAllocation,
  checkFunction,
  checkIndex,
  checkRange,
  checkSize,
  clampedIndex,
  isIndex,
  relativeIndex,
  toInteger,
  wrongType,
} from '../../core/checks.js';
import { Collection, edited, NO_INITIAL, reduced } from '../../core/collection.js';
import { guardStack } from '../../core/depth.js';
import { equals } from '../../core/equality.js';
import { cachedHash, hash, hashSequence } from '../../core/hash.js';
import { checkInternal, INTERNAL } from '../../core/internal.js';
import { type CollectionIterator, mapIterator } from '../../core/iterator.js';
import { isIterable, isObject, isVector } from '../../core/kinds.js';
import { nested } from '../../core/nested.js';
import { MAP_NEW, newEntries, type ValueMapper } from '../../core/new-entries.js';
import { isAsyncIterable } from '../../core/portable.js';
import { inspectionProxy } from '../../core/inspection.js';
import { checkComparator } from '../../sorting/comparators.js';
import type { Comparator } from '../../sorting/natural.js';
import { keyedPlan, planOf } from '../../sorting/plan.js';
import { VectorBuilder } from './builder.js';
import { numberRange, readSource, type VectorSource } from './input.js';
import { fromArray, repeat } from './rrb/build.js';
import { holdsOnly, matchesAt } from './rrb/compare.js';
import { concat } from './rrb/concat.js';
import { popBack, popFront, pushBack, pushFront } from './rrb/ends.js';
import { filter, reverse, sort } from './rrb/rearrange.js';
import { slice } from './rrb/slice.js';
import { replaceRange, spliced } from './rrb/splice.js';
import { subtreesOf } from './rrb/subtrees.js';
import { clone, get, smallTree, type Tree } from './rrb/tree.js';
import { map, set } from './rrb/update.js';
import { findIndex, findLastIndex, forEach, reduce, reduceRight, iterateTree } from './rrb/walk.js';

/**
 * The second argument of `Vector.from`. Anything but a function is ignored, so that
 * `rows.map(Vector.from)` works. Overloads would lose the type of that, so the one signature infers
 * `Mapped` from a member that only a function has, and it stays `never` if there is none.
 */
type Transform<T, U, Mapped> =
  (((value: T, index: number) => U) & { readonly apply: Mapped }) | NonNullable<unknown> | null;

let empty: Vector<never> | undefined;

/**
 * A Vector is a persistent list. Every change returns a new version that shares most of its memory
 * with this one, or this one itself if nothing changed. Reading, writing or inserting at an index
 * is O(log n).
 * @example
 * const before = Vector.of(1, 2);
 * before.push(3); // => Vector [1, 2, 3]
 * before; // => Vector [1, 2]
 */
export class Vector<T> extends Collection<T> {
  /** @internal Survives bundlers that rename the class. */
  static override readonly name: string = 'Vector';

  readonly #tree: Tree<T>;
  /** @internal */
  declare readonly _contents: object;

  /** @deprecated It always throws, and is declared only so that `instanceof` checks compile. Use `empty` or `from`. */
  constructor(...internal: [unknown, unknown, unknown]);
  /** @internal */
  constructor(key: object, tree: Tree<T>);
  constructor(key: object, tree: Tree<T>) {
    super();
    checkInternal(key);
    this.#tree = tree;
    this._contents = inspectionProxy(tree);
  }

  /** @internal */
  static unwrap<T>(key: object, vector: Vector<T>): Tree<T> {
    checkInternal(key);
    return vector.#tree;
  }

  /** Returns the empty Vector, which is always the same object. O(1). */
  static empty<T = never>(): Vector<T> {
    return (empty ??= Object.freeze(new Vector<never>(INTERNAL, smallTree())) as Vector<never>);
  }

  /** Returns a Vector of the arguments. O(n). */
  static of<T>(...values: T[]): Vector<T> {
    return vectorOf(fromArray(values));
  }

  /**
   * Returns a Vector of an iterable, iterator or array-like, with each value transformed if a
   * function is given, as in `Array.from`. O(n); with no function, a Vector is returned as it is.
   * @example Vector.from({ length: 3 }, (_, i) => i * i); // => Vector [0, 1, 4]
   */
  static from<T, Mapped = never, U = Mapped>(
    values: VectorSource<T>,
    transform?: Transform<T, U, Mapped>,
  ): Vector<[Mapped] extends [never] ? T : U>;
  static from(values: VectorSource<unknown>, transform?: unknown): Vector<unknown> {
    if (!isOwn(values)) return vectorOf(fromArray(readSource(values, transform)));
    return typeof transform === 'function' ? values.map(transform as () => unknown) : values;
  }

  /**
   * Collects an async iterable, or an iterable of promises, as `for await` reads it. O(n).
   * @example await Vector.fromAsync([Promise.resolve(1), 2]); // => Vector [1, 2]
   */
  static async fromAsync<T>(
    values: AsyncIterable<T> | Iterable<T | PromiseLike<T>>,
  ): Promise<Vector<T>> {
    if (!isIterable(values) && !isAsyncIterable(values)) {
      throw wrongType('the values', 'an async iterable', values);
    }
    const builder = Vector.builder<T>();
    for await (const value of values) checkAllocation(builder.push(value).size);
    return builder.build();
  }

  /**
   * Returns the numbers from `start` up to, but not including, `end`. A negative step counts down.
   * O(n).
   * @example Vector.range(0, 10, 3); // => Vector [0, 3, 6, 9]
   */
  static range(start: number, end: number, step: number = 1): Vector<number> {
    return vectorOf(numberRange(start, end, step));
  }

  /**
   * Returns an empty builder. O(1).
   * @example Vector.builder<number>().push(2).push(3).build(); // => Vector [2, 3]
   */
  static builder<T>(): VectorBuilder<T> {
    return Vector.empty<T>().toBuilder();
  }

  get size(): number {
    return this.#tree.size;
  }

  get [Symbol.toStringTag](): 'Vector' {
    return 'Vector';
  }

  /** @internal */
  [MAP_NEW](candidates: readonly unknown[], mapValue: ValueMapper): Vector<unknown> {
    const trees = candidates.filter(isOwn<T>).map((each) => each.#tree);
    const entries = newEntries(this.#tree, trees, subtreesOf);
    if (!entries) return this.map(mapValue);
    return entries.reduce<Vector<unknown>>(
      (vector, [index, value, old]) => vector.set(index as number, mapValue(value, index, old)),
      this,
    );
  }

  /** Returns the element at an index, or undefined if there is no such index. O(log n). */
  get(index: number): T | undefined {
    const tree = this.#tree;
    return isIndex(index, tree.size) ? get(tree, index) : undefined;
  }

  /**
   * Returns the element at an index, or undefined. A negative index counts from the end. O(log n).
   */
  at(index: number): T | undefined {
    return this.get(relativeIndex(index, this.size));
  }

  /** Returns the first element, or undefined if there is none. O(log n). */
  first(): T | undefined {
    return this.get(0);
  }

  /** Returns the last element, or undefined if there is none. O(log n). */
  last(): T | undefined {
    return this.get(this.size - 1);
  }

  /** Returns whether an element `equals` the value. O(n). */
  includes(value: T, fromIndex?: number): boolean {
    return this.indexOf(value, fromIndex) >= 0;
  }

  /** Returns the first index whose element `equals` the value, or -1. O(n). */
  indexOf(value: T, fromIndex?: number): number {
    const from = clampedIndex(fromIndex, this.size);
    return findIndex(this.#tree, (element) => equals(value, element), from);
  }

  /** Returns the last index whose element `equals` the value, or -1. O(n). */
  lastIndexOf(value: T, fromIndex: number = -1): number {
    const from = Math.min(relativeIndex(fromIndex, this.size), this.size - 1);
    return findLastIndex(this.#tree, (element) => equals(value, element), from);
  }

  /** Returns the first element that passes the type guard, or undefined if none does. O(n). */
  find<S extends T>(test: (value: T, index: number) => value is S): S | undefined;
  /** Returns the first element that passes the test, or undefined if none does. O(n). */
  find(test: (value: T, index: number) => unknown): T | undefined;
  find(test: (value: T, index: number) => unknown): T | undefined {
    return this.get(this.findIndex(test));
  }

  /** Returns the last element that passes the type guard, or undefined if none does. O(n). */
  findLast<S extends T>(test: (value: T, index: number) => value is S): S | undefined;
  /** Returns the last element that passes the test, or undefined if none does. O(n). */
  findLast(test: (value: T, index: number) => unknown): T | undefined;
  findLast(test: (value: T, index: number) => unknown): T | undefined {
    return this.get(this.findLastIndex(test));
  }

  /** Returns the index of the first element that passes the test, or -1. O(n). */
  findIndex(test: (value: T, index: number) => unknown): number {
    return findIndex(this.#tree, checkFunction(test));
  }

  /** Returns the index of the last element that passes the test, or -1. O(n). */
  findLastIndex(test: (value: T, index: number) => unknown): number {
    return findLastIndex(this.#tree, checkFunction(test), this.size - 1);
  }

  /** Returns whether any element passes the test. O(n). */
  some(test: (value: T, index: number) => unknown): boolean {
    return this.findIndex(test) >= 0;
  }

  /** Returns whether every element passes the test. O(n). */
  every(test: (value: T, index: number) => unknown): boolean {
    checkFunction(test);
    return !this.some((value, index) => !test(value, index));
  }

  /** Calls the function with each element, in order. O(n). */
  forEach(visit: (value: T, index: number) => void): void {
    forEach(this.#tree, checkFunction(visit));
  }

  /**
   * Folds the elements from first to last, starting with the first as the result. O(n).
   * @throws TypeError if there are no elements.
   */
  reduce(reducer: (result: T, value: T, index: number) => T): T;
  /** Folds the elements from first to last, starting with `initial` as the result. O(n). */
  reduce<R>(reducer: (result: R, value: T, index: number) => R, initial: R): R;
  reduce<R>(reducer: (result: R, value: T, index: number) => R, ...initial: R[]): R {
    const start = initial.length > 0 ? initial[0] : NO_INITIAL;
    return reduced(reduce(this.#tree, checkFunction(reducer), start));
  }

  /**
   * Folds the elements from last to first, starting with the last as the result. O(n).
   * @throws TypeError if there are no elements.
   */
  reduceRight(reducer: (result: T, value: T, index: number) => T): T;
  /** Folds the elements from last to first, starting with `initial` as the result. O(n). */
  reduceRight<R>(reducer: (result: R, value: T, index: number) => R, initial: R): R;
  reduceRight<R>(reducer: (result: R, value: T, index: number) => R, ...initial: R[]): R {
    const start = initial.length > 0 ? initial[0] : NO_INITIAL;
    return reduced(reduceRight(this.#tree, checkFunction(reducer), start));
  }

  /** Joins the elements into a string, as an Array's `join` does. O(n). */
  join(separator?: string): string {
    return guardStack(() => this.toArray().join(separator));
  }

  /** Returns a copy with the element at an existing index replaced by the value. O(log n). */
  set(index: number, value: T): Vector<T> {
    checkIndex(index, this.#tree.size);
    if (Object.is(get(this.#tree, index), value)) return this;
    const tree = clone(this.#tree);
    set(tree, index, value, null);
    return new Vector(INTERNAL, tree);
  }

  /**
   * Returns a copy with the element at an existing index replaced by `change(element)`. O(log n).
   * @example Vector.of(1, 2).update(1, (n) => n * 10); // => Vector [1, 20]
   */
  update(index: number, change: (value: T) => T): Vector<T> {
    checkIndex(index, this.size);
    return this.set(index, checkFunction(change)(get(this.#tree, index)));
  }

  /** Returns a copy with the values added at the end. O(1) each, with an O(log n) step every 32. */
  push(...values: T[]): Vector<T> {
    if (values.length === 0) return this;
    checkSize(this.#tree.size + values.length);
    const tree = clone(this.#tree);
    for (let i = 0; i < values.length; i++) pushBack(tree, values[i], null);
    return new Vector(INTERNAL, tree);
  }

  /**
   * Returns a copy with the values added at the front, in the order given. O(1) each, with an
   * O(log n) step every 32.
   */
  unshift(...values: T[]): Vector<T> {
    if (values.length === 0) return this;
    checkSize(this.#tree.size + values.length);
    const tree = clone(this.#tree);
    for (let i = values.length - 1; i >= 0; i--) pushFront(tree, values[i], null);
    return new Vector(INTERNAL, tree);
  }

  /**
   * Returns a copy without the last element, if there is one. O(1), with an O(log n) step every 32
   * calls.
   * @example Vector.of(1, 2, 3).pop(); // => Vector [1, 2]
   */
  pop(): Vector<T> {
    if (this.#tree.size <= 1) return Vector.empty();
    const tree = clone(this.#tree);
    popBack(tree, null);
    return new Vector(INTERNAL, tree);
  }

  /**
   * Returns a copy without the first element, if there is one. O(1), with an O(log n) step every 32
   * calls.
   * @example Vector.of(1, 2, 3).shift(); // => Vector [2, 3]
   */
  shift(): Vector<T> {
    if (this.#tree.size <= 1) return Vector.empty();
    const tree = clone(this.#tree);
    popFront(tree, null);
    return new Vector(INTERNAL, tree);
  }

  /**
   * Returns a copy with the value inserted at an index from 0 to `size`. O(log n).
   * @example Vector.of(1, 3).insert(1, 2); // => Vector [1, 2, 3]
   */
  insert(index: number, value: T): Vector<T> {
    checkIndex(index, this.size, this.size + 1);
    return vectorOf(spliced(this.#tree, index, 0, [value]));
  }

  /**
   * Returns a copy without the element at an existing index. O(log n).
   * @example Vector.of('a', 'b', 'c').deleteAt(1); // => Vector ['a', 'c']
   */
  deleteAt(index: number): Vector<T> {
    checkIndex(index, this.size);
    return vectorOf(spliced(this.#tree, index, 1, []));
  }

  /**
   * Returns a copy with `deleteCount` elements from `start` replaced by the values. It clamps its
   * arguments as an Array's `toSpliced` does. O(log n + m) for m values.
   * @example Vector.of(1, 2, 3, 4).splice(1, 2, 9); // => Vector [1, 9, 4]
   */
  splice(start: number, deleteCount?: number, ...values: T[]): Vector<T> {
    const from = clampedIndex(start, this.size);
    const wanted = arguments.length === 1 ? Infinity : Math.max(toInteger(deleteCount), 0);
    const count = Math.min(wanted, this.size - from);
    const unchanged =
      count === values.length &&
      values.every((value, i) => Object.is(value, get(this.#tree, from + i)));
    return unchanged ? this : vectorOf(spliced(this.#tree, from, count, values));
  }

  /**
   * Returns a copy with each character of the string appended. O(log n + m) for m characters.
   * @deprecated A string is an iterable, so this appends its characters. Use `push`.
   */
  concat(text: string & Iterable<T>, ...iterables: Iterable<T>[]): Vector<T>;
  /**
   * Returns a copy with the values of each iterable appended. O(log n) for a Vector, and
   * O(log n + m) for any other iterable of m values.
   */
  concat(...iterables: Iterable<T>[]): Vector<T>;
  concat(...iterables: Iterable<T>[]): Vector<T> {
    let tree = this.#tree;
    for (const values of iterables) tree = concat(tree, treeOf(values));
    const [only] = iterables;
    return this.size === 0 && isOwn<T>(only) && treeOf(only) === tree ? only : derive(this, tree);
  }

  /**
   * Returns the elements from index `start` up to, but not including, `end`. It clamps the indices
   * as an Array's `slice` does. O(log n).
   */
  slice(start?: number, end: number = this.size): Vector<T> {
    const from = clampedIndex(start, this.size);
    return derive(this, slice(this.#tree, from, Math.max(from, clampedIndex(end, this.size))));
  }

  /**
   * Returns the elements from index `from` up to, but not including, `to`. O(log n).
   * @throws RangeError unless `0 <= from <= to <= size`.
   * @example Vector.of('a', 'b', 'c', 'd').subList(1, 3); // => Vector ['b', 'c']
   */
  subList(from: number, to: number): Vector<T> {
    checkRange(from, to, this.size);
    return derive(this, slice(this.#tree, from, to));
  }

  /**
   * Returns a copy with `subList(from, to)` replaced by what `change` returns for it, which may
   * have any size. O(log n) if that is a Vector, and O(log n + m) for any other m values. If the
   * size is the same, it also scans for the first difference.
   * @example
   * Vector.of(1, 2, 3, 4).updateRange(0, 3, (part) => part.reverse()); // => Vector [3, 2, 1, 4]
   */
  updateRange(from: number, to: number, change: (part: Vector<T>) => Iterable<T>): Vector<T> {
    const part = treeOf(checkFunction(change)(this.subList(from, to)), 'the new range');
    if (part.size === to - from && matchesAt(this.#tree, from, part, Object.is)) return this;
    return derive(this, replaceRange(this.#tree, from, to, part));
  }

  /**
   * Returns a copy with every element of a range set to the value. It clamps the range as an
   * Array's `fill` does. O(log n), plus a scan for the first element that is not the value yet.
   * @example Vector.of(1, 2, 3, 4).fill(0, 1, 3); // => Vector [1, 0, 0, 4]
   */
  fill(value: T, start?: number, end: number = this.size): Vector<T> {
    const from = clampedIndex(start, this.size);
    const to = Math.max(from, clampedIndex(end, this.size));
    if (holdsOnly(slice(this.#tree, from, to), value)) return this;
    return derive(this, replaceRange(this.#tree, from, to, repeat(to - from, value)));
  }

  /**
   * Returns a Vector of the function's result for each element. Nodes that do not change are
   * shared. O(n).
   */
  map<U>(transform: (value: T, index: number) => U): Vector<U> {
    return derive(this, map(this.#tree, checkFunction(transform)));
  }

  /** Concatenates the iterables that the function returns. O(n + the result's size). */
  flatMap<U>(transform: (value: T, index: number) => Iterable<U>): Vector<U> {
    checkFunction(transform);
    checkAllocation(this.size);
    const tree = smallTree<U>();
    this.forEach((value, index) => {
      const values = readAll(transform(value, index), "the callback's result");
      checkAllocation(tree.size + values.length);
      for (let i = 0; i < values.length; i++) pushBack(tree, values[i], null);
    });
    const isSame = tree.size === this.size && matchesAt<unknown>(this.#tree, 0, tree, Object.is);
    return isSame ? (this as Vector<T & U>) : vectorOf(tree);
  }

  /** Returns a copy with only the elements that pass the type guard, typed to match. O(n). */
  filter<S extends T>(test: (value: T, index: number) => value is S): Vector<S>;
  /** Returns a copy with only the elements that pass the test. O(n). */
  filter(test: (value: T, index: number) => unknown): Vector<T>;
  filter(test: (value: T, index: number) => unknown): Vector<T> {
    return derive(this, filter(this.#tree, checkFunction(test)));
  }

  /** Returns a copy with the elements in reverse order. O(n). */
  reverse(): Vector<T> {
    return derive(this, reverse(this.#tree));
  }

  /**
   * Treats the function as a comparator, so it does not sort the elements by that key. O(n log n).
   * @deprecated A function of one value is not a comparator. Use `sortBy`.
   * @example Vector.of('ccc', 'a').sortBy((word) => word.length); // => Vector ['a', 'ccc']
   */
  sort(key: Comparator<T> & ((value: T) => unknown)): Vector<T>;
  /**
   * Returns a stably sorted copy, in natural order by default. Stretches already in place are
   * shared. O(n log n), but O(n) for sorted input, for numbers and strings in natural order, and
   * for a comparator that subtracts, such as `(a, b) => a.x - b.x`.
   * @example Vector.of(10, 9, 1).sort(); // => Vector [1, 9, 10]
   */
  sort(comparator?: Comparator<T>): Vector<T>;
  sort(comparator?: Comparator<T>): Vector<T> {
    return derive(this, sort(this.#tree, planOf(checkComparator(comparator))));
  }

  /**
   * Returns a copy stably sorted by a key, which is computed once for each element. O(n log n), or
   * O(n) in the cases that `sort` lists.
   * @example Vector.of('ccc', 'a').sortBy((word) => word.length); // => Vector ['a', 'ccc']
   */
  sortBy<K>(key: (value: T) => K, comparator?: Comparator<K>): Vector<T> {
    const plan = keyedPlan(checkFunction(key, 'the key'), checkComparator(comparator));
    return derive(this, sort(this.#tree, plan));
  }

  /** Returns the empty Vector. O(1). */
  clear(): Vector<T> {
    return Vector.empty();
  }

  /**
   * Returns a builder that starts with these elements, and can never change this Vector. O(1).
   * @example
   * const builder = Vector.of(1).toBuilder();
   * builder.push(2).push(3).build(); // => Vector [1, 2, 3]
   */
  toBuilder(): VectorBuilder<T> {
    return new VectorBuilder<T>(INTERNAL, this, this.#tree, vectorOf, treeOf);
  }

  /**
   * Calls the function with a builder of these elements, and returns what it built. O(1), plus the
   * changes.
   * @example
   * const before = Vector.of(1);
   * before.edit((builder) => builder.push(2).push(3)); // => Vector [1, 2, 3]
   */
  edit(change: (builder: VectorBuilder<T>) => void): Vector<T> {
    return edited(this, change);
  }

  /** Returns an iterator over the elements, in order. O(1) a step. */
  [Symbol.iterator](): CollectionIterator<T> {
    return iterateTree(this.#tree);
  }

  /** Returns an iterator over the elements, in order. O(1) a step. */
  values(): CollectionIterator<T> {
    return iterateTree(this.#tree);
  }

  /** Returns an iterator over the indices. O(1) a step. */
  keys(): CollectionIterator<number> {
    return mapIterator(this, (_, index) => index);
  }

  /** Returns an iterator over `[index, element]` pairs. O(1) a step. */
  entries(): CollectionIterator<[number, T]> {
    return mapIterator(this, (value, index): [number, T] => [index, value]);
  }

  /** Returns the elements in a new array. O(n). */
  toArray(): T[] {
    return this.#tree.toArray();
  }

  /**
   * Returns whether `other` is a Vector of equal elements in the same order. O(n), skipping shared
   * nodes.
   * @example Vector.of(1, 2).equals(Vector.range(1, 3)); // => true
   */
  equals(other: unknown): boolean {
    if (!isVector(other) || other.size !== this.size) return false;
    return nested(equalVectors, this, undrafted(other), this.size);
  }

  /**
   * Returns a hash of the elements, which is the same for equal Vectors. O(n) the first time, and
   * then O(1).
   * @example Vector.of(1, 2).hashCode() === Vector.range(1, 3).hashCode(); // => true
   */
  hashCode(): number {
    // Storing the hash of a short key, such as two strings, costs more than computing it again.
    if (this.size <= 8 && !this.some(isObject)) return hashSequence(this, hash);
    return cachedHash(this.#tree, () => hashSequence(this, hash));
  }
}

// These helpers are functions, because private methods would add a field to every Vector.
export function derive<T, U>(vector: Vector<T>, tree: Tree<U>): Vector<U> {
  return (tree as unknown) === Vector.unwrap(INTERNAL, vector)
    ? (vector as Vector<T & U>)
    : vectorOf(tree);
}

function equalVectors(a: Iterable<unknown>, b: Iterable<unknown>): boolean {
  return matchesAt(treeOf(a), 0, treeOf(b), equals);
}

export function vectorOf<T>(tree: Tree<T>): Vector<T> {
  return tree.size === 0 ? Vector.empty() : new Vector(INTERNAL, tree);
}

/** A draft passes `instanceof Vector` but has no tree, so it is read as any other iterable is. */
function isOwn<T>(value: unknown): value is Vector<T> {
  return value instanceof Vector && !draftedOf(value);
}

/** A Vector's own tree, or a new one for any other iterable. */
export function treeOf<T>(values: Iterable<T>, name?: string): Tree<T> {
  return isOwn<T>(values) ? Vector.unwrap(INTERNAL, values) : fromArray(readAll(values, name));
}
