/* The types of the selectors that give one result for each element or entry. */
import type { HashMap } from '../../collections/hash/hash-map.js';
import type { BaseMap } from '../../collections/keyed/base-map.js';
import type { OrderedMap } from '../../collections/ordered/ordered-map.js';
import type { SortedList } from '../../collections/sorted/sorted-list.js';
import type { SortedMap } from '../../collections/sorted/sorted-map.js';
import type { Vector } from '../../collections/vector/vector.js';

/**
 * Takes a map of `V` and gives one of `U`; or takes a Vector or a SortedList, and gives a Vector.
 * Only a map passes keys to the callback.
 */
export interface Selector<K, V, U> {
  // There is one signature because a function passed as an argument keeps only its last overload.
  // The second `Vector<V>` gives an argument such as `Vector.of({ kind: 'a' })` its element type.
  <C extends Input<K, V> = Vector<V>>(collection: C | Vector<V>): Selected<C, U>;
}

/** Takes a left side as a `Selector` does, and a map of `R` by `F` as the right side. */
export interface JoinSelector<K, V, F, R, U> {
  <C extends Input<K, V> = Vector<V>>(left: C | Vector<V>, right: BaseMap<F, R>): Selected<C, U>;
}

type Input<K, V> = Vector<V> | SortedList<V> | BaseMap<K, V>;

/** An input of type `any` gives a Vector, not every class at once. */
type Selected<C, U> = C extends { readonly [Symbol.toStringTag]: 'Vector' | 'SortedList' }
  ? Vector<U>
  : unknown extends C
    ? never
    : WithValues<C, U>;

/** A map of the same class and keys as `M`, with values of type `U`. */
type WithValues<M, U> =
  M extends HashMap<infer K, unknown>
    ? HashMap<K, U>
    : M extends OrderedMap<infer K, unknown>
      ? OrderedMap<K, U>
      : M extends SortedMap<infer K, unknown>
        ? SortedMap<K, U>
        : never;
