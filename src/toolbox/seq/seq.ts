/* The public side of lazy pipelines. A Seq only records its steps; machine.ts runs them. */
import { checkCount, checkFunction, checkIterable } from '../../core/checks.js';
import { NO_INITIAL, reduced } from '../../core/collection.js';
import { checkEquivalence, type Equivalence } from '../../core/equivalence.js';
import type { CollectionIterator } from '../../core/iterator.js';
import { INSPECT, type Inspect } from '../../core/print.js';
import { checkComparator } from '../../sorting/comparators.js';
import type { Comparator } from '../../sorting/natural.js';
import type { HashMap } from '../../collections/hash/hash-map.js';
import type { HashSet } from '../../collections/hash/hash-set.js';
import type { OrderedMap } from '../../collections/ordered/ordered-map.js';
import type { OrderedSet } from '../../collections/ordered/ordered-set.js';
import type { SortedList } from '../../collections/sorted/sorted-list.js';
import type { SortedMap } from '../../collections/sorted/sorted-map.js';
import type { SortedSet } from '../../collections/sorted/sorted-set.js';
import type { Vector } from '../../collections/vector/vector.js';
import { collecting, COUNTING, type Fold } from '../shared/aggregation.js';
import { extreme, GREATEST, itself, LEAST } from '../shared/extreme.js';
import { ArrayBuilder } from './array-builder.js';
import { indexedOf } from './chunks.js';
import { collect } from './collect.js';
import { inspectPipeline } from './inspect.js';
import { iterate } from './iterator.js';
import { aggregate, distinctBy, joinBy } from './keyed-steps.js';
import { Machine, type Pipeline, type Step } from './machine.js';
import { sortBy } from './sort.js';
import * as steps from './steps.js';
import { Sum } from './sum.js';

/** The result type of `to`, by class name. TypeScript cannot infer it from a generic `from`. */
type Collected<T> = {
  Vector: Vector<T>;
  HashSet: HashSet<T>;
  OrderedSet: OrderedSet<T>;
  SortedSet: SortedSet<T>;
  SortedList: SortedList<T>;
} & ([T] extends [readonly [infer K, infer V]]
  ? { HashMap: HashMap<K, V>; OrderedMap: OrderedMap<K, V>; SortedMap: SortedMap<K, V> }
  : unknown);

/** The comparator or equivalence that the class of that name takes for values of type `T`. */
type KeyRule<T, Name> = Name extends 'Vector'
  ? never
  : Name extends `Sorted${string}`
    ? Comparator<KeyIn<T, Name>>
    : Equivalence<KeyIn<T, Name>>;

type KeyIn<T, Name> = Name extends `${string}Map`
  ? T extends readonly [infer K, unknown]
    ? K
    : never
  : T;

/**
 * If the values are pairs, this makes TypeScript read an array literal as a tuple, so that pairs can
 * be mapped to pairs without `as const`. No value has this type.
 */
type TupleHint<T> = T extends readonly [unknown, unknown] ? readonly [never, never] : never;

/**
 * A lazy pipeline. It reads nothing until a result is asked for, and then passes each value through
 * all the steps in turn. It can be run again if its source can be iterated again. The source is
 * closed if a run ends early. Adding a step is O(1). In a run, a step costs O(1) per value, unless
 * it says otherwise.
 *
 * Steps that take a `key` compare keys by `equals`, or by the `equivalence` that is given. Arrays
 * and Dates as keys need `structural`.
 */
export class Seq<T> implements Iterable<T> {
  /** @internal */
  static readonly name: string = 'Seq';

  readonly #pipeline: Pipeline;

  /** @internal */
  constructor(pipeline: Pipeline) {
    this.#pipeline = pipeline;
  }

  get [Symbol.toStringTag](): 'Seq' {
    return 'Seq';
  }

  /** Transforms each value with the function. O(1) per value. */
  map<U>(transform: (value: T, index: number) => U | TupleHint<T>): Seq<U> {
    return this.#then('map', steps.map(checkFunction(transform)));
  }

  /** Keeps the values that pass a type guard, and narrows their type. O(1) per value. */
  filter<S extends T>(test: (value: T, index: number) => value is S): Seq<S>;
  /** Keeps the values that pass the test. O(1) per value. */
  filter(test: (value: T, index: number) => unknown): Seq<T>;
  filter(test: (value: T, index: number) => unknown): Seq<T> {
    return this.#then('filter', steps.filter(checkFunction(test)));
  }

  /**
   * Maps each value to an iterable, and yields the values of those iterables in turn. O(1) per
   * value read or yielded.
   */
  flatMap<U>(transform: (value: T, index: number) => Iterable<U>): Seq<U> {
    return this.#then('flatMap', steps.flatMap(checkFunction(transform)));
  }

  /**
   * Yields the first `count` values, and reads no value after them. O(1) per value.
   * @example seq([1, 2, 3]).take(2).toArray(); // => [ 1, 2 ]
   */
  take(count: number): Seq<T> {
    return this.#then('take', steps.take(checkLimit(count)));
  }

  /**
   * Skips the first `count` values, and yields the rest. Skipping is O(count), or O(log n) straight
   * on a collection.
   * @example seq([1, 2, 3]).drop(2).toArray(); // => [ 3 ]
   */
  drop(count: number): Seq<T> {
    const pipeline = this.#pipeline;
    checkLimit(count);
    return 'source' in pipeline && indexedOf(pipeline.source)
      ? new Seq({ source: pipeline.source, dropped: pipeline.dropped + count })
      : this.#then('drop', steps.drop(count));
  }

  /**
   * Yields values until one fails a type guard, and narrows their type. O(1) per value.
   * @example seq([1, 'a', 2]).takeWhile((value) => typeof value === 'number').sum(); // => 1
   */
  takeWhile<S extends T>(test: (value: T, index: number) => value is S): Seq<S>;
  /**
   * Yields the values before the first that fails the test. O(1) per value.
   * @example seq([1, 2, 3, 1]).takeWhile((n) => n < 3).toArray(); // => [ 1, 2 ]
   */
  takeWhile(test: (value: T, index: number) => unknown): Seq<T>;
  takeWhile(test: (value: T, index: number) => unknown): Seq<T> {
    return this.#then('takeWhile', steps.takeWhile(checkFunction(test)));
  }

  /**
   * Skips values while they pass the test, and yields all the rest. O(1) per value.
   * @example seq([1, 2, 3, 1]).dropWhile((n) => n < 3).toArray(); // => [ 3, 1 ]
   */
  dropWhile(test: (value: T, index: number) => unknown): Seq<T> {
    return this.#then('dropWhile', steps.dropWhile(checkFunction(test)));
  }

  /**
   * Skips each value that `equals` an earlier one. It holds all that it yields. O(log n) per value.
   * @example seq([1, 2, 1, 3]).distinct().toArray(); // => [ 1, 2, 3 ]
   */
  distinct(): Seq<T> {
    return this.#then('distinct', distinctBy(itself, undefined));
  }

  /**
   * Yields only the first value with each key. It holds the keys that it has seen. O(log n) per
   * value.
   * @example
   * const words = seq(['fig', 'yam', 'pear']);
   * words.distinctBy((word) => word.length).toArray(); // => [ 'fig', 'pear' ]
   */
  distinctBy<K>(
    key: (value: T, index: number) => K,
    equivalence?: Equivalence<NoInfer<K>>,
  ): Seq<T> {
    return this.#then('distinctBy', distinctBy(checkKey(key), checkEquivalence(equivalence)));
  }

  /**
   * Makes a `[key, value]` pair of each value, as a map takes them. O(1) per value.
   * @example seq(['fig', 'pear']).keyBy((word) => word[0]).to(HashMap).get('p'); // => 'pear'
   */
  keyBy<K>(key: (value: T, index: number) => K): Seq<[K, T]> {
    checkKey(key);
    return this.#then(
      'keyBy',
      steps.map((value: T, index) => [key(value, index), value]),
    );
  }

  /**
   * Yields each key with an array of its values, in the order in which the keys first arrive. It
   * reads and holds all the values before it yields. O(log n) per value.
   * @example
   * seq([1, 2, 3]).groupBy((n) => n % 2).toArray(); // => [ [ 1, [ 1, 3 ] ], [ 0, [ 2 ] ] ]
   */
  groupBy<K>(
    key: (value: T, index: number) => K,
    equivalence?: Equivalence<NoInfer<K>>,
  ): Seq<[K, T[]]> {
    return this.#aggregate('groupBy', key, collecting(), equivalence);
  }

  /**
   * Yields each key with the number of its values. It reads all the values before it yields, and
   * holds only the counts. O(log n) per value.
   * @example seq([1, 2, 3]).countBy((n) => n % 2).toArray(); // => [ [ 1, 2 ], [ 0, 1 ] ]
   */
  countBy<K>(
    key: (value: T, index: number) => K,
    equivalence?: Equivalence<NoInfer<K>>,
  ): Seq<[K, number]> {
    return this.#aggregate('countBy', key, COUNTING, equivalence);
  }

  /**
   * Yields each key with its values folded by `reducer`, starting from `initial(key)`. It reads all
   * the values before it yields, and holds only one result for each key. O(log n) per value.
   * @example
   * const sums = seq([1, 2, 3]).aggregateBy((n) => n % 2, () => 0, (sum, n) => sum + n);
   * sums.toArray(); // => [ [ 1, 4 ], [ 0, 2 ] ]
   */
  aggregateBy<K, R>(
    key: (value: T, index: number) => K,
    initial: (key: K) => R,
    reducer: (result: R, value: T, index: number) => R,
    equivalence?: Equivalence<NoInfer<K>>,
  ): Seq<[K, R]> {
    checkFunction(initial, 'initial');
    checkFunction(reducer, 'the reducer');
    const fold: Fold<T, K, R> = {
      first: (value, index, found) => reducer(initial(found), value, index),
      next: (result, value, index) => reducer(result, value, index),
    };
    return this.#aggregate('aggregateBy', key, fold, equivalence);
  }

  /**
   * Pairs each value with a frozen array of the `others` that have its key, in their order. A key
   * of null or undefined matches nothing. It reads and holds all the `others` when the first value
   * arrives. O(log n) per value.
   * @example
   * const joined = seq([3, 5]).joinBy(['fig', 'yam'], (n) => n, (word) => word.length);
   * joined.toArray(); // => [ [ 3, [ 'fig', 'yam' ] ], [ 5, [] ] ]
   */
  joinBy<U, K>(
    others: Iterable<U>,
    key: (value: T, index: number) => K | null | undefined,
    otherKey: (other: U, index: number) => K | null | undefined,
    equivalence?: Equivalence<NoInfer<K>>,
  ): Seq<[T, readonly U[]]> {
    checkIterable(others, 'the others');
    checkFunction(otherKey, 'the other key');
    const step = joinBy(others, checkKey(key), otherKey, checkEquivalence(equivalence));
    return this.#then('joinBy', step, others);
  }

  /**
   * Takes the function for a comparator, and so does not sort by its key. O(n log n).
   * @deprecated A function of one value is not a comparator. Use `sortBy`.
   * @example seq([1, 3, 2]).sortBy((n) => -n).toArray(); // => [ 3, 2, 1 ]
   */
  sort(key: Comparator<T> & ((value: T) => unknown)): Seq<T>;
  /**
   * Sorts the values stably, in natural order by default. It reads them all before it yields.
   * O(n log n), or linear where a Vector's `sort` is. If `take(k)` or `first()` follows, it holds
   * only O(k) values, and costs O(n log k).
   * @example seq([3, 1, 2]).sort().take(2).toArray(); // => [ 1, 2 ]
   */
  sort(comparator?: Comparator<T>): Seq<T>;
  sort(comparator?: Comparator<T>): Seq<T> {
    return this.#then('sort', sortBy(undefined, checkComparator(comparator)));
  }

  /**
   * Sorts the values stably by a key, which is read once for each. It reads them all before it
   * yields. O(n log n), or O(n log k) if `take(k)` or `first()` follows.
   * @example seq(['pear', 'fig']).sortBy((word) => word.length).first(); // => 'fig'
   */
  sortBy<K>(key: (value: T, index: number) => K, comparator?: Comparator<K>): Seq<T> {
    return this.#then('sortBy', sortBy(checkKey(key), checkComparator(comparator)));
  }

  /**
   * Yields the running result of a reduction after each value. `initial` itself is not yielded.
   * O(1) per value.
   * @example seq([1, 2, 3]).scan((sum, n) => sum + n, 0).toArray(); // => [ 1, 3, 6 ]
   */
  scan<R>(reducer: (result: R, value: T, index: number) => R, initial: R): Seq<R> {
    return this.#then('scan', steps.scan(checkFunction(reducer), initial));
  }

  /**
   * Pairs each value with the next value of `others`, until either runs out. O(1) per value.
   * @example seq([1, 2, 3]).zip(['a', 'b']).toArray(); // => [ [ 1, 'a' ], [ 2, 'b' ] ]
   */
  zip<U>(others: Iterable<U>): Seq<[T, U]> {
    return this.#then('zip', steps.zip(checkIterable(others)), others);
  }

  /**
   * Yields these values, then the characters of the text, then any others. O(1) per value.
   * @deprecated A string adds its characters. Write `[text]`, or `[...text]` to mean that.
   */
  concat<U = T>(text: string & Iterable<U>, ...iterables: Iterable<U>[]): Seq<T | U>;
  /** Yields these values, and then those of each iterable. O(1) per value. */
  concat<U = T>(...iterables: Iterable<U>[]): Seq<T | U>;
  concat<U = T>(...iterables: Iterable<U>[]): Seq<T | U> {
    return this.#then('concat', steps.concat(iterables.map((values) => checkIterable(values))));
  }

  /**
   * Splits the values into arrays of `size`. The last array may be shorter. O(1) per value.
   * @example seq([1, 2, 3]).chunk(2).toArray(); // => [ [ 1, 2 ], [ 3 ] ]
   */
  chunk(size: number): Seq<T[]> {
    return this.#then('chunk', steps.chunk(checkPositive(size, 'the size')));
  }

  /**
   * Yields each pair of consecutive values. Each pair starts `step` values after the last, 1 by
   * default. O(1) per value.
   * @example seq([1, 4, 9]).window(2).map(([a, b]) => b - a).toArray(); // => [ 3, 5 ]
   */
  window(size: 2, step?: number): Seq<[T, T, ...T[]]>;
  /**
   * Yields each run of three consecutive values. Each run starts `step` values after the last, 1 by
   * default. O(1) per value.
   * @example seq([1, 2, 3, 4, 5, 6]).window(3, 2).toArray(); // => [ [ 1, 2, 3 ], [ 3, 4, 5 ] ]
   */
  window(size: 3, step?: number): Seq<[T, T, T, ...T[]]>;
  /**
   * Slides a window over the values, and yields each run of `size` of them as an array. Each starts
   * `step` values after the last, and none is shorter than `size`. O(size) per window.
   * @example seq([1, 2, 3, 4, 5]).window(4).toArray(); // => [ [ 1, 2, 3, 4 ], [ 2, 3, 4, 5 ] ]
   */
  window(size: number, step?: number): Seq<T[]>;
  window(size: number, step: number = 1): Seq<T[]> {
    checkPositive(size, 'the size');
    return this.#then('window', steps.window(size, checkPositive(step, 'the step')));
  }

  /** Runs the pipeline, and returns the values in a new array. O(n). */
  toArray(): T[] {
    return this.#start()
      .reduce(withValue<T>, new ArrayBuilder<T>())
      .build();
  }

  /**
   * Returns the values in a new array, so that `JSON.stringify` writes them. O(n).
   * @example JSON.stringify(seq([1, 2]).map((n) => n * 2)); // => '[2,4]'
   */
  toJSON(): T[] {
    return this.toArray();
  }

  /**
   * Puts the values in a collection of this class. A sorted collection takes a comparator, and a
   * hash or insertion-ordered one takes an equivalence. O(n), or O(n log n) for a sorted collection.
   * @example seq([1, 3, 2]).to(SortedSet, reverseOrder()); // => SortedSet {3, 2, 1}
   */
  to<Name extends keyof Collected<T>>(
    Class: { prototype: { readonly [Symbol.toStringTag]: Name } },
    comparatorOrEquivalence?: KeyRule<T, NoInfer<Name>>,
  ): Collected<T>[Name];
  /**
   * Puts the values in a new array. O(n).
   * @example seq(Vector.of(1, 2)).to(Array); // => [ 1, 2 ]
   */
  to(Class: ArrayConstructor): T[];
  /**
   * Puts the values in a new native Set. O(n).
   * @example seq([1, 2, 1]).to(Set); // => Set(2) { 1, 2 }
   */
  to(Class: SetConstructor): Set<T>;
  /**
   * Puts the `[key, value]` pairs in a new native Map. O(n).
   * @example seq(['fig']).keyBy((word) => word.length).to(Map); // => Map(1) { 3 => 'fig' }
   */
  to<K, V>(this: Seq<readonly [K, V]>, Class: MapConstructor): Map<K, V>;
  /**
   * Passes the values to the `from` of any class, and returns its result. O(n), plus what `from`
   * costs.
   * @example seq([1, 2]).to({ from: (values) => [...values].join('+') }); // => '1+2'
   */
  to<C>(Class: { from(values: Iterable<T>): C }): C;
  to(Class: object, comparatorOrEquivalence?: unknown): unknown {
    return collect(this, Class, comparatorOrEquivalence);
  }

  /**
   * Folds the values into one, starting from the first, as an Array's `reduce` does. O(n).
   * @throws TypeError if there are no values.
   */
  reduce(reducer: (result: T, value: T, index: number) => T): T;
  /** Folds the values into one result, starting from `initial`. O(n). */
  reduce<R>(reducer: (result: R, value: T, index: number) => R, initial: R): R;
  reduce<R>(reducer: (result: R, value: T, index: number) => R, ...initial: R[]): R {
    checkFunction(reducer);
    if (initial.length > 0) return this.#start().reduce(reducer, initial[0]);
    const fromFirst = (result: R, value: R & T, index: number): R =>
      index === 0 ? value : reducer(result, value, index);
    return reduced(this.#start().reduce(fromFirst, NO_INITIAL));
  }

  /** Calls the function with each value. O(n). */
  forEach(visit: (value: T, index: number) => void): void {
    this.map(visit).count();
  }

  /**
   * Counts the values, or those that pass the test. O(n), or O(1) straight on a collection and with
   * no test.
   * @example seq([1, 2, 3]).count((n) => n > 1); // => 2
   */
  count(test?: (value: T, index: number) => unknown): number {
    if (test !== undefined) return this.filter(test).count();
    return this.#knownSize() ?? this.#start().reduce((count) => count + 1, 0);
  }

  /**
   * Adds up the values, making up for rounding errors as it goes. It returns 0 if there are none.
   * O(n).
   * @throws TypeError for a value that is not a number.
   * @example seq([0.1, 0.2, 0.3]).sum(); // => 0.6
   */
  sum(this: Seq<number>): number;
  /**
   * Adds up what `measure` gives for each value, making up for rounding errors as it goes. It
   * returns 0 if there are no values. O(n).
   * @throws TypeError for a measure that is not a number.
   * @example seq(['fig', 'pear']).sum((word) => word.length); // => 7
   */
  sum(measure: (value: T, index: number) => number): number;
  sum(measure?: (value: T, index: number) => number): number {
    const terms: Seq<unknown> = measure === undefined ? this : this.map(measure);
    return terms.reduce((sum, term) => sum.add(term), new Sum()).total;
  }

  /**
   * Returns the first of the least values, in natural order by default, or undefined if there are
   * none. O(n).
   * @example seq([3, 1, 2]).min(); // => 1
   */
  min(comparator?: Comparator<T>): T | undefined {
    return extreme<T, T>(this, LEAST, itself, comparator);
  }

  /**
   * Returns the first of the greatest values, in natural order by default, or undefined if there
   * are none. O(n).
   * @example seq([3, 1, 2]).max(); // => 3
   */
  max(comparator?: Comparator<T>): T | undefined {
    return extreme<T, T>(this, GREATEST, itself, comparator);
  }

  /**
   * Returns the first value with the least key, or undefined if there are no values. O(n).
   * @example seq(['pear', 'fig', 'yam']).minBy((word) => word.length); // => 'fig'
   */
  minBy<K>(key: (value: T, index: number) => K, comparator?: Comparator<K>): T | undefined {
    return extreme(this, LEAST, key, comparator);
  }

  /**
   * Returns the first value with the greatest key, or undefined if there are no values. O(n).
   * @example seq(['fig', 'pear', 'plum']).maxBy((word) => word.length); // => 'pear'
   */
  maxBy<K>(key: (value: T, index: number) => K, comparator?: Comparator<K>): T | undefined {
    return extreme(this, GREATEST, key, comparator);
  }

  /**
   * Returns the first value, or undefined if there is none. O(1), plus what the steps have to read
   * to yield it.
   */
  first(): T | undefined {
    return this.take(1).toArray()[0];
  }

  /**
   * Returns the last value, or undefined if there is none. O(n), or O(log n) straight on a
   * collection.
   */
  last(): T | undefined {
    const size = this.#knownSize();
    if (size) return this.drop(size - 1).first();
    return this.#start().reduce<T | undefined>((_, value) => value, undefined);
  }

  /**
   * Returns the first value that passes a type guard, narrowed, or undefined if none does. O(n).
   */
  find<S extends T>(test: (value: T, index: number) => value is S): S | undefined;
  /** Returns the first value that passes the test, or undefined if none does. O(n). */
  find(test: (value: T, index: number) => unknown): T | undefined;
  find(test: (value: T, index: number) => unknown): T | undefined {
    return this.filter(test).first();
  }

  /** Returns whether any value passes the test. It stops at the first that does. O(n). */
  some(test: (value: T, index: number) => unknown): boolean {
    return this.filter(test).take(1).count() > 0;
  }

  /** Returns whether all values pass the test. It stops at the first that fails. O(n). */
  every(test: (value: T, index: number) => unknown): boolean {
    return this.dropWhile(test).take(1).count() === 0;
  }

  /** Runs the pipeline one value at a time. */
  [Symbol.iterator](): CollectionIterator<T> {
    return iterate<T>(this.#start());
  }

  /** @internal */
  [INSPECT](...args: Parameters<Inspect>): string {
    return inspectPipeline(this.#pipeline, args);
  }

  #then<U>(name: string, step: Step, partner?: Iterable<unknown>): Seq<U> {
    return new Seq({ name, step, upstream: this.#pipeline, partner });
  }

  #aggregate<K, R>(
    name: string,
    key: (value: T, index: number) => K,
    fold: Fold<T, NoInfer<K>, R>,
    equivalence: Equivalence<K> | undefined,
  ): Seq<[K, R]> {
    return this.#then(name, aggregate(checkKey(key), fold, checkEquivalence(equivalence)));
  }

  /** The number of values, if they come straight from a collection. */
  #knownSize(): number | undefined {
    const pipeline = this.#pipeline;
    if (!('source' in pipeline)) return undefined;
    const indexed = indexedOf(pipeline.source);
    return indexed && Math.max(indexed.size - pipeline.dropped, 0);
  }

  #start(): Machine {
    return new Machine(this, (values) => (values instanceof Seq ? values.#pipeline : undefined));
  }
}

/**
 * Starts a lazy pipeline over any iterable, even an endless one. O(1).
 * @example seq([1, 2, 3, 4]).filter((n) => n % 2 === 0).sum(); // => 6
 */
export function seq<T>(values: Iterable<T>): Seq<T> {
  return new Seq({ source: checkIterable(values), dropped: 0 });
}

function withValue<T>(builder: ArrayBuilder<T>, value: T): ArrayBuilder<T> {
  return builder.add(value);
}

function checkKey<F>(key: F): F {
  return checkFunction(key, 'the key');
}

function checkLimit(count: number): number {
  if (count !== Infinity) checkCount(count, 'the count');
  return count;
}

function checkPositive(count: number, name: string): number {
  checkCount(count, name);
  if (count === 0) throw new RangeError(`Expected ${name} to be 1 or more, but got 0`);
  return count;
}
