import { readAll } from '../../core/arrays';
import { ascend, descend, namingOverflow } from '../../core/depth';
import { isCollection, isObject, isPlainObject, isPropertyKey, kindOf } from '../../core/kinds';
import { OrderedMap } from '../../collections/ordered/ordered-map';
import { Vector } from '../../collections/vector/vector';
import type { FromJS, ToJS } from './converted';
import { nativeKindOf } from './native';

export type { FromJS, ToJS };

/** How many values `toJS` may always spend on giving each place of a collection its own copy. */
const MAX_REPEATED = 10_000_000;

/** An empty array, object or Map takes the memory of about this many values. */
const CONTAINER_WEIGHT = 10;

/**
 * A deep copy in native types. A Vector or SortedList becomes an array, an OrderedMap a plain
 * object (or a Map, if its keys cannot each name a field), and any other map or set a Map or Set.
 * An instance of any other class is kept. Each place that holds a collection gets its own copy,
 * unless that would repeat over ten million values. O(n).
 */
export function toJS<T>(value: T): ToJS<T> {
  const { result, visited, repeated } = convertDeeply(
    value,
    toNative,
    (object) => !isCollection(object) || object.size > 0,
  );
  if (repeated > 0 && repeated <= Math.max(MAX_REPEATED, 20 * visited)) {
    try {
      return convertDeeply(value, toNative, (object) => !isCollection(object)).result as ToJS<T>;
    } catch (error) {
      // Written out in full, the shared parts nest too deeply.
      if (!(error instanceof RangeError)) throw error;
    }
  }
  return result as ToJS<T>;
}

/**
 * A deep copy in which each array is a Vector and each plain object an OrderedMap. All else is
 * kept. O(n).
 */
export function fromJS<T>(value: T): FromJS<T> {
  return convertDeeply(value, toPersistent, () => true).result as FromJS<T>;
}

type Convert = (value: unknown) => unknown;

function toNative(object: object, convert: Convert): unknown {
  if (isPlainObject(object)) return Object.fromEntries(convertFields(object, convert));
  const kind = kindOf(object) ?? nativeKindOf(object);
  if (!kind) return object;
  if (kind.endsWith('Map')) {
    const map = object as OrderedMap<unknown, unknown>;
    return kind === 'OrderedMap' && namesFields(map)
      ? map.mapValues(convert).toObject()
      : new Map(Array.from(map, ([k, v]) => [convert(k), convert(v)]));
  }
  if (kind.endsWith('Set')) return new Set(Array.from(object as Set<unknown>, convert));
  return readAll(object as unknown[]).map(convert);
}

/** Whether each key names a field of its own, as `1` and `'1'` do not. */
function namesFields(map: OrderedMap<unknown, unknown>): boolean {
  const names = new Set<PropertyKey>();
  return (
    map.every(
      (_, key) => isPropertyKey(key) && names.add(typeof key === 'number' ? `${key}` : key),
    ) && names.size === map.size
  );
}

function toPersistent(object: object, convert: Convert): unknown {
  if (Array.isArray(object)) return Vector.from(object).map(convert);
  return isPlainObject(object) ? OrderedMap.from(convertFields(object, convert)) : object;
}

function convertFields(
  object: Record<PropertyKey, unknown>,
  convert: Convert,
): [PropertyKey, unknown][] {
  const fields = { ...object };
  return Reflect.ownKeys(fields).map((key) => [key, convert(fields[key])]);
}

/**
 * An object that `staysShared` is converted once, so that it cannot multiply the work. `repeated` is
 * how many values more than the `visited` ones it would take to convert no collection only once.
 */
function convertDeeply(
  root: unknown,
  convertObject: (object: object, convert: Convert) => unknown,
  staysShared: (object: object) => boolean,
): { result: unknown; visited: number; repeated: number } {
  const converted = new Map<object, { result: unknown; weight: number }>();
  let [visited, repeated, weight] = [0, 0, 0];
  const convert: Convert = (value) => {
    visited++;
    weight++;
    if (!isObject(value)) return value;
    const known = converted.get(value);
    if (known) {
      repeated += known.weight;
      weight += known.weight;
      return known.result;
    }
    const outerWeight = weight;
    weight = CONTAINER_WEIGHT;
    descend();
    try {
      const result = convertObject(value, convert);
      if (!isCollection(value)) weight = 0;
      // A Map holds 2^24 keys at most. What it forgets is only converted again.
      if (converted.size === 2 ** 24) converted.clear();
      if (staysShared(value)) converted.set(value, { result, weight });
      weight += outerWeight;
      return result;
    } catch (error) {
      throw namingOverflow(error);
    } finally {
      ascend();
    }
  };
  return { result: convert(root), visited, repeated };
}
