/* The result types of `toJS` and `fromJS`, and the type tests that they share with `toPlain`. */
import type { ValueObject } from '../../core/equality.js';
import type { BaseMap } from '../../collections/keyed/base-map.js';
import type { BaseSet } from '../../collections/keyed/base-set.js';
import type { OrderedMap } from '../../collections/ordered/ordered-map.js';
import type { SortedList } from '../../collections/sorted/sorted-list.js';
import type { Vector } from '../../collections/vector/vector.js';
import type { UndoHistory } from '../history/undo-history.js';
import type { Opaque } from './path-types.js';

/** Describes the result of `toJS` for a `T`. */
export type ToJS<T> = T extends Primitive
  ? T
  : T extends Vector<infer E> | SortedList<infer E> | UndoHistory<infer E>
    ? ToJS<E>[]
    : T extends OrderedMap<infer K, infer V>
      ? [K] extends [PropertyKey]
        ? { [Key in K]: ToJS<V> }
        : Map<ToJS<K>, ToJS<V>> | Record<PropertyKey, ToJS<V>>
      : IsSubclass<T> extends true
        ? T
        : T extends Iterable<[infer K, infer V]> &
              (BaseMap<unknown, unknown> | ReadonlyMap<unknown, unknown>)
          ? Map<ToJS<K>, ToJS<V>>
          : T extends BaseSet<infer E> | ReadonlySet<infer E>
            ? Set<ToJS<E>>
            : T extends readonly unknown[]
              ? ArrayToJS<T>
              : IsPlain<T> extends true
                ? { [Key in keyof T]: ToJS<T[Key]> }
                : T;

/** Describes the result of `fromJS` for a `T`. */
export type FromJS<T> = T extends Primitive
  ? T
  : T extends readonly (infer E)[]
    ? Vector<FromJS<E>>
    : IsPlain<T> extends true
      ? OrderedMap<string, FromJS<T[keyof T]>>
      : T;

/** Conversions test for this first, because a branded primitive also extends `object`. */
export type Primitive = string | number | bigint | boolean | symbol | null | undefined;

/** Short tuples are listed one by one, because a mapped tuple never ends on a recursive type. */
type ArrayToJS<T extends readonly unknown[]> = T extends readonly [infer A]
  ? [ToJS<A>]
  : T extends readonly [infer A, infer B]
    ? [ToJS<A>, ToJS<B>]
    : T extends readonly [infer A, infer B, infer C]
      ? [ToJS<A>, ToJS<B>, ToJS<C>]
      : T extends readonly [infer A, infer B, infer C, infer D]
        ? [ToJS<A>, ToJS<B>, ToJS<C>, ToJS<D>]
        : '0' extends keyof T
          ? T extends readonly Primitive[]
            ? [...T]
            : ToJS<T[number]>[]
          : ToJS<T[number]>[];

/** Whether `T` is an array, Map or Set with methods of its own. */
export type IsSubclass<T> = T extends readonly unknown[]
  ? AddsMethod<T, keyof unknown[] | `${number}`>
  : T extends Map<unknown, unknown>
    ? AddsMethod<T, keyof Map<unknown, unknown>>
    : T extends Set<unknown>
      ? AddsMethod<T, keyof Set<unknown>>
      : false;

type AddsMethod<T, Inherited> = true extends {
  [Key in Exclude<keyof T, Inherited>]: T[Key] extends (...args: never) => unknown ? true : false;
}[Exclude<keyof T, Inherited>]
  ? true
  : false;

/**
 * Whether `T` is treated as a plain object. Only an object literal's type fits an index signature.
 * An interface and a class look alike, so both count as plain unless there is a sign of a class: a
 * member that usually only instances have, or a private member, which a mapped type drops.
 */
export type IsPlain<T> = T extends Opaque
  ? false
  : T extends Record<string, unknown>
    ? true
    : T extends { readonly [Symbol.toStringTag]: string } | { toJSON(): unknown } | ValueObject
      ? false
      : [T, keyof Error] extends [Error, keyof T]
        ? false
        : T extends object
          ? { [Key in keyof T]: T[Key] } extends T
            ? true
            : false
          : false;
