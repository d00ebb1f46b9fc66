/* The public side of lazy pipelines. A Seq only records its steps; machine.ts runs them. */
import {
  checkAllocation,
  checkCount,
  checkFunction,
  checkIterable,
  wrongType,
} from '../../core/checks.js';
import { NO_INITIAL, reduced } from '../../core/collection.js';
import type { CollectionIterator } from '../../core/iterator.js';
import type { HashMap } from '../../collections/hash/hash-map.js';
import type { HashSet } from '../../collections/hash/hash-set.js';
import type { OrderedMap } from '../../collections/ordered/ordered-map.js';
import type { OrderedSet } from '../../collections/ordered/ordered-set.js';
import type { SortedList } from '../../collections/sorted/sorted-list.js';
import type { SortedMap } from '../../collections/sorted/sorted-map.js';
import type { SortedSet } from '../../collections/sorted/sorted-set.js';
import type { Vector } from '../../collections/vector/vector.js';
import { Machine, type Pipeline, stage, type Step } from './machine.js';
import { iterate } from './iterator.js';
import * as steps from './steps.js';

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

/**
 * A lazy pipeline. It reads nothing until a result is asked for, and then passes each value through
 * all the steps in turn. It can be run again if its source can be iterated again. The source is
 * closed if a run ends early. Adding a step is O(1). In a run, each step but `window` and
 * `distinct` costs O(1) per value.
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
  map<U>(transform: (value: T, index: number) => U): Seq<U> {
    checkFunction(transform);
    return this.#then((_, next) => stage(transform, next));
  }

  /** The values that pass the test. */
  filter<S extends T>(test: (value: T, index: number) => value is S): Seq<S>;
  filter(test: (value: T, index: number) => unknown): Seq<T>;
  filter(test: (value: T, index: number) => unknown): Seq<T> {
    checkFunction(test);
    return this.#then((_, next) => stage(test, next, true));
  }

  /** Maps each value to an iterable, and yields the values of those iterables in turn. */
  flatMap<U>(transform: (value: T, index: number) => Iterable<U>): Seq<U> {
    return this.#then(steps.flatMap(checkFunction(transform)));
  }

  /** The first `count` values. No value after them is read. */
  take(count: number): Seq<T> {
    return this.#then(steps.take(checkLimit(count)));
  }

  /** All but the first `count` values. */
  drop(count: number): Seq<T> {
    checkLimit(count);
    return this.filter((_, index) => index >= count);
  }

  /** The values before the first that fails the test. */
  takeWhile<S extends T>(test: (value: T, index: number) => value is S): Seq<S>;
  takeWhile(test: (value: T, index: number) => unknown): Seq<T>;
  takeWhile(test: (value: T, index: number) => unknown): Seq<T> {
    return this.#then(steps.takeWhile(checkFunction(test)));
  }

  /** Skips values while they pass the test, and yields all the rest. */
  dropWhile(test: (value: T, index: number) => unknown): Seq<T> {
    return this.#then(steps.dropWhile(checkFunction(test)));
  }

  /** Skips each value that `equals` an earlier one. It keeps all it yields. O(log n) per value. */
  distinct(): Seq<T> {
    return this.#then(steps.distinct);
  }

  /** The running result of a reduction, after each value. `initial` itself is not yielded. */
  scan<R>(reducer: (result: R, value: T, index: number) => R, initial: R): Seq<R> {
    return this.#then(steps.scan(checkFunction(reducer), initial));
  }

  /** Pairs each value with the next value of `others`, until either runs out. */
  zip<U>(others: Iterable<U>): Seq<[T, U]> {
    return this.#then(steps.zip(checkIterable(others)), others);
  }

  /** @deprecated A string adds its characters. Write `[text]`, or `[...text]` to mean that. */
  concat<U = T>(text: string & Iterable<U>, ...iterables: Iterable<U>[]): Seq<T | U>;
  /** These values, and then those of each iterable. */
  concat<U = T>(...iterables: Iterable<U>[]): Seq<T | U>;
  concat<U = T>(...iterables: Iterable<U>[]): Seq<T | U> {
    return this.#then(steps.concat(iterables.map((values) => checkIterable(values))));
  }

  /** Splits the values into arrays of `size`. The last array may be shorter. */
  chunk(size: number): Seq<T[]> {
    return this.#then(steps.chunk(checkGroupSize(size)));
  }

  /** A sliding window: each run of `size` consecutive values, as an array. O(size) per value. */
  window(size: number): Seq<T[]> {
    return this.#then(steps.window(checkGroupSize(size)));
  }

  /** The values in a new array. */
  toArray(): T[] {
    const values: T[] = [];
    this.#start().run((value) => checkAllocation(values.push(value)));
    return values;
  }

  /** Passes the values to the `from` of a class, such as `Vector`. */
  to<Name extends keyof Collected<T>>(Class: {
    prototype: { readonly [Symbol.toStringTag]: Name };
  }): Collected<T>[Name];
  to(Class: ArrayConstructor): T[];
  to<C>(Class: { from(values: Iterable<T>): C }): C;
  to(Class: object): unknown {
    const { from } = Object(Class);
    if (typeof from !== 'function') throw wrongType('the argument', 'a class with from()', Class);
    return from.call(Class, this);
  }

  /** Folds the values, as an Array's `reduce` does. */
  reduce(reducer: (result: T, value: T, index: number) => T): T;
  reduce<R>(reducer: (result: R, value: T, index: number) => R, initial: R): R;
  reduce<R>(reducer: (result: R, value: T, index: number) => R, ...initial: R[]): R {
    checkFunction(reducer);
    let result = initial.length > 0 ? initial[0] : NO_INITIAL;
    let index = 0;
    this.#start().run((value) => {
      result = index === 0 && initial.length === 0 ? value : reducer(result, value, index);
      index++;
    });
    return reduced(result);
  }

  /** Calls the function with each value. */
  forEach(visit: (value: T, index: number) => void): void {
    this.map(visit).count();
  }

  /** How many values there are. */
  count(): number {
    let count = 0;
    this.#start().run(() => void count++);
    return count;
  }

  /** The first value, or undefined if there is none. */
  first(): T | undefined {
    return this.take(1).toArray()[0];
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

  #then<U>(step: Step, partner?: Iterable<unknown>): Seq<U> {
    return new Seq({ step, upstream: this.#pipeline, partner });
  }

  #start(): Machine {
    return new Machine(this, (values) => (values instanceof Seq ? values.#pipeline : undefined));
  }
}

/** Starts a lazy pipeline over any iterable, even an endless one. O(1). */
export function seq<T>(values: Iterable<T>): Seq<T> {
  return new Seq({ source: checkIterable(values) });
}

function checkLimit(count: number): number {
  if (count !== Infinity) checkCount(count, 'the count');
  return count;
}

function checkGroupSize(size: number): number {
  checkCount(size, 'the size');
  if (size === 0) throw new RangeError('Expected the size to be 1 or more, but got 0');
  return size;
}
