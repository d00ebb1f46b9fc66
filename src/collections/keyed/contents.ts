/* Equality, hashing, copying and folding of tables, shared by maps and sets. */
import { scratchArray } from '../../core/arrays.js';
import { checkAllocation } from '../../core/checks.js';
import { NO_INITIAL, reduced } from '../../core/collection.js';
import { undrafted } from '../../core/drafted.js';
import { equals } from '../../core/equality.js';
import { hashKey, sameKey } from '../../core/equivalence.js';
import { cachedHash, combineHashes, hash, hashSequence, hashUnordered } from '../../core/hash.js';
import { type AnyCollection, kindOf } from '../../core/kinds.js';
import type { nested } from '../../core/nested.js';
import { SET_TARGET } from '../../core/inspection.js';
import { ABSENT, BY_HASH, ENTRIES, type Table, type Visitor } from './table.js';

/** The public methods of a map or set: all that can be used if another library copy made it. */
interface Keyed<K, V> extends AnyCollection {
  has(key: K): boolean;
  get?(key: K): V;
  keys(): IterableIterator<K>;
}

/**
 * The arguments with which `nested` compares a table with a collection of the same class and size.
 * The caller makes the call itself, which saves a stack frame on each level of nesting.
 */
export function comparison<K, V>(
  mine: Table<K, V>,
  other: unknown,
  tableOf: (value: unknown) => Table<K, V> | undefined,
): Parameters<typeof nested<never, never, boolean>> {
  other = undrafted(other);
  const theirs = tableOf(other);
  const [walk, counterpart] = mine.isLike(theirs)
    ? [mine.areEqual, theirs]
    : [matchesForeign, other];
  return [walk, mine as never, counterpart as never, mine.size];
}

/** Whether `other` has the same class and size, and so may be equal. */
export function isRival(self: AnyCollection, other: unknown): boolean {
  return kindOf(other) === kindOf(self) && (other as AnyCollection).size === self.size;
}

/**
 * Compares with a collection whose equivalence or comparator may differ. Checking the keys from
 * both sides keeps equality symmetric and consistent with the hash.
 */
export function matchesForeign<K, V>(mine: Table<K, V>, collection: AnyCollection): boolean {
  const other = collection as Keyed<K, V>;
  if (mine.size !== other.size || hashContents(mine) !== other.hashCode()) return false;
  const theirKeys = other.keys();
  return !mine.some((value, key) => {
    const theirKey: K = theirKeys.next().value;
    const found =
      mine.order !== BY_HASH
        ? sameKey(mine.equivalence, key, theirKey)
        : mine.lookup(theirKey, ABSENT) !== ABSENT;
    return !found || !other.has(key) || !equals(value, other.get?.(key));
  });
}

export function hashContents<K, V>(table: Table<K, V>): number {
  const hashEntry = (entry: [K, V]): number =>
    combineHashes(hashKey(table.equivalence, entry[0]), hash(entry[1]));
  return cachedHash(table, () =>
    (table.order === BY_HASH ? hashUnordered : hashSequence)(table.iterate(ENTRIES), hashEntry),
  );
}

export function collect<K, V, T>(table: Table<K, V>, pick: Visitor<K, V, T>): T[] {
  checkAllocation(table.size);
  const items = scratchArray<T>(table.size);
  let count = 0;
  table.forEach((value, key) => (items[count++] = pick(value, key)));
  return items;
}

export function keysOf<K, V>(table: Table<K, V>): K[] {
  return collect(table, (_, key) => key);
}

export function valuesOf<K, V>(table: Table<K, V>): V[] {
  return collect(table, (value) => value);
}

export function entriesOf<K, V>(table: Table<K, V>): [K, V][] {
  return collect(table, (value, key): [K, V] => [key, value]);
}

/** Reads a property of a table's inspection proxy. */
export function inspectTable<K, V>(table: Table<K, V>, target: object, key: PropertyKey): unknown {
  if (key !== 'items') return Reflect.get(target, key);
  return target === SET_TARGET ? keysOf(table) : entriesOf(table);
}

export function findEntry<K, V>(table: Table<K, V>, test: Visitor<K, V>): [K, V] | undefined {
  let found: [K, V] | undefined;
  table.some((value, key) => test(value, key) && (found = [key, value]));
  return found;
}

/** Folds a table from `initial[0]` or, without one, from `first` applied to the first entry. */
export function fold<K, V, R>(
  table: Table<K, V>,
  reducer: (result: R, value: V, key: K) => R,
  initial: R[],
  first: Visitor<K, V>,
): R {
  let result = initial.length > 0 ? initial[0] : NO_INITIAL;
  table.forEach((value, key) => {
    result = result === NO_INITIAL ? (first(value, key) as R) : reducer(result, value, key);
  });
  return reduced(result);
}
