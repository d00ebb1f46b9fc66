/*
 * The types of paths. They follow the given path step by step, because listing all paths would not
 * terminate on a recursive type. Each tests the path before the value, because TypeScript defers a
 * conditional type on a type parameter, and the value at the end of a path may be one.
 */
import type { AnyCollection } from '../../core/kinds.js';
import type { BaseMap } from '../../collections/keyed/base-map.js';
import type { BaseSet } from '../../collections/keyed/base-set.js';
import type { SortedList } from '../../collections/sorted/sorted-list.js';
import type { Vector } from '../../collections/vector/vector.js';
import type { UndoHistory } from '../history/undo-history.js';

type Steps = readonly unknown[];

/** Object types that paths and conversions do not treat as a set of fields. */
export type Opaque =
  | AnyCollection
  | Date
  | RegExp
  | ReadonlyMap<unknown, unknown>
  | ReadonlySet<unknown>
  | ((...args: never) => unknown);

export type AnyList<E> = Vector<E> | SortedList<E>;
export type AnyMap<K, V> = BaseMap<K, V> | ReadonlyMap<K, V>;
export type AnySet<E> = BaseSet<E> | ReadonlySet<E>;

/** Containers in which a child's value decides its position, so a write cannot go through them. */
type PlacesByValue = SortedList<unknown> | AnySet<unknown>;

/** The keys that a path may use on a `T`. */
type KeyOf<T> =
  T extends AnyList<unknown>
    ? number | `${number}`
    : T extends BaseMap<infer K, unknown>
      ? K
      : T extends ReadonlyMap<infer K, unknown>
        ? K
        : T extends AnySet<infer E>
          ? E
          : T extends Steps
            ? number extends T['length']
              ? number | `${number}`
              : IndexOf<keyof T>
            : T extends Opaque
              ? never
              : T extends UndoHistory<unknown>
                ? number | `${number}` | 'present'
                : T extends object
                  ? keyof T
                  : never;

type IndexOf<Key> = Key extends `${infer Index extends number}` ? Index | Key : never;

/** What a key holds if it is present. */
type Child<T, K> =
  T extends Vector<infer E>
    ? E
    : T extends BaseMap<unknown, infer V>
      ? V
      : T extends ReadonlyMap<unknown, infer V>
        ? V
        : T extends SortedList<infer E> | AnySet<infer E> | UndoHistory<infer E>
          ? E
          : T extends object
            ? K extends keyof T
              ? T[K]
              : T extends Steps
                ? T[number]
                : never
            : never;

/** An empty object if `T` has an index signature. */
type Indexed<T> = string extends keyof T
  ? Record<never, never>
  : number extends keyof T
    ? Record<never, never>
    : never;

/** `F` if the key may be absent although its type allows it. */
type Absence<T, K, F = undefined> = T extends
  AnyList<unknown> | AnyMap<unknown, unknown> | AnySet<unknown>
  ? F
  : T extends Steps
    ? number extends T['length']
      ? F
      : never
    : K extends keyof T
      ? Record<never, never> extends Pick<T, K> | Indexed<T>
        ? F
        : never
      : F;

/** `P` if it is a valid path through `T`. Otherwise a type that rejects the first wrong step. */
export type PathIn<T, P extends Steps> = P & NoInfer<Checked<T, P>>;

/** The second member of the union lets an object key have more fields than the map's key type. */
type Step<T, K> = KeyOf<T> | (K & KeyOf<T>);

type Checked<T, P extends Steps> = P extends readonly [infer K, ...infer Rest]
  ? unknown extends T
    ? P
    : readonly [Step<T, K>, ...Checked<Child<T, K>, Rest>]
  : P extends readonly []
    ? P
    : Steps;

/** The type that may be stored at a path: `unknown` if the path's length is not known. */
export type StorableAt<T, P extends Steps> = unknown extends P
  ? P
  : P extends readonly [infer K, ...infer Rest]
    ? unknown extends T
      ? T
      : StorableAt<Child<Exclude<T, PlacesByValue>, K>, Rest>
    : P extends readonly []
      ? T
      : unknown;

/** The type that reading a path gives, which includes the fallback `F` if a step may be missing. */
export type ValueAt<T, P extends Steps, F = undefined> = unknown extends P
  ? P
  : P extends readonly [infer K, ...infer Rest]
    ? unknown extends T
      ? T
      : ValueAt<Child<T, K>, Rest, F> | Absence<T, K, F>
    : P extends readonly []
      ? T
      : unknown extends T
        ? T
        : unknown;

type Parent<T, P extends Steps> = P extends readonly [...infer Start, unknown]
  ? NonNullable<StorableAt<T, Start>>
  : never;
type Last<P extends Steps> = P extends readonly [...Steps, infer K] ? K : never;

/** The argument of `updateIn`'s callback: `StorableAt`, plus undefined if the parent is a map. */
export type CurrentAt<T, P extends Steps> = number extends P['length']
  ? ValueAt<T, P>
  : | StorableAt<T, P>
    | ([Extract<Parent<T, P>, AnyMap<unknown, unknown>>] extends [never] ? never : undefined);

/** `unknown` if what is at the path may be removed, and `never` if its type requires it. */
export type RemovableAt<T, P extends Steps> =
  undefined extends Absence<Parent<T, P>, Last<P>>
    ? unknown
    : unknown extends StorableAt<T, P>
      ? unknown
      : never;
