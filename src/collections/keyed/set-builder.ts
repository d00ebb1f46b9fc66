import { Builder } from '../../core/builder.js';
import { checkFunction } from '../../core/checks.js';
import { checkInternal } from '../../core/internal.js';
import { type CollectionIterator, mapIterator } from '../../core/iterator.js';
import { tableFromValues, type SetTable } from './base-set.js';
import { keysOf } from './contents.js';
import { KeyedBuilderState } from './builder-state.js';
import { UNION, type Wrap } from './table.js';

/**
 * A SetBuilder is a mutable set that becomes a persistent one, `C`, in O(1). It copies a node the
 * first time it changes it, and edits it in place from then on. An iteration fails after a value is
 * added or removed. Costs are amortized: a HashSet's builder may gather a run of additions, and
 * apply them at the next call of another kind.
 */
export abstract class SetBuilder<T, C> extends Builder implements Iterable<T> {
  readonly #state: KeyedBuilderState<T, undefined, C>;

  /** @internal */
  constructor(key: object, source: C, table: SetTable<T>, wrap: Wrap<C>) {
    super();
    checkInternal(key);
    this.#state = new KeyedBuilderState(source, table, wrap);
  }

  /** The number of values. O(1). */
  get size(): number {
    return this.#state.table.size;
  }

  /** Returns whether the value is present. O(log n). */
  has(value: T): boolean {
    return this.#state.has(value);
  }

  /** Adds the value, unless an equal one is present. O(log n). */
  add(value: T): this {
    this.#state.put(value, undefined);
    return this;
  }

  /** Removes the value, and returns whether it was there. O(log n). */
  delete(value: T): boolean {
    return this.#state.edit((table, owner) => table.delete(value, owner));
  }

  /**
   * Adds each character of the string. O(log n) a character.
   * @deprecated A string adds each of its characters. Write `[text]`, or `[...text]` for that.
   * @example OrderedSet.builder<string>().addAll('ab').build(); // => OrderedSet {'a', 'b'}
   */
  addAll(text: string & Iterable<T>): this;
  /**
   * Adds all the values, or none if one causes an error. O(n + m) for m values, which a sorted set
   * has to sort first; O(m log n) in an ordered set.
   * @example OrderedSet.of(1).toBuilder().addAll([1, 2]).build(); // => OrderedSet {1, 2}
   */
  addAll(values: Iterable<T>): this;
  addAll(values: Iterable<T>): this {
    const added = tableFromValues(this.#state.table, values);
    this.#state.rework((table) => table.combine(added, UNION));
    return this;
  }

  /**
   * Removes the values that pass the test, and returns how many it removed. If the test throws,
   * nothing changes. O(n).
   * @example HashSet.of(5, 6, 7).toBuilder().deleteWhere((n) => n > 5); // => 2
   */
  deleteWhere(test: (value: T) => unknown): number {
    checkFunction(test);
    return this.#state.rework((table) => table.filter((_, value) => !test(value)));
  }

  /** Removes all values. O(1). */
  clear(): this {
    this.#state.clear();
    return this;
  }

  /**
   * Returns the values as a persistent set. The builder stays usable, and can never change the
   * result. O(1).
   * @example HashSet.builder<number>().add(1).build(); // => HashSet {1}
   */
  build(): C {
    return this.#state.build();
  }

  /** Returns an iterator over the values. O(1) a step. */
  [Symbol.iterator](): CollectionIterator<T> {
    return this.#state.keys();
  }

  /** Returns an iterator over the values. O(1) a step. */
  values(): CollectionIterator<T> {
    return this.#state.keys();
  }

  /** Returns an iterator over the values, as a native Set's `keys` does. O(1) a step. */
  keys(): CollectionIterator<T> {
    return this.#state.keys();
  }

  /** Returns an iterator over `[value, value]` pairs, as a native Set does. O(1) a step. */
  entries(): CollectionIterator<[T, T]> {
    return mapIterator(this.#state.keys(), (value): [T, T] => [value, value]);
  }

  /** Calls the function with each value, and throws if one is added or removed meanwhile. O(n). */
  forEach(visit: (value: T) => void): void {
    checkFunction(visit);
    for (const value of this) visit(value);
  }

  /** Returns the values in a new array. O(n). */
  toArray(): T[] {
    return keysOf(this.#state.table);
  }
}
