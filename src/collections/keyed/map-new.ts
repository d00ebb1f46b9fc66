import { isObject } from '../../core/kinds.js';
import { type KeyMapper, newEntries, type ValueMapper } from '../../core/new-entries.js';
import { keysOf, valuesOf } from './contents.js';
import type { Table } from './table.js';

/**
 * Implements the `MAP_NEW` method (see core/new-entries.ts) of maps, sets and SortedList.
 * @param load Makes a table of the same kind with other keys and values.
 */
export function mapNew<K, V>(
  table: Table<K, V>,
  candidates: readonly (Table<K, V> | undefined)[],
  mapValue: ValueMapper,
  mapKey: KeyMapper,
  load = (keys: K[], values: V[]): Table<K, V> => table.load(keys, values),
): Table<K, V> {
  const newKeys = new Map<K, K>();
  const visit = (value: V, key: K, old?: unknown): V => {
    const mapped = isObject(key) && (mapKey(key) as K);
    if (mapped && mapped !== key) newKeys.set(key, mapped);
    return mapValue(value, key, old) as V;
  };
  const relatives = candidates.filter((each) => table.isLike(each));
  const entries = newEntries(table, relatives, (each) => [each.subtree()]);
  let result = entries ? table : table.mapValues(visit);
  for (const [key, value, old] of (entries ?? []) as [K, V, unknown][]) {
    const mapped = visit(value, key, old);
    if (!Object.is(mapped, value)) result = result.put(key, mapped, null);
  }
  if (newKeys.size === 0) return result;
  // A changed key may belong in another position, so the table is rebuilt.
  const keys = keysOf(result).map((key) => newKeys.get(key) ?? key);
  return load(keys, valuesOf(result));
}
