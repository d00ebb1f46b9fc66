import { Builder } from '../../core/builder.js';
import { checkFunction } from '../../core/checks.js';
import { checkInternal } from '../../core/internal.js';
import { type CollectionIterator, mapIterator } from '../../core/iterator.js';
import { tableFromValues, type SetTable } from './base-set.js';
import { keysOf } from './contents.js';
import { KeyedBuilderState } from './builder-state.js';
import { UNION, type Wrap } from './table.js';

/**
 * A mutable set that becomes a persistent one, `C`, in O(1). It copies a node the first time it
 * changes it, and edits it in place from then on. An iteration fails after a value is added or
 * removed. Costs are amortized: a HashSet's builder may gather a run of additions, and apply them
 * at the next call of another kind.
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

  /** Whether the value is present. O(log n). */
  has(value: T): boolean {
    return this.#state.has(value);
  }

  /** Adds a value, unless an equal one is present. O(log n). */
  add(value: T): this {
    this.#state.put(value, undefined);
    return this;
  }

  /** Removes a value, and says whether it was there. O(log n). */
  delete(value: T): boolean {
    return this.#state.edit((table, owner) => table.delete(value, owner));
  }

  /** @deprecated A string adds each of its characters. Write `[text]`, or `[...text]` for that. */
  addAll(text: string & Iterable<T>): this;
  /** Adds all the values, or none if one causes an error. Costs what `union` does. */
  addAll(values: Iterable<T>): this;
  addAll(values: Iterable<T>): this {
    const added = tableFromValues(this.#state.table, values);
    this.#state.rework((table) => table.combine(added, UNION));
    return this;
  }

  /** Removes the values that pass the test, or none if it throws, and says how many. O(n). */
  deleteWhere(test: (value: T) => unknown): number {
    checkFunction(test);
    return this.#state.rework((table) => table.filter((_, value) => !test(value)));
  }

  /** Removes all values. O(1). */
  clear(): this {
    this.#state.clear();
    return this;
  }

  /** The values as a persistent set. The builder stays usable, and can never change it. O(1). */
  build(): C {
    return this.#state.build();
  }

  /** The values. O(1) a step. */
  [Symbol.iterator](): CollectionIterator<T> {
    return this.#state.keys();
  }

  /** The values. O(1) a step. */
  values(): CollectionIterator<T> {
    return this.#state.keys();
  }

  /** The values, as in a native Set. O(1) a step. */
  keys(): CollectionIterator<T> {
    return this.#state.keys();
  }

  /** `[value, value]` pairs, as in a native Set. O(1) a step. */
  entries(): CollectionIterator<[T, T]> {
    return mapIterator(this.#state.keys(), (value): [T, T] => [value, value]);
  }

  /** Calls the function with each value. It fails fast, as an iterator does. O(n). */
  forEach(visit: (value: T) => void): void {
    checkFunction(visit);
    for (const value of this) visit(value);
  }

  /** The values in a new array. O(n). */
  toArray(): T[] {
    return keysOf(this.#state.table);
  }
}
