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
              ? // A mapped array is worked out at once, which would not end on a recursive type.
                E[] extends T
                ? Draft<E>[]
                : FieldsDraft<T>
              : T extends object
                ? // A class with private members is the only type that its own fields do not fit.
                  Pick<T, keyof T> extends T
                  ? FieldsDraft<T>
                  : T
                : T;

type FieldsDraft<T> = { -readonly [Key in keyof T]: Draft<T[Key]> };

/** Goes by the tag, since Immer's and Vue's types turn a class into a copy of its public members. */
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

/** It changes the draft, or returns a replacement. */
export type Recipe<T, Args extends unknown[] = []> = (
  draft: Draft<T>,
  ...args: Args
) => T | Draft<T> | void;

/**
 * A reducer whose recipe names only its draft's type. `Draft` cannot be undone, so the state's own
 * type is taken from the call.
 */
export type Reducer<D, Args extends unknown[]> = <T = D>(
  base: Alike<Draft<T>, Draft<D>> extends true ? T : NoInfer<D>,
  ...args: Args
) => Alike<Draft<T>, Draft<D>> extends true ? T : D;

type Alike<A, B> = [A, B] extends [B, A] ? true : false;
