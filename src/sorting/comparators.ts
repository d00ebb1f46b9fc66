/* Functions that build comparators from other comparators. */
import { checkFunction } from '../core/checks.js';
import { orderBySteps } from './by-steps.js';
import { type Comparator, naturalOrder, orderOrNaN } from './natural.js';
import { keyedPlan, planOf, withPlan } from './plan.js';

export function checkComparator<T>(comparator: Comparator<T> = naturalOrder): Comparator<T> {
  return checkFunction(comparator, 'the comparator');
}

/** The opposite of a comparator, or of natural order. Ties stay ties, so sorts stay stable. */
export function reverseOrder<T>(comparator?: Comparator<T>): Comparator<T> {
  const forward = checkComparator(comparator);
  const plan = planOf(forward);
  return withPlan((a, b) => forward(b, a), { ...plan, isReversed: !plan.isReversed });
}

/** Compares values by a key. A sort with it reads each key once, as `sortBy` does. */
export function comparing<T, K>(key: (value: T) => K, comparator?: Comparator<K>): Comparator<T> {
  checkFunction(key, 'the key');
  const compareKeys = checkComparator(comparator);
  return withPlan((a, b) => compareKeys(key(a), key(b)), keyedPlan(key, compareKeys));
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
  return withPlan(comparator, {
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
  return (a, b) => (a == null ? (b == null ? 0 : side) : b == null ? -side : comparator(a, b));
}
