/* `checked`, which picks the right guarded view for an array, Map, Set or builder. */
import { wrongType } from '../../core/checks.js';
import { describe } from '../../core/print.js';
import { sourceKindOf } from '../shared/source-kind.js';
import type { MapBuilder } from '../../collections/keyed/map-builder.js';
import type { SetBuilder } from '../../collections/keyed/set-builder.js';
import type { SortedListBuilder } from '../../collections/sorted/sorted-list-builder.js';
import type { VectorBuilder } from '../../collections/vector/builder.js';
import { checkedArray } from './checked-array.js';
import { AS_A_MEMBER, checkedBuilder, mapRules, valueRules } from './checked-builder.js';
import { checkWith, type Guard } from './guard.js';
import { mapView, setView, type Writer } from './keyed-views.js';

type ValueBuilder =
  VectorBuilder<unknown> | SetBuilder<unknown, unknown> | SortedListBuilder<unknown>;

type ItemOf<S> = S extends Iterable<infer T> ? T : never;

/** Needed because `SortedListBuilder<T>` is invariant in `T`, on account of its comparator. */
type AnySortedListBuilder = Iterable<unknown> & {
  readonly [Symbol.toStringTag]: 'SortedListBuilder';
};

/**
 * Returns a live, writable view of an array, which throws a `TypeError` at once if a value that
 * fails the guard is inserted. A refused bulk write changes nothing. What the array already holds
 * is not checked. O(1).
 * @example checked([1, 2], (n) => n > 0).push(-1); // throws TypeError
 */
export function checked<T>(source: T[], guard: Guard<NoInfer<T>>): T[];
/**
 * Returns a live, writable view of a Set, which throws a `TypeError` at once if a value that fails
 * the guard is added. What the Set already holds is not checked. O(1).
 * @example checked(new Set<number>(), (n) => n > 0).add(-1); // throws TypeError
 */
export function checked<T>(source: Set<T>, guard: Guard<NoInfer<T>>): Set<T>;
/**
 * Returns a live, writable view of a Map, which throws a `TypeError` at once if a key or a value
 * that fails its guard is set. What the Map already holds is not checked. O(1).
 * @example
 * const ages = checked(new Map<string, number>(), instanceOf(String), (age) => age >= 0);
 * ages.set('Ada', -1); // throws TypeError
 */
export function checked<K, V>(
  source: Map<K, V>,
  keyGuard: Guard<NoInfer<K>>,
  valueGuard: Guard<NoInfer<V>>,
): Map<K, V>;
/**
 * Returns a live, writable view of a list's or a set's builder, which throws a `TypeError` at once
 * if a value that fails the guard is inserted. A refused bulk write changes nothing. What the
 * builder already holds is not checked. O(1).
 * @example checked(Vector.builder<number>(), (n) => n > 0).push(-1); // throws TypeError
 */
export function checked<B extends ValueBuilder | AnySortedListBuilder>(
  source: B,
  guard: Guard<ItemOf<B>>,
): B;
/**
 * Returns a live, writable view of a map's builder, which throws a `TypeError` at once if a key or
 * a value that fails its guard is set. A refused bulk write changes nothing. What the builder
 * already holds is not checked. O(1).
 * @example
 * const ages = checked(HashMap.builder<string, number>(), instanceOf(String), (age) => age >= 0);
 * ages.set('Ada', -1); // throws TypeError
 */
export function checked<K, V, B>(
  source: B & MapBuilder<K, V, unknown>,
  keyGuard: Guard<NoInfer<K>>,
  valueGuard: Guard<NoInfer<V>>,
): B;
export function checked(source: object, guard: unknown, valueGuard?: unknown): unknown {
  const sourceKind = sourceKindOf(source);
  if (sourceKind?.origin !== 'native' && sourceKind?.origin !== 'builder') {
    throw wrongType('the source', 'an array, Map, Set or builder', source);
  }
  const isBuilder = sourceKind.origin === 'builder';
  if (sourceKind.kind === 'map') {
    const checkKey = checkWith(guard, 'the key guard');
    const checkValue = checkWith(valueGuard, 'the value guard');
    const check = (key: unknown, value: unknown): void => {
      checkKey(key, () => 'as a key');
      checkValue(value, () => `at key ${describe(key)}`);
    };
    const map = source as Map<unknown, unknown>;
    if (isBuilder) return checkedBuilder(source, mapRules(check));
    const writer = writerFor(map, (key, value) => (check(key, value), map.set(key, value)));
    return mapView(map, writer);
  }
  const check = checkWith(guard, 'the guard');
  if (isBuilder) return checkedBuilder(source, valueRules(source as ValueBuilder, check));
  if (sourceKind.kind === 'list') return checkedArray(source as unknown[], check);
  const set = source as Set<unknown>;
  const writer = writerFor(set, (value) => (check(value, AS_A_MEMBER), set.add(value)));
  return setView(set, writer);
}

function writerFor<K, V>(source: Map<K, V> | Set<K>, put: Writer<K, V>['put']): Writer<K, V> {
  return { put, delete: (key) => source.delete(key), clear: () => source.clear() };
}
