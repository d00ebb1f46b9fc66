/* The argument and result types of `assign`, `mergeDeep` and `toPlain`. */
import type { BaseMap } from '../../collections/keyed/base-map.js';
import type { UndoHistory } from '../history/undo-history.js';
import type { IsPlain, IsSubclass, Primitive } from './conversion-types.js';
import type { AnyList, AnyMap, AnySet } from './path-types.js';

/** `F`, if each of its fields is one of `T`, with a value that `T` allows there. */
export type FieldsOf<T, F> = F &
  NoInfer<IsPartial<F, T> extends true ? unknown : { [Key in keyof F]: T[Key & keyof T] }>;

/** Whether `F` is exactly `Partial<T>`. This form resolves even if `T` is a type parameter. */
type IsPartial<F, T> =
  (<X>() => X extends F ? 1 : 2) extends <X>() => X extends Partial<T> ? 1 : 2 ? true : false;

/** Describes what `mergeDeep` can merge into a `T`: any of its fields or entries, at any depth. */
export type DeepPartial<T> = T extends Primitive
  ? T
  : T extends BaseMap<infer K, infer V>
    ? PartialEntries<K, V>
    : T extends ReadonlyMap<infer K, infer V>
      ? PartialEntries<K, V>
      : T extends readonly unknown[]
        ? T
        : IsPlain<T> extends true
          ? PartialFields<T>
          : T;

/** The values are typed through a method, so that a recursive type is expanded lazily. */
type PartialMap<K, V> = AnyMap<K, unknown> & { values(): Iterable<DeepPartial<V>> };

/** An object's keys are never numbers, so it cannot be merged into a map with number keys. */
type PartialEntries<K, V> =
  | PartialMap<K, V>
  | ([K] extends [string | symbol] ? { readonly [Key in K]?: DeepPartial<V> } : never);

/** A map can be merged into an object only if the object's type has a string index signature. */
type PartialFields<T> =
  | { readonly [Key in keyof T]?: DeepPartial<T[Key]> }
  | (string extends keyof T ? PartialMap<string, T[keyof T]> : never);

/** Describes the result of `toPlain` for a `T`. */
export type ToPlain<T> = T extends Primitive
  ? T
  : IsSubclass<T> extends true
    ? T
    : T extends BaseMap<infer K, infer V>
      ? PlainEntries<K, V>
      : T extends ReadonlyMap<infer K, infer V>
        ? PlainEntries<K, V>
        : T extends AnyList<infer E> | AnySet<infer E> | UndoHistory<infer E>
          ? ToPlain<E>[]
          : T extends readonly unknown[]
            ? PlainArray<T>
            : IsPlain<T> extends true
              ? { [Key in keyof T]: ToPlain<T[Key]> }
              : T;

/** If `K` is a finite union, the fields are optional, because a map need not hold every key. */
type PlainEntries<K, V> =
  Record<never, never> extends Record<K & PropertyKey, 0>
    ? { [Key in K & PropertyKey]: ToPlain<V> }
    : { [Key in K & PropertyKey]?: ToPlain<V> };

/** A readonly array stays readonly, because it may be returned uncopied. Pairs stay tuples. */
type PlainArray<T extends readonly unknown[]> = '0' extends keyof T
  ? T extends readonly Primitive[]
    ? T
    : T extends readonly [infer A, infer B]
      ? readonly [ToPlain<A>, ToPlain<B>]
      : readonly ToPlain<T[number]>[]
  : T extends (infer E)[]
    ? ToPlain<E>[]
    : readonly ToPlain<T[number]>[];
