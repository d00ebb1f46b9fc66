/* The adapter's selectors, which return the same array for as long as its contents are the same. */
import { checkFunction, checkIterable } from '../../../core/checks.js';
import { isCollection } from '../../../core/kinds.js';
import type { Fields } from '../../../state/containers/container.js';
import { type Entities, entityIn, haveSameEntities, haveSameIds, orderOf } from './entity-map.js';
import { ENTITIES, IDS, lazyArray, type Part } from './lazy-array.js';
import { loadedMapOf, ownMapOf } from './state.js';
import type { EntityId, EntitySelectors, GetSelectorsOptions, IdSelector } from './types.js';
import { opened } from './without-drafts.js';

type Selector = (state: unknown, argument?: unknown) => unknown;

/** Cached arrays. An array of ids is keyed by `orderOf(map)`, an array of entities by the map. */
const arrays = /*@__PURE__*/ new WeakMap<object, readonly unknown[]>();

/** Maps converted from states of another shape, such as Redux Toolkit's, by `state.entities`. */
const loaded = /*@__PURE__*/ new WeakMap<object, { ids: unknown; map: Entities<unknown> }>();

export function selectorsOf<T>(
  selectId: IdSelector<T, EntityId>,
  selectState: (state: unknown) => unknown = (state) => state,
  { createSelector }: GetSelectorsOptions = {},
): EntitySelectors<T, unknown, EntityId> {
  checkFunction(selectState, 'selectState');
  const mapIn = (state: unknown): Entities<T> =>
    ownMapOf<T>(state) ?? rememberedMapOf(state as Fields, selectId);
  const selectMap = (state: unknown): Entities<T> => mapIn(selectState(state));
  const create = createSelector as ((...parts: unknown[]) => Selector) | undefined;

  const selector = (read: (map: Entities<T>, argument: never) => unknown): Selector => {
    if (!create) return (state, argument) => read(selectMap(state), argument as never);
    if (read.length === 1) return create(selectMap, read);
    return create(selectMap, (_: unknown, argument: unknown) => argument, read);
  };
  return {
    selectIds: selector(arrayReader(IDS)),
    selectEntities: create ? create(selectState, mapIn) : selectMap,
    selectAll: selector(arrayReader(ENTITIES)),
    selectTotal: selector((map) => map.size),
    selectById: selector(entityIn),
    selectByIds: selector(byIdsReader()),
  } as EntitySelectors<T, unknown, EntityId>;
}

function rememberedMapOf<T>(state: Fields, selectId: IdSelector<T, EntityId>): Entities<T> {
  const [ids, entities] = [opened(state.ids), opened(state.entities)];
  const known = loaded.get(entities as object);
  if (known && known.ids === ids) return known.map as Entities<T>;
  const map = loadedMapOf({ ids, entities }, selectId);
  loaded.set(entities as object, { ids, map });
  return map;
}

/** Compares each map with the last, to reuse the last array if the changes cancelled out. */
function arrayReader(part: Part): (map: Entities<unknown>) => readonly unknown[] {
  const showSame = part === IDS ? haveSameIds : haveSameEntities;
  let lastMap: Entities<unknown> | undefined;
  let lastArray: readonly unknown[];
  return (map) => {
    if (map === lastMap) return lastArray;
    const key = part === IDS ? orderOf(map) : map;
    let array = arrays.get(key);
    if (lastMap && array !== lastArray && showSame(lastMap, map)) array = lastArray;
    arrays.set(key, (array ??= lazyArray(map, part)));
    lastMap = map;
    return (lastArray = array);
  };
}

interface Answer<T> {
  /** The length that the array of ids had. */
  readonly length: number;
  readonly found: T[];
}

/**
 * For the same map and array of ids, it reads nothing. For another map it keeps the last result of
 * those ids if that is still right, or the very last result for callers that pass a new array.
 */
function byIdsReader<T>(): (map: Entities<T>, ids: readonly EntityId[]) => T[] {
  const answers = new WeakMap<object, T[]>();
  const byMap = new WeakMap<object, WeakMap<object, Answer<T>>>();
  let last: T[] = [];
  return (map, ids) => {
    checkIterable(ids, 'the ids');
    const forMap = byMap.get(map) ?? new WeakMap<object, Answer<T>>();
    const remembered = forMap.get(ids);
    // A Set or an iterator may have other ids by now, and so may an array whose length has changed.
    const isFixed = Array.isArray(ids) || isCollection(ids);
    if (isFixed && remembered && remembered.length === ids.length) return remembered.found;
    const found: T[] = [];
    for (const id of ids) {
      const entity = entityIn(map, id);
      if (entity !== undefined) found.push(entity);
    }
    const known = answers.get(ids) ?? last;
    const isSame = known.length === found.length && known.every((old, i) => old === found[i]);
    answers.set(ids, (last = isSame ? known : found));
    byMap.set(map, forMap.set(ids, { length: ids.length, found: last }));
    return last;
  };
}
