/* Records how a comparator was built, so that a sort can read each key once and use radix sort. */
import type { Comparator } from './natural.js';

/** A comparator split into a key function, a comparator of keys, and a direction. */
export interface Plan<T> {
  /** Gives the value to compare. Without it, the elements themselves are compared. */
  readonly key?: (value: T) => unknown;
  readonly comparator: Comparator<never>;
  readonly isReversed?: boolean;
  /** A faster way to the sorted indices of many keys. Only `chained` has one, and bundles it. */
  readonly orderOf?: (keys: readonly unknown[], isReversed?: boolean) => ArrayLike<number>;
}

const plans = /*@__PURE__*/ new WeakMap<object, Plan<never>>();

export function withPlan<T>(comparator: Comparator<T>, plan: Plan<T>): Comparator<T> {
  plans.set(comparator, plan);
  return comparator;
}

export function hasPlan(comparator: object): boolean {
  return plans.has(comparator);
}

export function planOf<T>(comparator: Comparator<T>): Plan<T> {
  return (plans.get(comparator) as Plan<T> | undefined) ?? { comparator };
}

/** The plan for comparing by `key`, and those keys by `comparator`. */
export function keyedPlan<T, K>(key: (value: T) => K, comparator: Comparator<K>): Plan<T> {
  const inner = planOf(comparator);
  const innerKey = inner.key;
  return { ...inner, key: innerKey ? (value) => innerKey(key(value)) : key };
}

/** Compares two of the plan's keys, in the plan's direction. */
export function keyComparatorOf(plan: Plan<never>): Comparator<unknown> {
  const ascending = plan.comparator as Comparator<unknown>;
  return plan.isReversed ? (a, b) => ascending(b, a) : ascending;
}

export function readKeys<T>(values: readonly T[], key: (value: T) => unknown): unknown[] {
  const keys = new Array<unknown>(values.length);
  for (let i = 0; i < values.length; i++) keys[i] = key(values[i]);
  return keys;
}

/** Whether two comparators are known to agree, as two results of `reverseOrder()` do. */
export function areSameOrder<T>(a: Comparator<T>, b: Comparator<T>): boolean {
  const [x, y] = [planOf(a), planOf(b)];
  return x.key === y.key && x.comparator === y.comparator && !x.isReversed === !y.isReversed;
}
