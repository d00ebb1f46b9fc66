/* `createEntityAdapter`, which wraps the operations as case reducers and checks their payloads. */
import { OrderedMap } from '../../../collections/ordered/ordered-map.js';
import { checkFunction, wrongType } from '../../../core/checks.js';
import { isIterable, isObject, isPlainObject } from '../../../core/kinds.js';
import type { Fields } from '../../../state/containers/container.js';
import type { Entities } from './entity-map.js';
import { Operations } from './operations.js';
import { Edits, Order } from './order.js';
import { selectorsOf } from './selectors.js';
import { loadedMapOf, ownMapOf, withMap } from './state.js';
import type {
  EntityAdapter,
  EntityAdapterOptions,
  EntityId,
  GetSelectorsOptions,
  IdSelector,
  Update,
} from './types.js';

/**
 * Makes an entity adapter with the same names as Redux Toolkit's, over an `OrderedMap` in
 * `state.entities`. `selectId` gives each entity's id. Reducers and selectors do work only for the
 * entities that a change touches. O(1).
 * @example
 * const books = createEntityAdapter({ selectId: (book: { isbn: string }) => book.isbn });
 * books.addOne(books.getInitialState(), { isbn: 'x' }).entities.get('x'); // => { isbn: 'x' }
 */
export function createEntityAdapter<T, Id extends EntityId>(
  options: EntityAdapterOptions<T, Id> & { selectId: IdSelector<T, Id> },
): EntityAdapter<T, Id>;
/**
 * Makes an entity adapter with the same names as Redux Toolkit's, over an `OrderedMap` in
 * `state.entities`, for entities that have their id in the field `id`. Reducers and selectors do
 * work only for the entities that a change touches. O(1).
 * @example
 * const todos = createEntityAdapter<{ id: number }>();
 * todos.addOne(todos.getInitialState(), { id: 7 }).entities.get(7); // => { id: 7 }
 */
export function createEntityAdapter<T extends { id: EntityId }>(
  options?: Omit<EntityAdapterOptions<T, T['id']>, 'selectId'>,
): EntityAdapter<T, T['id']>;
export function createEntityAdapter<T>({
  selectId = (entity) => (entity as { id: EntityId }).id,
  sortComparer = false,
}: EntityAdapterOptions<T, EntityId> = {}): unknown {
  checkFunction(selectId, 'selectId');
  const order = new Order(sortComparer ? checkFunction(sortComparer, 'sortComparer') : undefined);
  const operations = new Operations(selectId, order);

  const reducer =
    <P>(change: (map: Entities<T>, payload: P) => Entities<T>) =>
    (state: Fields, argument: unknown): Fields => {
      const own = ownMapOf<T>(state);
      const before = own ?? loadedMapOf(state, selectId);
      const after = change(before, (isAction(argument) ? argument.payload : argument) as P);
      return after === before ? state : withMap(state, own, after);
    };

  return {
    selectId,
    sortComparer,
    getInitialState(fields?: object, entities?: unknown): Fields {
      const state: Fields = { entities: OrderedMap.empty(), ...fields };
      const own = ownMapOf<T>(state);
      let map = own ?? loadedMapOf(state, selectId);
      if (entities) map = operations.setAll(map, listOf(entities));
      return withMap(state, own, order.isSorted(map) ? map : order.rebuilt(map, new Edits()));
    },
    getSelectors: (selectState?: (state: unknown) => unknown, options?: GetSelectorsOptions) =>
      selectorsOf(selectId, selectState ?? undefined, options),
    addOne: reducer((map, entity: T) => operations.add(map, [entity])),
    addMany: reducer((map, entities) => operations.add(map, listOf(entities))),
    setOne: reducer((map, entity: T) => operations.set(map, [entity])),
    setMany: reducer((map, entities) => operations.set(map, listOf(entities))),
    setAll: reducer((map, entities) => operations.setAll(map, listOf(entities))),
    upsertOne: reducer((map, entity: T) => operations.upsert(map, [entity])),
    upsertMany: reducer((map, entities) => operations.upsert(map, listOf(entities))),
    updateOne: reducer((map, update: Update<T, EntityId>) => operations.update(map, [update])),
    updateMany: reducer((map, updates) => {
      if (!isObject(updates) || !isIterable(updates))
        throw wrongType('the updates', 'an array', updates);
      return operations.update(map, listOf(updates));
    }),
    removeOne: reducer((map, id: EntityId) => operations.remove(map, [id])),
    removeMany: reducer((map, which) => {
      if (isObject(which) && isIterable(which)) return operations.remove(map, listOf(which));
      if (isObject(which) && isObject(which.where))
        return operations.removeWhere(map, which.where as Partial<T>);
      throw wrongType('what to remove', 'an array of ids or { where }', which);
    }),
    removeAll: reducer((map) => map.clear()),
  };
}

/** Redux Toolkit's test: a plain object with a string `type`, and only the fields of an action. */
function isAction(value: unknown): value is { payload?: unknown } {
  return (
    isPlainObject(value) &&
    typeof value.type === 'string' &&
    Object.keys(value).every((field) => /^(type|payload|error|meta)$/.test(field))
  );
}

/** The values of an array, an object, a collection or any other iterable. */
function listOf<T>(source: unknown): readonly T[] {
  if (Array.isArray(source)) return source;
  if (!isObject(source)) throw wrongType('the entities', 'an array or an object of them', source);
  if (!isIterable(source)) return Object.values(source) as T[];
  return [...(typeof source.values === 'function' ? source.values() : source)];
}
