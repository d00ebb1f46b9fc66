import type { HashMap } from '../../collections/hash/hash-map.js';
import type { OrderedMap } from '../../collections/ordered/ordered-map.js';
import type { SortedMap } from '../../collections/sorted/sorted-map.js';
import type { Vector } from '../../collections/vector/vector.js';
import type { AnyCollection } from '../../core/kinds.js';
import type { UndoHistory } from '../history/undo-history.js';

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
    : T extends { readonly [Symbol.toStringTag]: 'UndoHistory'; readonly present: infer V }
      ? UndoHistory<Draft<V>>
      : T extends ReadonlyMap<infer K, infer V>
        ? Map<K, Draft<V>>
        : T extends ReadonlySet<infer E>
          ? Set<Draft<E>>
          : T extends WeakMap<object, unknown> | WeakSet<object>
            ? T
            : T extends readonly (infer E)[]
              ? // A mapped array type is evaluated eagerly, so a recursive type would never end.
                E[] extends T
                ? Draft<E>[]
                : FieldsDraft<T>
              : T extends object
                ? // Only a class with private members fails this test. It is not drafted.
                  Pick<T, keyof T> extends T
                  ? FieldsDraft<T>
                  : T
                : T;

type FieldsDraft<T> = { -readonly [Key in keyof T]: Draft<T[Key]> };

/** Matches by tag, as Immer's and Vue's types turn a class into a copy of its public members. */
type CollectionDraft<T> =
  T extends Tagged<'Vector', infer E>
    ? Vector<Draft<E>>
    : T extends Tagged<'HashMap', [infer K, infer V]>
      ? HashMap<K, Draft<V>>
      : T extends Tagged<'OrderedMap', [infer K, infer V]>
        ? OrderedMap<K, Draft<V>>
        : T extends Tagged<'SortedMap', [infer K, infer V]>
          ? SortedMap<K, Draft<V>>
          : T;

type Tagged<Tag, E> = { readonly [Symbol.toStringTag]: Tag; toArray(): E[] };

/** A function that changes the draft, or returns a replacement for it. */
export type Recipe<T, Args extends unknown[] = []> = (
  draft: Draft<T>,
  ...args: Args
) => T | Draft<T> | void;

/**
 * A reducer whose recipe declares only the type of its draft. `T` cannot be recovered from
 * `Draft<T>`, so the type of the state is inferred at each call.
 */
export type Reducer<D, Args extends unknown[]> = <T = D>(
  base: Alike<Draft<T>, Draft<D>> extends true ? T : NoInfer<D>,
  ...args: Args
) => Alike<Draft<T>, Draft<D>> extends true ? T : D;

type Alike<A, B> = [A, B] extends [B, A] ? true : false;
