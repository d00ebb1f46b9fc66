import { checkAllocation, checkIterable, wrongType } from '../core/checks';
import { isCollection, isIterable, isObject } from '../core/kinds';

export type Entries<K, V> = Iterable<readonly [K, V]>;

/** Reads `[key, value]` pairs, once, into an array of keys and one of values. */
export function readEntries<K, V>(entries: Entries<K, V>): [K[], V[]] {
  if (isCollection(entries)) checkAllocation(entries.size);
  const keys: K[] = [];
  const values: V[] = [];
  for (const entry of checkIterable(entries, 'the entries')) {
    if (typeof entry !== 'object' || !(entry?.length >= 2)) {
      throw wrongType(`entry ${keys.length}`, 'a [key, value] pair', entry);
    }
    keys.push(entry[0]);
    checkAllocation(values.push(entry[1]));
  }
  return [keys, values];
}

export function entriesOfObject<V>(object: Readonly<Record<string, V>>): [string, V][] {
  if (!isObject(object) || isIterable(object)) {
    throw wrongType('the argument', 'an object with fields', object);
  }
  return Object.entries(object);
}
