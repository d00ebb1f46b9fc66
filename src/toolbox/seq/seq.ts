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

  /** Transforms each value with the function. */
  map<U>(transform: (value: T, index: number) => U | TupleHint<T>): Seq<U> {
    return this.#then('map', steps.map(checkFunction(transform)));
  }

  /** The values that pass the test. */
  filter<S extends T>(test: (value: T, index: number) => value is S): Seq<S>;
  filter(test: (value: T, index: number) => unknown): Seq<T>;
  filter(test: (value: T, index: number) => unknown): Seq<T> {
    return this.#then('filter', steps.filter(checkFunction(test)));
  }

  /** Maps each value to an iterable, and yields the values of those iterables in turn. */
  flatMap<U>(transform: (value: T, index: number) => Iterable<U>): Seq<U> {
    return this.#then('flatMap', steps.flatMap(checkFunction(transform)));
  }

  /** The first `count` values. No value after them is read. */
  take(count: number): Seq<T> {
    return this.#then('take', steps.take(checkLimit(count)));
  }

  /** All but the first `count` values. Straight on a collection, it skips them in O(log n). */
  drop(count: number): Seq<T> {
    const pipeline = this.#pipeline;
    checkLimit(count);
    return 'source' in pipeline && indexedOf(pipeline.source)
      ? new Seq({ source: pipeline.source, dropped: pipeline.dropped + count })
      : this.#then('drop', steps.drop(count));
  }

  /** The values before the first that fails the test. */
  takeWhile<S extends T>(test: (value: T, index: number) => value is S): Seq<S>;
  takeWhile(test: (value: T, index: number) => unknown): Seq<T>;
  takeWhile(test: (value: T, index: number) => unknown): Seq<T> {
    return this.#then('takeWhile', steps.takeWhile(checkFunction(test)));
  }

  /** Skips values while they pass the test, and yields all the rest. */
  dropWhile(test: (value: T, index: number) => unknown): Seq<T> {
    return this.#then('dropWhile', steps.dropWhile(checkFunction(test)));
  }

  /** Skips each value that `equals` an earlier one. It keeps all it yields. O(log n) per value. */
  distinct(): Seq<T> {
    return this.#then('distinct', distinctBy(itself, undefined));
  }

  /**
   * The first value of each key. It keeps the keys that it has seen. O(log n) per value.
   * @example seq(['fig', 'yam', 'pear']).distinctBy((word) => word.length).toArray(); // => [ 'fig', 'pear' ]
   */
  distinctBy<K>(
    key: (value: T, index: number) => K,
    equivalence?: Equivalence<NoInfer<K>>,
  ): Seq<T> {
    return this.#then('distinctBy', distinctBy(checkKey(key), checkEquivalence(equivalence)));
  }

  /**
   * Makes a `[key, value]` pair of each value, as a map takes them.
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
   * Each key with its values, in the order in which the keys first arrive. It reads and holds all
   * the values before it yields. O(log n) per value.
   * @example seq([1, 2, 3]).groupBy((n) => n % 2).toArray(); // => [ [ 1, [ 1, 3 ] ], [ 0, [ 2 ] ] ]
   */
  groupBy<K>(
    key: (value: T, index: number) => K,
    equivalence?: Equivalence<NoInfer<K>>,
  ): Seq<[K, T[]]> {
    return this.#aggregate('groupBy', key, collecting(), equivalence);
  }

  /**
   * Each key with the number of its values. It reads all the values before it yields, and holds
   * only the counts. O(log n) per value.
   * @example seq([1, 2, 3]).countBy((n) => n % 2).toArray(); // => [ [ 1, 2 ], [ 0, 1 ] ]
   */
  countBy<K>(
    key: (value: T, index: number) => K,
    equivalence?: Equivalence<NoInfer<K>>,
  ): Seq<[K, number]> {
    return this.#aggregate('countBy', key, COUNTING, equivalence);
  }

  /**
   * Each key with its values folded by `reducer`, starting from `initial(key)`. It reads all the
   * values before it yields, and holds only one result for each key. O(log n) per value.
   * @example seq([1, 2, 3]).aggregateBy((n) => n % 2, () => 0, (sum, n) => sum + n).toArray(); // => [ [ 1, 4 ], [ 0, 2 ] ]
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
   * @example seq([3, 5]).joinBy(['fig', 'yam'], (n) => n, (word) => word.length).toArray(); // => [ [ 3, [ 'fig', 'yam' ] ], [ 5, [] ] ]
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

  /** @deprecated A function of one value is not a comparator. Use `sortBy`. */
  sort(key: Comparator<T> & ((value: T) => unknown)): Seq<T>;
  /**
   * A stable sort, in natural order by default, at the cost of a Vector's. It reads all the values
   * before it yields. If `take(k)` or `first()` follows, it holds only O(k), and costs O(n log k).
   * @example seq([3, 1, 2]).sort().take(2).toArray(); // => [ 1, 2 ]
   */
  sort(comparator?: Comparator<T>): Seq<T>;
  sort(comparator?: Comparator<T>): Seq<T> {
    return this.#then('sort', sortBy(undefined, checkComparator(comparator)));
  }

  /**
   * Sorts by a key, which is read once for each value. It works and costs as `sort` does.
   * @example seq(['pear', 'fig']).sortBy((word) => word.length).first(); // => 'fig'
   */
  sortBy<K>(key: (value: T, index: number) => K, comparator?: Comparator<K>): Seq<T> {
    return this.#then('sortBy', sortBy(checkKey(key), checkComparator(comparator)));
  }

  /** The running result of a reduction, after each value. `initial` itself is not yielded. */
  scan<R>(reducer: (result: R, value: T, index: number) => R, initial: R): Seq<R> {
    return this.#then('scan', steps.scan(checkFunction(reducer), initial));
  }

  /** Pairs each value with the next value of `others`, until either runs out. */
  zip<U>(others: Iterable<U>): Seq<[T, U]> {
    return this.#then('zip', steps.zip(checkIterable(others)), others);
  }

  /** @deprecated A string adds its characters. Write `[text]`, or `[...text]` to mean that. */
  concat<U = T>(text: string & Iterable<U>, ...iterables: Iterable<U>[]): Seq<T | U>;
  /** These values, and then those of each iterable. */
  concat<U = T>(...iterables: Iterable<U>[]): Seq<T | U>;
  concat<U = T>(...iterables: Iterable<U>[]): Seq<T | U> {
    return this.#then('concat', steps.concat(iterables.map((values) => checkIterable(values))));
  }

  /** Splits the values into arrays of `size`. The last array may be shorter. */
  chunk(size: number): Seq<T[]> {
    return this.#then('chunk', steps.chunk(checkPositive(size, 'the size')));
  }

  /**
   * A sliding window: each run of `size` consecutive values, as an array. Each starts `step` values
   * after the last, and none is shorter than `size`. O(size) per window.
   * @example seq([1, 2, 3, 4, 5, 6]).window(3, 2).toArray(); // => [ [ 1, 2, 3 ], [ 3, 4, 5 ] ]
   */
  window(size: 2, step?: number): Seq<[T, T, ...T[]]>;
  window(size: 3, step?: number): Seq<[T, T, T, ...T[]]>;
  window(size: number, step?: number): Seq<T[]>;
  window(size: number, step: number = 1): Seq<T[]> {
    checkPositive(size, 'the size');
    return this.#then('window', steps.window(size, checkPositive(step, 'the step')));
  }

  /** The values in a new array. */
  toArray(): T[] {
    return this.#start()
      .reduce(withValue<T>, new ArrayBuilder<T>())
      .build();
  }

  /** The values in a new array, so that `JSON.stringify` writes them. */
  toJSON(): T[] {
    return this.toArray();
  }

  /**
   * Puts the values in a collection, a native Map or Set, or any class with a `from`. `how` is the
   * comparator of a sorted collection, or the equivalence of a hash or insertion-ordered one.
   * @example seq([1, 3, 2]).to(SortedSet, reverseOrder()); // => SortedSet {3, 2, 1}
   */
  to<Name extends keyof Collected<T>>(
    Class: { prototype: { readonly [Symbol.toStringTag]: Name } },
    how?: KeyRule<T, NoInfer<Name>>,
  ): Collected<T>[Name];
  to(Class: ArrayConstructor): T[];
  to(Class: SetConstructor): Set<T>;
  to<K, V>(this: Seq<readonly [K, V]>, Class: MapConstructor): Map<K, V>;
  to<C>(Class: { from(values: Iterable<T>): C }): C;
  to(Class: object, how?: unknown): unknown {
    return collect(this, Class, how);
  }

  /** Folds the values, as an Array's `reduce` does. */
  reduce(reducer: (result: T, value: T, index: number) => T): T;
  reduce<R>(reducer: (result: R, value: T, index: number) => R, initial: R): R;
  reduce<R>(reducer: (result: R, value: T, index: number) => R, ...initial: R[]): R {
    checkFunction(reducer);
    if (initial.length > 0) return this.#start().reduce(reducer, initial[0]);
    const fromFirst = (result: R, value: R & T, index: number): R =>
      index === 0 ? value : reducer(result, value, index);
    return reduced(this.#start().reduce(fromFirst, NO_INITIAL));
  }

  /** Calls the function with each value. */
  forEach(visit: (value: T, index: number) => void): void {
    this.map(visit).count();
  }

  /**
   * How many values there are, or how many pass the test. Straight on a collection, and with no
   * test, it is O(1).
   * @example seq([1, 2, 3]).count((n) => n > 1); // => 2
   */
  count(test?: (value: T, index: number) => unknown): number {
    if (test !== undefined) return this.filter(test).count();
    return this.#knownSize() ?? this.#start().reduce((count) => count + 1, 0);
  }

  /**
   * The sum of the values, or of what `measure` gives for each; 0 if there are none. It makes up for
   * rounding errors as it adds. O(n).
   * @throws TypeError for a value that is not a number.
   * @example seq([0.1, 0.2, 0.3]).sum(); // => 0.6
   */
  sum(this: Seq<number>): number;
  sum(measure: (value: T, index: number) => number): number;
  sum(measure?: (value: T, index: number) => number): number {
    const terms: Seq<unknown> = measure === undefined ? this : this.map(measure);
    return terms.reduce((sum, term) => sum.add(term), new Sum()).total;
  }

  /** The first of the least values, in natural order by default; or undefined if empty. O(n). */
  min(comparator?: Comparator<T>): T | undefined {
    return extreme<T, T>(this, LEAST, itself, comparator);
  }

  /** The first of the greatest values, in natural order by default; or undefined if empty. O(n). */
  max(comparator?: Comparator<T>): T | undefined {
    return extreme<T, T>(this, GREATEST, itself, comparator);
  }

  /** The first value with the least key, or undefined if there are no values. O(n). */
  minBy<K>(key: (value: T, index: number) => K, comparator?: Comparator<K>): T | undefined {
    return extreme(this, LEAST, key, comparator);
  }

  /**
   * The first value with the greatest key, or undefined if there are no values. O(n).
   * @example seq(['fig', 'pear', 'plum']).maxBy((word) => word.length); // => 'pear'
   */
  maxBy<K>(key: (value: T, index: number) => K, comparator?: Comparator<K>): T | undefined {
    return extreme(this, GREATEST, key, comparator);
  }

  /** The first value, or undefined if there is none. */
  first(): T | undefined {
    return this.take(1).toArray()[0];
  }

  /** The last value, or undefined if there is none. O(n), or O(log n) straight on a collection. */
  last(): T | undefined {
    const size = this.#knownSize();
    if (size) return this.drop(size - 1).first();
    return this.#start().reduce<T | undefined>((_, value) => value, undefined);
  }

  /** The first value that passes the test. */
  find<S extends T>(test: (value: T, index: number) => value is S): S | undefined;
  find(test: (value: T, index: number) => unknown): T | undefined;
  find(test: (value: T, index: number) => unknown): T | undefined {
    return this.filter(test).first();
  }

  /** Whether any value passes the test. */
  some(test: (value: T, index: number) => unknown): boolean {
    return this.filter(test).take(1).count() > 0;
  }

  /** Whether all values pass the test. */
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
