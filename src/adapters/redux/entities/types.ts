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

/** Stands for an `EntityState`, or for any library's draft of one. */
export interface DraftableEntityState<T, Id extends EntityId> {
  readonly entities: { first(): readonly [Id, T] | undefined };
}

/** Tells `createEntityAdapter` how to identify and order the entities. */
export interface EntityAdapterOptions<T, Id extends EntityId> {
  /** Returns an entity's id. By default it reads `entity.id`. */
  selectId?: IdSelector<T, Id>;
  /** Keeps the entities sorted. Without one, they stay in the order in which they came. */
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

/**
 * Holds the operations that change a state. Each costs O(log n) per entity, or O(log² n) if it
 * searches for a position.
 */
export interface EntityStateAdapter<T, Id extends EntityId> {
  /** Adds an entity, unless its id is taken. O(log n), or O(log² n) in a sorted adapter. */
  addOne: EntityOperation<T, Id, T>;
  /**
   * Adds the entities whose ids are not taken. O(log n) per entity, or O(log² n) in a sorted
   * adapter.
   */
  addMany: EntityOperation<T, Id, readonly T[] | Record<Id, T>>;
  /**
   * Adds an entity, or replaces the one with its id. O(log n), or O(log² n) in a sorted adapter.
   * @example
   * const adapter = createEntityAdapter<{ id: number; n: number }>();
   * const state = adapter.getInitialState(undefined, [{ id: 1, n: 0 }]);
   * adapter.setOne(state, { id: 1, n: 5 }).entities.get(1); // => { id: 1, n: 5 }
   */
  setOne: EntityOperation<T, Id, T>;
  /**
   * Adds each entity, or replaces the one with its id. O(log n) per entity, or O(log² n) in a
   * sorted adapter.
   * @example
   * const adapter = createEntityAdapter<{ id: number; n: number }>();
   * const state = adapter.getInitialState(undefined, [{ id: 1, n: 0 }]);
   * adapter.setMany(state, [{ id: 1, n: 5 }, { id: 2, n: 6 }]).entities.size; // => 2
   */
  setMany: EntityOperation<T, Id, readonly T[] | Record<Id, T>>;
  /**
   * Replaces all the entities with these. O(m) for m entities, or O(m log m) in a sorted adapter.
   * @example
   * const adapter = createEntityAdapter<{ id: number; n: number }>();
   * const state = adapter.getInitialState(undefined, [{ id: 1, n: 0 }]);
   * adapter.setAll(state, [{ id: 2, n: 6 }]).entities.has(1); // => false
   */
  setAll: EntityOperation<T, Id, readonly T[] | Record<Id, T>>;
  /** Removes the entity with this id, if there is one. O(log n). */
  removeOne: EntityOperation<T, Id, Id>;
  /**
   * Removes the entities with these ids, in O(log n) each. Given `{ where: fields }`, it removes
   * those that have all the fields, after a search in O(n).
   * @example
   * const adapter = createEntityAdapter<{ id: number; n: number }>();
   * const state = adapter.getInitialState(undefined, [{ id: 1, n: 0 }]);
   * adapter.removeMany(state, { where: { n: 0 } }).entities.size; // => 0
   */
  removeMany: EntityOperation<T, Id, RemoveManyFilter<T>> & EntityOperation<T, Id, readonly Id[]>;
  /** Removes every entity. O(1). */
  removeAll<S extends DraftableEntityState<T, Id>>(state: S): S;
  /**
   * Assigns fields to a copy of the entity with that id, if there is one. O(log n), or O(log² n) in
   * a sorted adapter.
   * @example
   * const adapter = createEntityAdapter<{ id: number; n: number }>();
   * const state = adapter.getInitialState(undefined, [{ id: 1, n: 0 }]);
   * adapter.updateOne(state, { id: 1, changes: { n: 5 } }).entities.get(1); // => { id: 1, n: 5 }
   */
  updateOne: EntityOperation<T, Id, Update<T, Id>>;
  /**
   * Assigns each update's fields to a copy of its entity. Updates for the same id are merged first.
   * O(log n) per entity, or O(log² n) in a sorted adapter.
   * @example
   * const adapter = createEntityAdapter<{ id: number; n: number }>();
   * const state = adapter.getInitialState(undefined, [{ id: 1, n: 0 }]);
   * adapter.updateMany(state, [{ id: 1, changes: { n: 5 } }]).entities.get(1)?.n; // => 5
   */
  updateMany: EntityOperation<T, Id, readonly Update<T, Id>[]>;
  /**
   * Adds an entity, or assigns its fields to a copy of the one with its id. O(log n), or O(log² n)
   * in a sorted adapter.
   * @example
   * const adapter = createEntityAdapter<{ id: number; n: number }>();
   * const state = adapter.getInitialState(undefined, [{ id: 1, n: 0 }]);
   * adapter.upsertOne(state, { id: 1, n: 5 }).entities.get(1); // => { id: 1, n: 5 }
   */
  upsertOne: EntityOperation<T, Id, T>;
  /**
   * Adds each entity, or assigns its fields to a copy of the one with its id. O(log n) per entity,
   * or O(log² n) in a sorted adapter.
   * @example
   * const adapter = createEntityAdapter<{ id: number; n: number }>();
   * const state = adapter.getInitialState(undefined, [{ id: 1, n: 0 }]);
   * adapter.upsertMany(state, [{ id: 1, n: 5 }, { id: 2, n: 6 }]).entities.size; // => 2
   */
  upsertMany: EntityOperation<T, Id, readonly T[] | Record<Id, T>>;
}

/** Selectors of a state `V`. Each returns the same object until a change affects its result. */
export interface EntitySelectors<T, V, Id extends EntityId> {
  /**
   * Returns the ids in order, as a read-only array that reads the map at O(log n) an index. Nothing
   * is copied; a new map is compared with the last, in the nodes that they do not share.
   */
  selectIds: (state: V) => readonly Id[];
  /** Returns the map of entities itself. O(1). */
  selectEntities: (state: V) => OrderedMap<Id, T>;
  /**
   * Returns the entities in order, as a read-only array that reads the map at O(log n) an index.
   * Nothing is copied; a new map is compared with the last, in the nodes that they do not share.
   * @example
   * const adapter = createEntityAdapter<{ id: number; n: number }>();
   * const state = adapter.getInitialState(undefined, [{ id: 1, n: 0 }]);
   * adapter.getSelectors().selectAll(state)[0]; // => { id: 1, n: 0 }
   */
  selectAll: (state: V) => readonly T[];
  /** Returns the number of entities. O(1). */
  selectTotal: (state: V) => number;
  /**
   * Returns the entity with this id, or undefined. As in Redux Toolkit, the type omits undefined.
   * O(log n).
   */
  selectById: (state: V, id: Id) => T;
  /**
   * Returns the entities with these ids in the order given, and skips an id that has none. O(log n)
   * per id.
   * @example
   * const adapter = createEntityAdapter<{ id: number; n: number }>();
   * const state = adapter.getInitialState(undefined, [{ id: 1, n: 0 }]);
   * adapter.getSelectors().selectByIds(state, [7, 1]); // => [ { id: 1, n: 0 } ]
   */
  selectByIds: (state: V, ids: readonly Id[]) => T[];
}

/** The options of `getSelectors`. */
export interface GetSelectorsOptions {
  /** Reselect's `createSelector` or one like it, to make each selector with. */
  createSelector?: (...inputsThenCombiner: never) => unknown;
}

/**
 * Holds the operations, selectors and options for one kind of entity. `createEntityAdapter` makes
 * it.
 */
export interface EntityAdapter<T, Id extends EntityId>
  extends EntityStateAdapter<T, Id>, Required<EntityAdapterOptions<T, Id>> {
  /**
   * Returns a state with these entities, or with none. O(n), or O(n log n) in a sorted adapter.
   * @example
   * const adapter = createEntityAdapter<{ id: number }>();
   * adapter.getInitialState(undefined, [{ id: 7 }]).entities.get(7); // => { id: 7 }
   */
  getInitialState(state?: undefined, entities?: readonly T[] | Record<Id, T>): EntityState<T, Id>;
  /**
   * Loads a saved state, which may have Redux Toolkit's shape. Its other fields stay. O(n), or
   * O(n log n) if it has to be sorted.
   * @example
   * const adapter = createEntityAdapter<{ id: number }>();
   * adapter.getInitialState({ ids: [7], entities: { 7: { id: 7 } } }).entities.size; // => 1
   */
  getInitialState<S extends { ids: readonly EntityId[]; entities: object }>(
    state: S,
    entities?: readonly T[] | Record<Id, T>,
  ): EntityState<T, Id> & Omit<S, 'ids' | 'entities'>;
  /**
   * Returns a state with these entities, or with none, that also has the fields of `state`. O(n),
   * or O(n log n) in a sorted adapter.
   * @example createEntityAdapter<{ id: number }>().getInitialState({ page: 1 }).page; // => 1
   */
  getInitialState<S extends object>(
    state: S,
    entities?: readonly T[] | Record<Id, T>,
  ): EntityState<T, Id> & S;

  /**
   * Makes the selectors that read the adapter's own state. O(1).
   * @example
   * const adapter = createEntityAdapter<{ id: number; n: number }>();
   * const state = adapter.getInitialState(undefined, [{ id: 1, n: 0 }]);
   * adapter.getSelectors().selectTotal(state); // => 1
   */
  getSelectors(
    selectState?: undefined,
    options?: GetSelectorsOptions,
  ): EntitySelectors<T, DraftableEntityState<T, Id>, Id>;
  /**
   * Makes the selectors that read a larger state, in which `selectState` finds the adapter's. O(1).
   * @example
   * const adapter = createEntityAdapter<{ id: number; n: number }>();
   * const state = adapter.getInitialState(undefined, [{ id: 1, n: 0 }]);
   * const selectors = adapter.getSelectors((root: { rows: typeof state }) => root.rows);
   * selectors.selectTotal({ rows: state }); // => 1
   */
  getSelectors<V>(
    selectState: (state: V) => DraftableEntityState<T, Id>,
    options?: GetSelectorsOptions,
  ): EntitySelectors<T, V, Id>;
}
