/*
 * Helpers for the map of entities. `1` and `'1'` are the same id, so a lookup tries both. The key
 * is the id exactly as the entity has it, so that `get` takes the id's own type and the map can be
 * serialised without a custom equivalence.
 */
import { mapWithTable, tableOfMap } from '../../../collections/keyed/base-map.js';
import { Flat } from '../../../collections/keyed/flat.js';
import type { OrderedTable } from '../../../collections/ordered/ordered-table.js';
import { matches } from '../../../collections/ordered/order-tree/walk.js';
import { OrderedMap } from '../../../collections/ordered/ordered-map.js';
import { describe } from '../../../core/print.js';
import type { EntityId, IdSelector } from './types.js';

export type Entities<T> = OrderedMap<EntityId, T>;

/** The character code of '9'. No finite number's text starts with a higher one. */
const NINE = 57;

/** Normalises an id, so that `1` and `'1'` both become `1`. Other strings stay as they are. */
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

/** Compares ids, and entities if `valuesCount`, to the first difference. Skips shared nodes. */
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
