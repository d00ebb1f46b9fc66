/* The adapter's operations. Each returns the next map, with the same results as Redux Toolkit. */
import { wrongType } from '../../../core/checks.js';
import { isCollection, isObject } from '../../../core/kinds.js';
import { hasOwn } from '../../../core/portable.js';
import { type Entities, entityIn, haveSameEntities, idOf, keyIn, normalId } from './entity-map.js';
import { Edits, type Order } from './order.js';
import type { EntityId, IdSelector, Update } from './types.js';
import { withoutDrafts } from './without-drafts.js';

/** The state of one id during a batch of updates. */
interface Slot<T> {
  /** The id's key in the map before the batch, if it was there. */
  readonly key: EntityId | undefined;
  /** Undefined while no entity has the id. */
  id: EntityId | undefined;
  entity: T | undefined;
  /** Whether an update has changed some entity's id to or from this one. */
  isRenamed: boolean;
  /** Candidate ranks (see Placement): this id's own, then those of the ids renamed to it. */
  ranks?: number[];
}

export class Operations<T> {
  readonly #selectId: IdSelector<T, EntityId>;
  readonly #order: Order<T>;

  constructor(selectId: IdSelector<T, EntityId>, order: Order<T>) {
    this.#selectId = selectId;
    this.#order = order;
  }

  /** Adds entities with new ids; for a repeated id the first wins. `onTaken` gets the rest. */
  add(
    map: Entities<T>,
    entities: readonly T[],
    onTaken?: (id: EntityId, entity: T) => void,
  ): Entities<T> {
    const edits = new Edits<T>();
    const added = new Set<EntityId>();
    for (const entity of entities) {
      const id = idOf(entity, this.#selectId);
      const { size } = added;
      if (keyIn(map, id) !== undefined || added.add(normalId(id)).size === size)
        onTaken?.(id, entity);
      else edits.placed.push({ id, entity: withoutDrafts(entity), rank: map.size + size });
    }
    return this.#order.apply(map, edits);
  }

  /** For a repeated id the last wins. In a sorted map an entity goes after those it ties with. */
  set(map: Entities<T>, entities: readonly T[]): Entities<T> {
    const isSorted = this.#order.comparer !== undefined;
    const edits = new Edits<T>();
    let end = map.size;
    for (const given of this.#lastOfEach(entities, isSorted)) {
      const id = this.#selectId(given);
      const key = keyIn(map, id);
      const old = key === undefined ? undefined : map.get(key);
      const entity = withoutDrafts(given, old);
      if (key === id && !isSorted) edits.replaced.push([id, entity]);
      else {
        if (key !== undefined) edits.removed.push(key);
        const rank = key === undefined || isSorted ? end++ : map.indexOf(key);
        edits.placed.push({ id, entity, rank });
      }
    }
    return unlessSame(map, this.#order.apply(map, edits));
  }

  /**
   * Keeps the last entity for each id. `inKeyOrder` orders them as an object's keys are, as Redux
   * Toolkit's sorted adapter does. That decides the order of entities that tie.
   */
  #lastOfEach(entities: readonly T[], inKeyOrder: boolean): Iterable<T> {
    if (inKeyOrder) {
      const byId: Record<EntityId, T> = Object.create(null);
      for (const entity of entities) byId[idOf(entity, this.#selectId)] = entity;
      return Object.values(byId);
    }
    const byNormalId = new Map<EntityId, T>();
    for (const entity of entities) byNormalId.set(normalId(idOf(entity, this.#selectId)), entity);
    return byNormalId.values();
  }

  setAll(map: Entities<T>, entities: readonly T[]): Entities<T> {
    return unlessSame(map, this.set(map.clear(), entities));
  }

  upsert(map: Entities<T>, entities: readonly T[]): Entities<T> {
    const updates: Update<T, EntityId>[] = [];
    const grown = this.add(map, entities, (id, changes) => updates.push({ id, changes }));
    return this.update(grown, updates);
  }

  update(map: Entities<T>, updates: readonly Update<T, EntityId>[]): Entities<T> {
    const slots = new Map<EntityId, Slot<T>>();
    const slotOf = (id: EntityId, key: EntityId | undefined): Slot<T> => {
      const name = normalId(id);
      let slot = slots.get(name);
      if (!slot) {
        const entity = key === undefined ? undefined : map.get(key);
        slots.set(name, (slot = { key, id: key, entity, isRenamed: false }));
      }
      return slot;
    };
    const ranksOf = (slot: Slot<T>): number[] =>
      (slot.ranks ??= slot.key === undefined ? [] : [map.indexOf(slot.key)]);

    for (const { id: key, changes } of mergedById(map, updates)) {
      const source = slotOf(key, key);
      const entity = assigned(source.entity as T, changes);
      const id = idOf(entity, this.#selectId);
      const target = id === key ? source : slotOf(id, keyIn(map, id));
      if (target !== source) {
        const ranks = ranksOf(source);
        if (this.#order.comparer) ranks.sort((a, b) => a - b);
        ranksOf(target).push(ranks.shift()!);
        source.id = undefined;
        source.isRenamed = target.isRenamed = true;
      }
      target.id = id;
      target.entity = entity;
    }

    const edits = new Edits<T>();
    for (const slot of slots.values()) {
      const { key, id } = slot;
      const entity = slot.entity as T;
      if (id !== undefined && id === key && !slot.isRenamed) {
        const old = map.get(id) as T;
        if (entity === old) continue;
        if (this.#order.ties(old, entity)) {
          edits.replaced.push([id, entity]);
          continue;
        }
      }
      if (key !== undefined) edits.removed.push(key);
      if (id !== undefined)
        edits.placed.push({ id, entity, rank: ranksOf(slot).reduce((a, b) => Math.min(a, b)) });
    }
    return this.#order.apply(map, edits);
  }

  remove(map: Entities<T>, ids: Iterable<EntityId>): Entities<T> {
    const edits = new Edits<T>();
    for (const id of ids) {
      const key = keyIn(map, id);
      if (key !== undefined) edits.removed.push(key);
    }
    return this.#order.apply(map, edits);
  }

  removeWhere(map: Entities<T>, where: Partial<T>): Entities<T> {
    const fields = Object.keys(where) as (keyof T)[];
    const wanted = withoutDrafts(where);
    const ids: EntityId[] = [];
    if (fields.length > 0) {
      map.forEach((entity, id) => {
        if (fields.every((field) => entity[field] === wanted[field])) ids.push(id);
      });
    }
    return this.remove(map, ids);
  }
}

function unlessSame<T>(before: Entities<T>, after: Entities<T>): Entities<T> {
  return haveSameEntities(before, after) ? before : after;
}

/**
 * Merges the updates into one per id, and drops ids that the map lacks. They are ordered as an
 * object's keys are, as in Redux Toolkit. That order decides the result when id changes collide.
 */
function mergedById<T>(
  map: Entities<T>,
  updates: readonly Update<T, EntityId>[],
): Update<T, EntityId>[] {
  const byId: Record<EntityId, Update<T, EntityId>> = Object.create(null);
  for (const update of updates) {
    if (!isObject(update)) throw wrongType('an update', '{ id, changes }', update);
    const id = keyIn(map, update.id);
    if (id === undefined) continue;
    const changes = withoutDrafts(update.changes, entityIn(map, id));
    // A single update bypasses `byId`, because a large integer key is slow to store in an object.
    if (updates.length === 1) return [{ id, changes }];
    byId[id] = { id, changes: id in byId ? { ...byId[id].changes, ...changes } : changes };
  }
  return Object.values(byId);
}

/** Copies the entity with the changes assigned, or returns it as it is if they change nothing. */
function assigned<T>(entity: T, changes: Partial<T> | undefined): T {
  if (changes === entity || changes === undefined || changes === null) return entity;
  if (!isObject(entity) || isCollection(entity) || Array.isArray(entity))
    throw wrongType('an entity that is updated', 'an object of fields (use setOne)', entity);
  if (!isObject(changes) || isCollection(changes))
    throw wrongType('the changes', 'an object of fields', changes);
  const isSame = (Reflect.ownKeys(changes) as (keyof T)[]).every(
    (field) => Object.is(entity[field], changes[field]) && hasOwn(entity, field),
  );
  if (isSame) return entity;
  const copy = { ...entity, ...changes };
  const prototype: object | null = Object.getPrototypeOf(entity);
  return prototype === Object.prototype ? copy : Object.setPrototypeOf(copy, prototype);
}
