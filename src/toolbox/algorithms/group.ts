/* Splits any iterable into groups, by a key or by a test. */
import { checkAllocation, checkFunction, checkIterable } from '../../core/checks.js';
import { OrderedMap } from '../../collections/ordered/ordered-map.js';
import { Vector } from '../../collections/vector/vector.js';

/** Groups the values by key. Keys and values both stay in the order of the input. O(n). */
export function groupBy<T, K>(
  values: Iterable<T>,
  key: (value: T, index: number) => K,
): OrderedMap<K, Vector<T>> {
  const add = (group: T[], value: T): void => checkAllocation(group.push(value));
  return gather(values, key, (): T[] => [], add).mapValues((group) => Vector.from(group));
}

/** Counts the values that have each key. Keys are in order of first appearance. O(n). */
export function countBy<T, K>(
  values: Iterable<T>,
  key: (value: T, index: number) => K,
): OrderedMap<K, number> {
  const add = (tally: { count: number }): number => tally.count++;
  return gather(values, key, () => ({ count: 0 }), add).mapValues((tally) => tally.count);
}

function gather<T, K, G>(
  values: Iterable<T>,
  key: (value: T, index: number) => K,
  start: () => G,
  add: (group: G, value: T) => void,
): OrderedMap<K, G> {
  checkFunction(key, 'the key');
  const groups = OrderedMap.builder<K, G>();
  let index = 0;
  for (const value of checkIterable(values)) {
    const name = key(value, index++);
    let group = groups.get(name);
    if (!group) groups.set(name, (group = start()));
    add(group, value);
  }
  return groups.build();
}

/** The values that pass the test, and those that do not. O(n). */
export function partition<T, S extends T>(
  values: Iterable<T>,
  test: (value: T, index: number) => value is S,
): [Vector<S>, Vector<Exclude<T, S>>];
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
