/* The result type of `deepFreeze`. */
import type { AnyCollection } from '../../core/kinds.js';
import type { HashMap } from '../../collections/hash/hash-map.js';
import type { HashSet } from '../../collections/hash/hash-set.js';
import type { BaseMap } from '../../collections/keyed/base-map.js';
import type { BaseSet } from '../../collections/keyed/base-set.js';
import type { OrderedMap } from '../../collections/ordered/ordered-map.js';
import type { OrderedSet } from '../../collections/ordered/ordered-set.js';
import type { SortedList } from '../../collections/sorted/sorted-list.js';
import type { SortedMap } from '../../collections/sorted/sorted-map.js';
import type { SortedSet } from '../../collections/sorted/sorted-set.js';
import type { Vector } from '../../collections/vector/vector.js';
import type { UndoHistory } from '../history/undo-history.js';
import type { IsPlain, IsSubclass, Primitive } from './conversion-types.js';

/**
 * A `T` that is readonly at every depth, through collections too. A collection keeps its class. A
 * Date stays a Date, since no type without its setters could be passed where a Date is expected.
 */
export type DeepReadonly<T> = T extends Primitive
  ? T
  : T extends AnyCollection
    ? ReadonlyCollection<T>
    : T extends UndoHistory<infer V>
      ? UndoHistory<DeepReadonly<V>>
      : IsSubclass<T> extends true
        ? T
        : T extends readonly unknown[]
          ? ReadonlyArrayOf<T>
          : T extends ReadonlyMap<infer K, infer V>
            ? ReadonlyMap<DeepReadonly<K>, DeepReadonly<V>>
            : T extends ReadonlySet<infer E>
              ? ReadonlySet<DeepReadonly<E>>
              : IsPlain<T> extends true
                ? ReadonlyFields<T>
                : T;

type ReadonlyFields<T> = { readonly [Key in keyof T]: DeepReadonly<T[Key]> };

/** A mapped array type is evaluated eagerly, and would never end on a recursive type. Tuples need one. */
type ReadonlyArrayOf<T extends readonly unknown[]> = T[number][] extends T
  ? readonly DeepReadonly<T[number]>[]
  : ReadonlyFields<T>;

/** The elements are type arguments of a class in each branch, so a recursive type expands lazily. */
type ReadonlyCollection<T> =
  T extends Vector<infer E>
    ? Vector<DeepReadonly<E>>
    : T extends SortedList<infer E>
      ? SortedList<DeepReadonly<E>>
      : T extends BaseMap<infer K, infer V>
        ? ReadonlyMapOf<T, K, V>
        : T extends BaseSet<infer E>
          ? ReadonlySetOf<T, E>
          : T;

type ReadonlyMapOf<T, K, V> =
  T extends Tagged<'HashMap'>
    ? HashMap<DeepReadonly<K>, DeepReadonly<V>>
    : T extends Tagged<'OrderedMap'>
      ? OrderedMap<DeepReadonly<K>, DeepReadonly<V>>
      : T extends Tagged<'SortedMap'>
        ? SortedMap<DeepReadonly<K>, DeepReadonly<V>>
        : BaseMap<DeepReadonly<K>, DeepReadonly<V>>;

type ReadonlySetOf<T, E> =
  T extends Tagged<'HashSet'>
    ? HashSet<DeepReadonly<E>>
    : T extends Tagged<'OrderedSet'>
      ? OrderedSet<DeepReadonly<E>>
      : T extends Tagged<'SortedSet'>
        ? SortedSet<DeepReadonly<E>>
        : BaseSet<DeepReadonly<E>>;

type Tagged<Name> = { readonly [Symbol.toStringTag]: Name };
