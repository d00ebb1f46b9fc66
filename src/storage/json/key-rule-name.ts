/* Finds the name under which a collection's comparator or equivalence is stored. */
import { Collection } from '../../core/collection.js';
import type { AnyCollection } from '../../core/kinds.js';
import { describe } from '../../core/print.js';
import { tableOfMap } from '../../collections/keyed/base-map.js';
import { tableOfSet } from '../../collections/keyed/base-set.js';
import { type Comparator, naturalOrder } from '../../sorting/natural.js';
import { planOf } from '../../sorting/plan.js';
import type { Encoder } from './encoder.js';
import type { Category } from './names.js';

/** Takes a map, a set or a SortedList. Returns undefined for the default. */
export function keyRuleNameOf(
  collection: AnyCollection & { comparator?: object },
  { names, refuse }: Encoder,
): string | undefined {
  const { comparator } = collection;
  const table = tableOfMap(collection) ?? tableOfSet(collection);
  if (!comparator && !table) refuse(collection, 'another loaded copy of the library made it');
  const rule = comparator ?? table?.equivalence;
  if (rule === undefined || rule === naturalOrder) return undefined;
  const category: Category = comparator ? 'comparators' : 'equivalences';
  const name = names.find(category, (known) => known === rule);
  if (name !== undefined) return name;
  if (comparator && isReversedNatural(rule)) return '$reverseOrder';
  // Another loaded copy of the library has its own `naturalOrder`, which this copy cannot name.
  const cause =
    collection instanceof Collection
      ? `its ${category.slice(0, -1)}, ${describe(rule)}, has no name: give it one in createCodec({ ${category} })`
      : 'another loaded copy of the library made it, and this one does not know its comparator';
  return refuse('$unnamed', cause) as string;
}

/** Each call of `reverseOrder()` returns a new function, so identity cannot recognize it. */
function isReversedNatural(comparator: object): boolean {
  const plan = planOf(comparator as Comparator<never>);
  return !plan.key && plan.comparator === naturalOrder && plan.isReversed === true;
}
