/* Reads and checks the entries or the object from which a map is made. */
import { scratchArray } from '../../core/arrays.js';
import { checkAllocation, checkIterable, wrongType } from '../../core/checks.js';
import { isCollection, isIterable, isObject } from '../../core/kinds.js';
import type { Table } from './table.js';

/** `[key, value]` pairs from any iterable, such as an array, a Map or another map. */
export type Entries<K, V> = Iterable<readonly [K, V]>;

/** Reads `[key, value]` pairs, once, into an array of keys and one of values. */
export function readEntries<K, V>(entries: Entries<K, V>): [K[], V[]] {
  let expected = 0;
  if (Array.isArray(entries)) expected = entries.length;
  else if (isCollection(entries)) expected = entries.size;
  checkAllocation(expected);
  // Growing two long arrays by pushing would take a quarter of the time of a bulk load.
  const keys = scratchArray<K>(expected);
  const values = scratchArray<V>(expected);
  let count = 0;
  for (const entry of checkIterable(entries, 'the entries')) {
    if (typeof entry !== 'object' || !(entry?.length >= 2)) {
      throw wrongType(`entry ${count}`, 'a [key, value] pair', entry);
    }
    keys[count] = entry[0];
    values[count] = entry[1];
    checkAllocation(++count);
  }
  keys.length = values.length = count;
  return [keys, values];
}

/** Stops the compiler from accepting an array or a Map as an object with fields. */
export type NotIterable = object & { readonly [Symbol.iterator]?: undefined };

/** A table like `model` of an object's own enumerable string keys. */
export function tableFromObject<V>(
  model: Table<string, V>,
  object: Readonly<Record<string, V>>,
): Table<string, V> {
  if (!isObject(object) || isIterable(object)) {
    throw wrongType('the argument', 'an object with fields', object);
  }
  const keys = Object.keys(object);
  const values = Object.values(object);
  // The lengths differ only if a getter deleted a field.
  return model.load(keys, values.length === keys.length ? values : keys.map((key) => object[key]));
}
