import { wrongType } from '../../core/checks.js';
import { sourceKindOf } from '../shared/source-kind.js';
import type { BaseMap } from '../../collections/keyed/base-map.js';
import type { BaseSet } from '../../collections/keyed/base-set.js';
import type { MapBuilder } from '../../collections/keyed/map-builder.js';
import type { SetBuilder } from '../../collections/keyed/set-builder.js';
import type { SortedList } from '../../collections/sorted/sorted-list.js';
import type { SortedListBuilder } from '../../collections/sorted/sorted-list-builder.js';
import type { VectorBuilder } from '../../collections/vector/builder.js';
import type { Vector } from '../../collections/vector/vector.js';
import { mapView, setView } from './keyed-views.js';
import { listView } from './list-view.js';

/** The views made so far. A view of a view would add a call to each read, and protect no more. */
const views = /*@__PURE__*/ new WeakSet<object>();

/**
 * Returns a read-only view of a persistent map or its builder, shaped like a native Map. The view
 * is live, and no route leads from it to the source. Writes throw `UnsupportedOperationError`.
 * O(1).
 * @example unmodifiable(HashMap.from([['a', 1]])).get('a'); // => 1
 */
export function unmodifiable<K, V>(
  source: BaseMap<K, V> | MapBuilder<K, V, unknown>,
): ReadonlyMap<K, V>;
/**
 * Returns a live, read-only view of a Map, from which no route leads back to the source. Writes
 * throw `UnsupportedOperationError`. Given such a view, it returns that. O(1).
 * @example
 * const view = unmodifiable(new Map([['a', 1]]));
 * (view as Map<string, number>).clear(); // throws UnsupportedOperationError
 */
export function unmodifiable<K, V>(source: ReadonlyMap<K, V>): ReadonlyMap<K, V>;
/**
 * Returns a read-only view of a persistent set or its builder, shaped like a native Set. The view
 * is live, and no route leads from it to the source. Writes throw `UnsupportedOperationError`.
 * O(1).
 * @example unmodifiable(HashSet.of(1, 2)).has(2); // => true
 */
export function unmodifiable<T>(source: BaseSet<T> | SetBuilder<T, unknown>): ReadonlySet<T>;
/**
 * Returns a live, read-only view of a Set, from which no route leads back to the source. Writes
 * throw `UnsupportedOperationError`. Given such a view, it returns that. O(1).
 * @example (unmodifiable(new Set([1])) as Set<number>).add(2); // throws UnsupportedOperationError
 */
export function unmodifiable<T>(source: ReadonlySet<T>): ReadonlySet<T>;
/**
 * Returns a live, read-only view of an array, a list or a list's builder, shaped like a native
 * array. No route leads from it to the source, and writes throw `UnsupportedOperationError`. Given
 * such a view, it returns that. O(1).
 * @example
 * const source = [1, 2];
 * const view = unmodifiable(source);
 * source.push(3);
 * view[2]; // => 3
 */
export function unmodifiable<T>(
  source:
    | (ArrayLike<T> & Iterable<T>)
    | Vector<T>
    | VectorBuilder<T>
    | SortedList<T>
    | SortedListBuilder<T>,
): readonly T[];
export function unmodifiable(source: object): object {
  if (views.has(source)) return source;
  const view = viewOf(source);
  views.add(view);
  return view;
}

function viewOf(source: unknown): object {
  const sourceKind = sourceKindOf(source);
  if (!sourceKind)
    throw wrongType('the source', 'an array, Map, Set, collection or builder', source);
  if (sourceKind.kind === 'map') return mapView(source as Map<unknown, unknown>);
  if (sourceKind.kind === 'set') return setView(source as Set<unknown>);
  const list = source as unknown[] & Pick<Vector<unknown>, 'size' | 'at'>;
  const live = { size: () => list.size, get: (index: number) => list.at(index) };
  if (sourceKind.origin === 'builder') return listView(live);
  if (sourceKind.origin === 'collection')
    return listView({ ...live, fixed: source as Vector<unknown> });
  return listView({ size: () => list.length, get: (index) => list[index] });
}
