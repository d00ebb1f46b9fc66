/* The sorting step, which holds only the first few values if no more are asked for. */
import { checkAllocation } from '../../core/checks.js';
import { type Comparator, compareWith, naturalOrder } from '../../sorting/natural.js';
import { keyComparatorOf, type Plan, planOf } from '../../sorting/plan.js';
import { sortedOrder, sortInPlace } from '../../sorting/sort.js';
import type { Step } from './machine.js';
import { draining, limitOf } from './stage.js';
import type { Callback } from './steps.js';

/** Room for values beyond twice the limit. With less, a small limit would sort too often. */
const SLACK = 16;

/**
 * A stable partial sort: finds the first `limit` values in O(n log limit). Whenever it holds twice
 * that many, it sorts them and drops the later half. The last one kept is then a cut-off, so most
 * further values cost one comparison.
 */
class Ranking<T, K> {
  private values: T[] = [];
  /** The key of each value, or nothing if the values are their own keys. */
  private keys: unknown[] = [];
  private cutOff: { readonly key: unknown } | undefined = undefined;
  /** The cut-off times `direction`, if it is a number in natural order. It saves two calls a value. */
  private numericCutOff: number = NaN;
  private readonly direction: number;
  private readonly keyOf: Callback<T> | undefined;
  private readonly keyPlan: Plan<unknown>;
  private readonly compareKeys: Comparator<unknown>;
  private readonly limit: number;

  constructor(key: Callback<T, K> | undefined, comparator: Comparator<K>, limit: number) {
    const plan = planOf(comparator as Comparator<unknown>);
    const inner = plan.key;
    this.keyOf = inner ? (value, index) => inner(key ? key(value, index) : value) : key;
    this.keyPlan = { ...plan, key: undefined };
    this.compareKeys = keyComparatorOf(plan);
    this.direction = plan.isReversed ? -1 : 1;
    this.limit = limit;
  }

  add(value: T, index: number): void {
    const { keyOf } = this;
    const key = keyOf ? keyOf(value, index) : value;
    if (typeof key === 'number' && this.direction * key >= this.numericCutOff) return;
    this.consider(value, key);
  }

  /** This is apart from `add` so that `add` is small enough to be inlined, which measured faster. */
  private consider(value: T, key: unknown): void {
    const { keyOf, cutOff } = this;
    if (cutOff && compareWith(this.compareKeys, key, cutOff.key) >= 0) return;
    if (keyOf) this.keys.push(key);
    const count = this.values.push(value);
    checkAllocation(count);
    if (count >= 2 * this.limit + SLACK) this.trim();
  }

  /** The values in order. There may be more than `limit`, but only that many are the first. */
  sorted(): T[] {
    const order = this.keyOf && sortedOrder(this.keys, this.keyPlan);
    if (!this.keyOf) sortInPlace(this.values, this.keyPlan);
    return order ? picked(this.values, order) : this.values;
  }

  private trim(): void {
    const keys = this.keyOf ? this.keys : this.values;
    const order = sortedOrder(keys, this.keyPlan);
    const [values, sortedKeys] = [this.values, keys].map((items) =>
      (order ? picked(items, order) : items).slice(0, this.limit),
    );
    this.values = values as T[];
    if (this.keyOf) this.keys = sortedKeys;
    const key = sortedKeys[this.limit - 1];
    const isNumeric = typeof key === 'number' && this.keyPlan.comparator === naturalOrder;
    this.cutOff = { key };
    this.numericCutOff = isNumeric ? this.direction * key : NaN;
  }
}

function picked<T>(items: readonly T[], order: ArrayLike<number>): T[] {
  const result = items.slice();
  for (let i = 0; i < result.length; i++) result[i] = items[order[i]];
  return result;
}

/** Without a `key`, the values themselves are compared. */
export function sortBy<T, K>(key: Callback<T, K> | undefined, comparator: Comparator<K>): Step {
  return (machine, next) => {
    const ranking = new Ranking(key, comparator, limitOf(next));
    machine.feedLater(() => ranking.sorted(), next);
    return draining(ranking);
  };
}
