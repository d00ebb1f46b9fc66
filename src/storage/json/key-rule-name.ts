import { Collection } from '../../core/collection.js';
import type { AnyCollection } from '../../core/kinds.js';
import { describe } from '../../core/print.js';
import { tableOfMap } from '../../collections/keyed/base-map.js';
import { tableOfSet } from '../../collections/keyed/base-set.js';
import { type Comparator, naturalOrder } from '../../sorting/natural.js';
import { planOf } from '../../sorting/plan.js';
import type { Encoder } from './encoder.js';
import type { Category } from './names.js';

/** The stored name of the comparator or equivalence of a map, set or SortedList; undefined for the default. */
export function nameOfArrangement(
  collection: AnyCollection & { comparator?: object },
  { names, refuse }: Encoder,
): string | undefined {
  const { comparator } = collection;
  const table = tableOfMap(collection) ?? tableOfSet(collection);
  if (!comparator && !table) refuse(collection, 'another loaded copy of the library made it');
  const how = comparator ?? table?.how;
  if (how === undefined || how === naturalOrder) return undefined;
  const category: Category = comparator ? 'comparators' : 'equivalences';
  const name = names.find(category, (known) => known === how);
  if (name !== undefined) return name;
  if (comparator && isReversedNatural(how)) return '$reverseOrder';
  // Even the natural order of another copy is a function that this one does not know.
  const cause =
    collection instanceof Collection
      ? `its ${category.slice(0, -1)}, ${describe(how)}, has no name: give it one in createCodec({ ${category} })`
      : 'another loaded copy of the library made it, and this one does not know its comparator';
  return refuse('$unnamed', cause) as string;
}

/** Each call of `reverseOrder()` makes another function, and all of them mean the same. */
function isReversedNatural(comparator: object): boolean {
  const plan = planOf(comparator as Comparator<never>);
  return !plan.key && plan.comparator === naturalOrder && plan.isReversed === true;
}
