/* Functions that build comparators from other comparators. */
import { checkFunction } from '../core/checks.js';
import { describe } from '../core/print.js';
import { orderBySteps } from './by-steps.js';
import { type Comparator, naturalOrder, orderOrNaN } from './natural.js';
import { keyedPlan, planOf, withPlan } from './plan.js';

export function checkComparator<T>(comparator: Comparator<T> = naturalOrder): Comparator<T> {
  return checkFunction(comparator, 'the comparator');
}

/**
 * Catches a key function, such as `(city) => city.population`, that was passed as a comparator. It
 * compiles, since a function may ignore a parameter, but it does not tie a value with itself.
 */
export function checkNotKey<T>(comparator: Comparator<T>, value: T): void {
  if (comparator.length !== 1) return;
  const order: unknown = comparator(value, value);
  if (order === 0 || Number.isNaN(order)) return;
  throw new TypeError(
    `Expected a comparator of two values, but got a function of one, which gives ${describe(order)} ` +
      `for ${describe(value)}. To compare by a key, use maxBy, minBy or comparing(key)`,
  );
}

/** Gives a comparator one parameter if a part of it has one, so that `checkNotKey` tests it too. */
function madeOf<T>(parts: Comparator<never>[], comparator: Comparator<T>): Comparator<T> {
  const mayHoldKey = parts.some((part) => part.length === 1);
  return mayHoldKey ? Object.defineProperty(comparator, 'length', { value: 1 }) : comparator;
}

/**
 * Returns a comparator for the opposite of the given order, or of natural order. Ties stay ties, so
 * sorts stay stable. O(1).
 * @example Vector.of(1, 3, 2).sort(reverseOrder()); // => Vector [3, 2, 1]
 */
export function reverseOrder<T>(comparator?: Comparator<T>): Comparator<T> {
  const forward = checkComparator(comparator);
  const plan = planOf(forward);
  return withPlan(
    madeOf([forward], (a, b) => forward(b, a)),
    { ...plan, isReversed: !plan.isReversed },
  );
}

/**
 * Returns a comparator that compares values by a key, in natural order by default. A collection's
 * sort with it reads each key once, as `sortBy` does. O(1).
 * @example
 * const byLength = comparing((word: string) => word.length);
 * Vector.of('ccc', 'a').sort(byLength); // => Vector ['a', 'ccc']
 */
export function comparing<T, K>(key: (value: T) => K, comparator?: Comparator<K>): Comparator<T> {
  checkFunction(key, 'the key');
  const compareKeys = checkComparator(comparator);
  return withPlan(
    madeOf([compareKeys], (a, b) => compareKeys(key(a), key(b))),
    keyedPlan(key, compareKeys),
  );
}

/**
 * Returns a comparator that asks each of the given ones in turn until one does not tie. A
 * collection's sort with it uses the keys of any `comparing` step. O(k) for k comparators.
 * @example
 * const shortFirst = chained(comparing((word: string) => word.length), naturalOrder);
 * Vector.of('aa', 'c', 'b').sort(shortFirst); // => Vector ['b', 'c', 'aa']
 */
export function chained<T>(...comparators: Comparator<T>[]): Comparator<T> {
  for (const comparator of comparators) checkFunction(comparator, 'the comparator');
  const comparator: Comparator<T> = (a, b) => {
    let tie = 0;
    for (const step of comparators) {
      const order = orderOrNaN(step, a, b);
      if (order) return order;
      // Pass a NaN on, so that a sorted map does not mistake it for a tie and merge two keys.
      tie += order;
    }
    return tie;
  };
  const steps = comparators.map(planOf);
  return withPlan(madeOf(comparators, comparator), {
    comparator,
    orderOf: (values, isReversed) => orderBySteps(values as readonly T[], steps, isReversed),
  });
}

/**
 * Returns a comparator that puts `null` and `undefined`, which tie, before all other values. It
 * orders the rest by the given comparator, or in natural order. O(1).
 * @example Vector.of(2, null, 1).sort(nullsFirst()); // => Vector [null, 1, 2]
 */
export function nullsFirst<T>(comparator?: Comparator<T>): Comparator<T | null | undefined> {
  return placingNulls(-1, checkComparator(comparator));
}

/**
 * Returns a comparator that puts `null` and `undefined`, which tie, after all other values. It
 * orders the rest by the given comparator, or in natural order. O(1).
 * @example Vector.of(2, null, 1).sort(nullsLast()); // => Vector [1, 2, null]
 */
export function nullsLast<T>(comparator?: Comparator<T>): Comparator<T | null | undefined> {
  return placingNulls(1, checkComparator(comparator));
}

function placingNulls<T>(
  side: number,
  comparator: Comparator<T>,
): Comparator<T | null | undefined> {
  return madeOf([comparator], (a, b) =>
    a == null ? (b == null ? 0 : side) : b == null ? -side : comparator(a, b),
  );
}
