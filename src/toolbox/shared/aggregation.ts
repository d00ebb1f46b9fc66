/* Folds values into one result for each key. `groupBy`, `countBy` and their relatives share it. */
import { checkAllocation } from '../../core/checks.js';
import type { KeyEquivalence } from '../../core/equivalence.js';
import { KeyIndex } from './key-index.js';

/** How the values of one key are combined. */
export interface Fold<T, K, R> {
  first(value: T, index: number, key: K): R;
  next(result: R, value: T, index: number): R;
}

/** A group starts as `[value]`, since pushing onto `[]` would reserve 17 slots for it. */
export function collecting<T>(): Fold<T, unknown, T[]> {
  return {
    first: (value) => [value],
    next(group, value) {
      checkAllocation(group.push(value));
      return group;
    },
  };
}

export const COUNTING: Fold<unknown, unknown, number> = {
  first: () => 1,
  next: (count) => count + 1,
};

export class Aggregation<T, K, R> {
  /** The result of each key, in the order of `keys`. */
  readonly results: R[] = [];
  private readonly index: KeyIndex<K>;
  private readonly fold: Fold<T, K, R>;

  constructor(fold: Fold<T, K, R>, equivalence: KeyEquivalence<K>) {
    this.index = new KeyIndex(equivalence);
    this.fold = fold;
  }

  /** The keys, in the order in which they first arrived. */
  keys(): readonly K[] {
    return this.index.keys();
  }

  /** Returns the key's result so far. */
  add(key: K, value: T, index: number): R {
    const { results, fold } = this;
    const at = this.index.add(key);
    if (at < results.length) results[at] = fold.next(results[at], value, index);
    else checkAllocation(results.push(fold.first(value, index, key)));
    return results[at];
  }

  get(key: K): R | undefined {
    const at = this.index.find(key);
    return at === undefined ? undefined : this.results[at];
  }
}
