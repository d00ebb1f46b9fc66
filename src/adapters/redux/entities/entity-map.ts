/*
 * The map of entities. A key is the id just as its entity has it, so that `get` takes the id's own
 * type and storing the map needs no equivalence. A lookup tries `1` and `'1'` in turn.
 */
import { mapWithTable, tableOfMap } from '../../../collections/keyed/base-map.js';
import { Flat } from '../../../collections/keyed/flat.js';
import type { OrderedTable } from '../../../collections/ordered/ordered-table.js';
import { matches } from '../../../collections/ordered/order-tree/walk.js';
import { OrderedMap } from '../../../collections/ordered/ordered-map.js';
import { describe } from '../../../core/print.js';
import type { EntityId, IdSelector } from './types.js';

export type Entities<T> = OrderedMap<EntityId, T>;

const NINE = 57;

/** One form for both spellings of an id: the number, if there is one. */
export function normalId(id: EntityId): EntityId {
  return typeof id === 'string' && id.charCodeAt(0) <= NINE && String(+id) === id ? +id : id;
}

/** The key under which the map has this id. */
export function keyIn<T>(map: Entities<T>, id: EntityId): EntityId | undefined {
  if (map.size === 0) return undefined;
  if (map.has(id)) return id;
  const otherForm = typeof id === 'number' ? String(id) : normalId(id);
  return otherForm !== id && map.has(otherForm) ? otherForm : undefined;
}

export function entityIn<T>(map: Entities<T>, id: EntityId): T | undefined {
  const entity = map.get(id);
  if (entity !== undefined) return entity;
  const key = keyIn(map, id);
  return key === undefined ? undefined : map.get(key);
}

export function isId(value: unknown): value is EntityId {
  return typeof value === 'string' || Number.isFinite(value);
}

export function idOf<T>(entity: T, selectId: IdSelector<T, EntityId>): EntityId {
  const id = entity === undefined || entity === null ? undefined : selectId(entity);
  if (isId(id)) return id;
  throw new TypeError(
    `Expected the id of ${describe(entity)} to be a string or a finite number, but got ${describe(id)}. If it is not in the field "id", give the adapter a selectId`,
  );
}

export function mapOf<T>(ids: readonly EntityId[], entities: readonly T[]): Entities<T> {
  const empty = OrderedMap.empty<EntityId, T>();
  return mapWithTable(empty, tableOfMap<EntityId, T>(empty)!.load(ids, entities));
}

/** An object that maps share only if they have the same ids in the same order. O(1). */
export function orderOf<T>(map: Entities<T>): object {
  const table = tableOfMap<EntityId, T>(map);
  return table instanceof Flat ? table.sharedKeys : (table as OrderedTable<EntityId, T>).index;
}

export function haveSameIds<T>(a: Entities<T>, b: Entities<T>): boolean {
  return agree(a, b, false);
}

export function haveSameEntities<T>(a: Entities<T>, b: Entities<T>): boolean {
  return agree(a, b, true);
}

/** Passes over the nodes that the two share, and stops at the first difference. */
function agree<T>(a: Entities<T>, b: Entities<T>, valuesCount: boolean): boolean {
  if (a.size !== b.size) return false;
  const [mine, theirs] = [tableOfMap<EntityId, T>(a)!, tableOfMap<EntityId, T>(b)!];
  if (mine instanceof Flat || theirs instanceof Flat) {
    let index = 0;
    return a.every((entity, id) => {
      const other = b.at(index++)!;
      return id === other[0] && (!valuesCount || Object.is(entity, other[1]));
    });
  }
  return matches(
    (mine as OrderedTable<EntityId, T>).orderTree,
    (theirs as OrderedTable<EntityId, T>).orderTree,
    (x, y) => x.key === y.key && (!valuesCount || Object.is(x.value, y.value)),
  );
}
