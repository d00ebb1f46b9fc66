import { type Comparator, compareWith } from './natural.js';

/** Binary search: the first index whose element ties with the key, or `-(insertion point) - 1`. */
export function searchRange<T>(
  elementAt: (index: number) => T,
  key: T,
  comparator: Comparator<T>,
  low: number,
  high: number,
): number {
  let found = false;
  while (low < high) {
    const middle = low + ((high - low) >>> 1);
    const order = compareWith(comparator, elementAt(middle), key);
    found ||= order === 0;
    if (order < 0) low = middle + 1;
    else high = middle;
  }
  return found ? low : -low - 1;
}
