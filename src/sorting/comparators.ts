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

/** The opposite of a comparator, or of natural order. Ties stay ties, so sorts stay stable. */
export function reverseOrder<T>(comparator?: Comparator<T>): Comparator<T> {
  const forward = checkComparator(comparator);
  const plan = planOf(forward);
  return withPlan(
    madeOf([forward], (a, b) => forward(b, a)),
    { ...plan, isReversed: !plan.isReversed },
  );
}

/** Compares values by a key. A sort with it reads each key once, as `sortBy` does. */
export function comparing<T, K>(key: (value: T) => K, comparator?: Comparator<K>): Comparator<T> {
  checkFunction(key, 'the key');
  const compareKeys = checkComparator(comparator);
  return withPlan(
    madeOf([compareKeys], (a, b) => compareKeys(key(a), key(b))),
    keyedPlan(key, compareKeys),
  );
}

/** Asks each comparator in turn until one does not tie. A sort uses the keys of `comparing`. */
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

/** Puts `null` and `undefined`, which tie, before all other values. */
export function nullsFirst<T>(comparator?: Comparator<T>): Comparator<T | null | undefined> {
  return placingNulls(-1, checkComparator(comparator));
}

/** Puts `null` and `undefined`, which tie, after all other values. */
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
