import { isCollection, isMap } from '../../core/kinds.js';
import type { SortedSet } from '../../collections/sorted/sorted-set.js';

/**
 * Whether the keys of these collections of one kind can be compared with each other. Those of two
 * sorted collections cannot if one holds numbers, say, and the other strings.
 */
export function shareAnOrder(collections: readonly unknown[]): boolean {
  const sorted = collections as readonly SortedSet<unknown>[];
  if (!sorted.every((each) => isCollection(each) && each.comparator)) return true;
  const keys = sorted
    .filter((each) => each.size > 0)
    .map((each) => (isMap(each) ? each.keys().next().value : each.at(0)));
  try {
    for (const key of keys.slice(1)) sorted[0].comparator(keys[0], key);
    return true;
  } catch (error) {
    if (error instanceof TypeError) return false;
    throw error;
  }
}
