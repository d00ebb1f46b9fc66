import { wrongType } from '../../core/checks.js';
import { isPropertyKey } from '../../core/kinds.js';
import { describe } from '../../core/print.js';
import { Flat } from './flat.js';
import type { Table } from './table.js';

/** A plain object with a field for each entry. */
export function objectOf<K, V>(table: Table<K, V>): Record<PropertyKey, V> {
  if (table instanceof Flat && table.sharedKeys.assignable) {
    const { keys, slots } = (table as Flat<PropertyKey, V>).sharedKeys;
    const record: Record<PropertyKey, V> = {};
    for (let i = 0; i < keys.length; i++) record[keys[slots[i]]] = table.values[slots[i]];
    return record;
  }
  // Without a prototype, `__proto__` is an ordinary key. Such an object is slower to fill.
  const object = Object.create(null);
  table.forEach((value, key) => {
    if (!isPropertyKey(key)) throw wrongType('a key', 'a string, number or symbol', key);
    if (key in object) throw new TypeError(`Two keys name the field ${describe(key)}`);
    object[key] = value;
  });
  return Object.setPrototypeOf(object, Object.prototype);
}
