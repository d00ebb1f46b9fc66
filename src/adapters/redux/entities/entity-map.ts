/*
 * Helpers for the map of entities. `1` and `'1'` are the same id, so a lookup tries both. The key
 * is the id exactly as the entity has it, so that `get` takes the id's own type and the map can be
 * serialised without a custom equivalence.
 */
import { mapWithTable, tableOfMap } from '../../../collections/keyed/base-map.js';
import { Flat } from '../../../collections/keyed/flat.js';
import type { OrderedTable } from '../../../collections/ordered/ordered-table.js';
import { OrderedMap } from '../../../collections/ordered/ordered-map.js';
import { describe } from '../../../core/print.js';
import { ORDERED_MAP } from '../../../state/containers/collections.js';
import { everyPosition, type PairTest } from '../../../state/equality/unshared.js';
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

/** Stops at the first difference, and skips shared nodes. */
export function haveSameIds<T>(a: Entities<T>, b: Entities<T>): boolean {
  return a.size === b.size && everyPosition(ORDERED_MAP, a, b, (_, __, aId, bId) => aId === bId);
}

export function haveSameEntities<T>(a: Entities<T>, b: Entities<T>): boolean {
  const isSame: PairTest = (x, y, aId, bId) => aId === bId && Object.is(x, y);
  return a.size === b.size && everyPosition(ORDERED_MAP, a, b, isSame);
}
