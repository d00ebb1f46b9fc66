import { EQUIVALENCE } from '../../core/equivalence.js';
import { isCollection } from '../../core/kinds.js';
import type { Comparator } from '../../sorting/natural.js';
import { areSameOrder } from '../../sorting/plan.js';

type Keyed = { comparator?: Comparator<unknown>; [EQUIVALENCE]?: unknown };

/**
 * Whether two containers of one kind have the same comparator or equivalence. Each loaded copy of
 * the library has its own defaults, so collections from different copies are assumed to agree.
 */
export function haveSameKeyRule(a: unknown, b: unknown): boolean {
  if (!isCollection(a) || a.constructor !== (b as object).constructor) return true;
  const [x, y] = [a, b] as Keyed[];
  return x.comparator
    ? areSameOrder(x.comparator, y.comparator!)
    : x[EQUIVALENCE] === y[EQUIVALENCE];
}
