/* Splits any iterable into groups, by a key or by a test. */
import { checkFunction, checkIterable } from '../../core/checks.js';
import { checkEquivalence, type Equivalence } from '../../core/equivalence.js';
import { mapWithTable, tableOfMap } from '../../collections/keyed/base-map.js';
import { OrderedMap } from '../../collections/ordered/ordered-map.js';
import { fromArray } from '../../collections/vector/rrb/build.js';
import { smallTree } from '../../collections/vector/rrb/tree.js';
import { Vector, vectorOf } from '../../collections/vector/vector.js';
import { Aggregation, collecting, COUNTING, type Fold } from '../shared/aggregation.js';
import { visitable } from '../shared/visitable.js';

/**
 * Groups the values by key. Keys and values both stay in the order of the input. Keys are compared
 * by `equals`, so pass `structural` if they are arrays or Dates. O(n).
 * @example
 * const byLength = groupBy(['fig', 'pear', 'yam'], (word) => word.length);
 * byLength.get(3); // => Vector ['fig', 'yam']
 */
export function groupBy<T, K>(
  values: Iterable<T>,
  key: (value: T, index: number) => K,
  equivalence?: Equivalence<NoInfer<K>>,
): OrderedMap<K, Vector<T>> {
  const groups = aggregated(values, key, collecting<T>(), equivalence);
  // A group of one has no spare capacity, so its array can be the Vector's own.
  const vectors = groups.results.map((group) =>
    vectorOf(group.length === 1 ? smallTree(group) : fromArray(group)),
  );
  return orderedMapOf(groups.keys(), vectors, equivalence);
}

/**
 * Counts the values that have each key. Keys are in order of first appearance, and are compared as
 * in `groupBy`. O(n).
 * @example countBy(['fig', 'pear', 'yam'], (word) => word.length).get(3); // => 2
 */
export function countBy<T, K>(
  values: Iterable<T>,
  key: (value: T, index: number) => K,
  equivalence?: Equivalence<NoInfer<K>>,
): OrderedMap<K, number> {
  const counts = aggregated(values, key, COUNTING, equivalence);
  return orderedMapOf(counts.keys(), counts.results, equivalence);
}

function aggregated<T, K, R>(
  values: Iterable<T>,
  key: (value: T, index: number) => K,
  fold: Fold<NoInfer<T>, NoInfer<K>, R>,
  equivalence: Equivalence<K> | undefined,
): Aggregation<T, K, R> {
  checkFunction(key, 'the key');
  const aggregation = new Aggregation(fold, checkEquivalence(equivalence));
  visitable(values).forEach((value, index) => aggregation.add(key(value, index), value, index));
  return aggregation;
}

/** Loads the map from two arrays, which saves making a pair for each entry. */
function orderedMapOf<K, V>(
  keys: readonly K[],
  values: readonly V[],
  equivalence: Equivalence<K> | undefined,
): OrderedMap<K, V> {
  const empty = OrderedMap.empty<K, V>(equivalence);
  return mapWithTable(empty, tableOfMap<K, V>(empty)!.load(keys, values));
}

/**
 * Splits the values into those that pass a type guard and those that do not, and narrows the type
 * of each part. O(n).
 * @example
 * partition([1, 'a'], (value) => typeof value === 'string'); // => [ Vector ['a'], Vector [1] ]
 */
export function partition<T, S extends T>(
  values: Iterable<T>,
  test: (value: T, index: number) => value is S,
): [Vector<S>, Vector<Exclude<T, S>>];
/**
 * Splits the values into those that pass the test and those that do not. O(n).
 * @example partition([1, 2, 3], (n) => n > 1); // => [ Vector [2, 3], Vector [1] ]
 */
export function partition<T>(
  values: Iterable<T>,
  test: (value: T, index: number) => unknown,
): [Vector<T>, Vector<T>];
export function partition<T>(
  values: Iterable<T>,
  test: (value: T, index: number) => unknown,
): [Vector<T>, Vector<T>] {
  checkFunction(test);
  const failed = Vector.builder<T>();
  const passed = Vector.from(checkIterable(values)).filter((value, index) => {
    const passes = test(value, index);
    if (!passes) failed.push(value);
    return passes;
  });
  return [passed, failed.build()];
}
