import type { HashMap } from '../../collections/hash/hash-map';
import type { OrderedMap } from '../../collections/ordered/ordered-map';
import type { SortedMap } from '../../collections/sorted/sorted-map';
import type { Vector } from '../../collections/vector/vector';
import type { AnyCollection } from '../../core/kinds';

type Primitive = string | number | bigint | boolean | symbol | null | undefined;

type Leaf =
  | Primitive
  | ((...args: never) => unknown)
  | Date
  | RegExp
  | Error
  | Promise<unknown>
  | ArrayBufferView;

/** A `T` as a recipe sees it: without `readonly`, except in keys and the members of collections. */
export type Draft<T> = T extends Leaf
  ? T
  : T extends AnyCollection
    ? CollectionDraft<T>
    : T extends ReadonlyMap<infer K, infer V>
      ? Map<K, Draft<V>>
      : T extends ReadonlySet<infer E>
        ? Set<Draft<E>>
        : T extends WeakMap<object, unknown> | WeakSet<object>
          ? T
          : T extends object
            ? { -readonly [Key in keyof T]: Draft<T[Key]> }
            : T;

type CollectionDraft<T> =
  T extends Vector<infer E>
    ? Vector<Draft<E>>
    : T extends HashMap<infer K, infer V>
      ? HashMap<K, Draft<V>>
      : T extends OrderedMap<infer K, infer V>
        ? OrderedMap<K, Draft<V>>
        : T extends SortedMap<infer K, infer V>
          ? SortedMap<K, Draft<V>>
          : T;

/** It changes the draft, or returns a replacement. */
export type Recipe<T, Args extends unknown[] = []> = (
  draft: Draft<T>,
  ...args: Args
) => T | Draft<T> | void;
