import type { OrderedMap } from '../../../collections/ordered/ordered-map.js';

/** An entity's id. `1` and `'1'` are the same id. */
export type EntityId = number | string;

/** The order of a sorted adapter. Its result must depend only on the two entities. */
export type Comparer<T> = (a: T, b: T) => number;

/** Gives an entity's id. */
export type IdSelector<T, Id extends EntityId> = (entity: T) => Id;

/** The fields to assign to one entity, which may include its id. */
export type Update<T, Id extends EntityId> = { id: Id; changes: Partial<T> };

/** Picks the entities that have all these fields, by `===`. With no field it picks none. */
export type RemoveManyFilter<T> = { where: Partial<T> };

/** The entities in their order, each under its own id. */
export interface EntityState<T, Id extends EntityId> {
  entities: OrderedMap<Id, T>;
}

/** An {@link EntityState}, or any library's draft of one. */
export interface DraftableEntityState<T, Id extends EntityId> {
  readonly entities: { first(): readonly [Id, T] | undefined };
}

/** The options of {@link createEntityAdapter}. */
export interface EntityAdapterOptions<T, Id extends EntityId> {
  /** Reads `entity.id` by default. */
  selectId?: IdSelector<T, Id>;
  /** Without one, entities stay in the order in which they came. */
  sortComparer?: false | Comparer<T>;
}

/**
 * Changes a draft in place, or returns the next plain state. It takes a value or an action, so it
 * can be used as a case reducer. `createSlice` reads the payload's type from the last signature.
 */
export interface EntityOperation<T, Id extends EntityId, Payload> {
  <S extends DraftableEntityState<T, Id>>(state: S, value: Payload): S;
  <S extends DraftableEntityState<T, Id>>(state: S, action: { type: string; payload: Payload }): S;
}

/** The operations. Each costs O(log n) per entity, or O(log² n) if it searches for a position. */
export interface EntityStateAdapter<T, Id extends EntityId> {
  /** Adds an entity, unless its id is taken. */
  addOne: EntityOperation<T, Id, T>;
  /** Adds the entities whose ids are not taken. */
  addMany: EntityOperation<T, Id, readonly T[] | Record<Id, T>>;
  /** Adds an entity, or replaces the one with its id. */
  setOne: EntityOperation<T, Id, T>;
  /** Like `setOne`, for each entity. */
  setMany: EntityOperation<T, Id, readonly T[] | Record<Id, T>>;
  /** Replaces all the entities with these. */
  setAll: EntityOperation<T, Id, readonly T[] | Record<Id, T>>;
  /** Removes the entity with this id. */
  removeOne: EntityOperation<T, Id, Id>;
  /** Removes by ids, or in O(n) by a filter. */
  removeMany: EntityOperation<T, Id, RemoveManyFilter<T>> & EntityOperation<T, Id, readonly Id[]>;
  /** Removes every entity. O(1). */
  removeAll<S extends DraftableEntityState<T, Id>>(state: S): S;
  /** Assigns fields to a copy of an entity, if there is one with that id. */
  updateOne: EntityOperation<T, Id, Update<T, Id>>;
  /** Applies each update. Updates for the same id are merged first. */
  updateMany: EntityOperation<T, Id, readonly Update<T, Id>[]>;
  /** Adds an entity, or assigns its fields to a copy of the one with its id. */
  upsertOne: EntityOperation<T, Id, T>;
  /** Like `upsertOne`, for each entity. */
  upsertMany: EntityOperation<T, Id, readonly T[] | Record<Id, T>>;
}

/** Selectors of a state `V`. Each returns the same object until a change affects its result. */
export interface EntitySelectors<T, V, Id extends EntityId> {
  /** The ids in order, as a read-only array that reads the map. Nothing is copied. */
  selectIds: (state: V) => readonly Id[];
  /** The map itself. O(1). */
  selectEntities: (state: V) => OrderedMap<Id, T>;
  /** The entities in order, as a read-only array that reads the map. Nothing is copied. */
  selectAll: (state: V) => readonly T[];
  /** How many entities there are. O(1). */
  selectTotal: (state: V) => number;
  /** The entity, or undefined. As in Redux Toolkit, the type omits undefined. O(log n). */
  selectById: (state: V, id: Id) => T;
  /** The entities with these ids, in the order given. O(log n) each. */
  selectByIds: (state: V, ids: readonly Id[]) => T[];
}

/** The options of `getSelectors`. */
export interface GetSelectorsOptions {
  /** Reselect's `createSelector` or one like it, to make each selector with. */
  createSelector?: (...inputsThenCombiner: never) => unknown;
}

/** What {@link createEntityAdapter} gives. */
export interface EntityAdapter<T, Id extends EntityId>
  extends EntityStateAdapter<T, Id>, Required<EntityAdapterOptions<T, Id>> {
  /** A state with these entities, or with none. */
  getInitialState(state?: undefined, entities?: readonly T[] | Record<Id, T>): EntityState<T, Id>;
  /** Loads a saved state, which may have Redux Toolkit's shape. Its other fields stay. O(n). */
  getInitialState<S extends { ids: readonly EntityId[]; entities: object }>(
    state: S,
    entities?: readonly T[] | Record<Id, T>,
  ): EntityState<T, Id> & Omit<S, 'ids' | 'entities'>;
  /** A state that also has the fields of `state`. */
  getInitialState<S extends object>(
    state: S,
    entities?: readonly T[] | Record<Id, T>,
  ): EntityState<T, Id> & S;

  /** Selectors of the adapter's own state. */
  getSelectors(
    selectState?: undefined,
    options?: GetSelectorsOptions,
  ): EntitySelectors<T, DraftableEntityState<T, Id>, Id>;
  /** Selectors of a larger state, in which `selectState` finds the adapter's. */
  getSelectors<V>(
    selectState: (state: V) => DraftableEntityState<T, Id>,
    options?: GetSelectorsOptions,
  ): EntitySelectors<T, V, Id>;
}
