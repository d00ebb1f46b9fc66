import { readAll } from '../core/arrays';
import { ascend, descend, namingOverflow } from '../core/depth';
import { isObject, isPlainObject, isPropertyKey, kindOf } from '../core/kinds';
import type { BaseMap } from '../keyed/base-map';
import type { BaseSet } from '../keyed/base-set';
import { OrderedMap } from '../ordered/ordered-map';
import type { SortedList } from '../sorted/sorted-list';
import { Vector } from '../vector/vector';
import type { Opaque } from './types';

/** What {@link toJS} makes of a `T`. */
export type ToJS<T> = T extends Vector<infer E> | SortedList<infer E>
  ? ToJS<E>[]
  : T extends OrderedMap<infer K, infer V>
    ? [K] extends [PropertyKey]
      ? { [Key in K]: ToJS<V> }
      : Map<ToJS<K>, ToJS<V>> | Record<PropertyKey, ToJS<V>>
    : T extends Iterable<[infer K, infer V]> &
          (BaseMap<unknown, unknown> | ReadonlyMap<unknown, unknown>)
      ? Map<ToJS<K>, ToJS<V>>
      : T extends BaseSet<infer E> | ReadonlySet<infer E>
        ? Set<ToJS<E>>
        : T extends Opaque
          ? T
          : T extends readonly (infer E)[]
            ? ToJS<E>[]
            : T extends object
              ? { [Key in keyof T]: ToJS<T[Key]> }
              : T;

/** What {@link fromJS} makes of a `T`. */
export type FromJS<T> = T extends readonly (infer E)[]
  ? Vector<FromJS<E>>
  : T extends Opaque
    ? T
    : T extends object
      ? OrderedMap<string, FromJS<T[keyof T]>>
      : T;

/**
 * A deep copy in native types. A Vector or SortedList becomes an array, an OrderedMap a plain
 * object (or a Map, if its keys cannot name fields), and any other map or set a Map or Set. O(n).
 */
export function toJS<T>(value: T): ToJS<T> {
  return convertDeeply(value, (object, convert) => {
    const kind =
      kindOf(object) ?? (object instanceof Map ? 'Map' : object instanceof Set ? 'Set' : '');
    if (kind.endsWith('Map')) {
      const map = object as OrderedMap<unknown, unknown>;
      const hasFields = kind === 'OrderedMap' && map.every((_, key) => isPropertyKey(key));
      return hasFields
        ? map.mapValues(convert).toObject()
        : new Map(Array.from(map, ([k, v]) => [convert(k), convert(v)]));
    }
    if (kind.endsWith('Set')) return new Set(Array.from(object as Set<unknown>, convert));
    if (kind || Array.isArray(object)) return readAll(object as unknown[]).map(convert);
    return isPlainObject(object) ? Object.fromEntries(convertFields(object, convert)) : object;
  }) as ToJS<T>;
}

/**
 * A deep copy in which each array is a Vector and each plain object an OrderedMap. All else is
 * kept. O(n).
 */
export function fromJS<T>(value: T): FromJS<T> {
  return convertDeeply(value, (object, convert) => {
    if (Array.isArray(object)) return Vector.from(object).map(convert);
    return isPlainObject(object) ? OrderedMap.from(convertFields(object, convert)) : object;
  }) as FromJS<T>;
}

type Convert = (value: unknown) => unknown;

function convertFields(
  object: Record<PropertyKey, unknown>,
  convert: Convert,
): [PropertyKey, unknown][] {
  const fields = { ...object };
  return Reflect.ownKeys(fields).map((key) => [key, convert(fields[key])]);
}

/**
 * An object that occurs several times is converted once, so shared parts cannot multiply the work.
 */
function convertDeeply(
  root: unknown,
  convertObject: (object: object, convert: Convert) => unknown,
): unknown {
  const converted = new Map<object, unknown>();
  const convert: Convert = (value) => {
    if (!isObject(value)) return value;
    if (converted.has(value)) return converted.get(value);
    descend();
    try {
      const result = convertObject(value, convert);
      // A Map holds 2^24 keys at most. What it forgets is only converted again.
      if (converted.size === 2 ** 24) converted.clear();
      converted.set(value, result);
      return result;
    } catch (error) {
      throw namingOverflow(error);
    } finally {
      ascend();
    }
  };
  return convert(root);
}
