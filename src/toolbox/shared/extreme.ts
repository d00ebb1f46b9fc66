/* The search for a least or greatest value, shared by the functions and by `seq`. */
import { checkFunction } from '../../core/checks.js';
import { checkComparator, checkNotKey } from '../../sorting/comparators.js';
import { type Comparator, compareWith } from '../../sorting/natural.js';
import type { Visitable } from './visitable.js';

export const LEAST = -1;
export const GREATEST = 1;

/** The first value whose key is the least, or the greatest. Each key is read once. */
export function extreme<T, K>(
  values: Visitable<T>,
  sign: typeof LEAST | typeof GREATEST,
  keyOf: (value: T, index: number) => K,
  comparator: Comparator<K> | undefined,
): T | undefined {
  checkFunction(keyOf, 'the key');
  const compare = checkComparator(comparator);
  let best: { value: T; key: K } | undefined;
  values.forEach((value, index) => {
    const key = keyOf(value, index);
    checkNotKey(compare, key);
    if (!best || sign * compareWith(compare, key, best.key) > 0) best = { value, key };
  });
  return best?.value;
}

/** The key by which `min` and `max` compare. */
export function itself<T>(value: T): T {
  return value;
}
