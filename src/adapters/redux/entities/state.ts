/* Reads the map of entities from a state of any supported shape, and writes the next map back. */
import { tableOfMap } from '../../../collections/keyed/base-map.js';
import { wrongType } from '../../../core/checks.js';
import { draftedOf, undrafted } from '../../../core/drafted.js';
import { isMap, isObject, isPlainObject, kindOf } from '../../../core/kinds.js';
import { describe } from '../../../core/print.js';
import type { Fields } from '../../../state/containers/container.js';
import type { Callable } from '../../../state/drafts/contents.js';
import { MapDraft } from '../../../state/drafts/map.js';
import { becomeMap, snapshotOfMap } from '../../../state/drafts/map-snapshots.js';
import { type Entities, idOf, isId, mapOf } from './entity-map.js';
import type { EntityId, IdSelector } from './types.js';
import { isAnyDraft } from '../../../state/drafts/snapshot.js';
import { withoutDrafts } from './without-drafts.js';

function mapDraftIn(state: Fields): MapDraft | undefined {
  const draft = draftedOf(state.entities);
  return draft instanceof MapDraft && !draft.scope.hasEnded ? draft : undefined;
}

/** The state's map, or undefined if it has its entities in another form. */
export function ownMapOf<T>(state: unknown): Entities<T> | undefined {
  if (!isObject(state)) throw wrongType('the state', 'an object with entities', state);
  const draft = mapDraftIn(state);
  const entities = draft ? snapshotOfMap(draft) : undrafted(state.entities);
  const isOwn = tableOfMap(entities) !== undefined && kindOf(entities) === 'OrderedMap';
  return isOwn ? (entities as Entities<T>) : undefined;
}

/** Makes a map from Redux Toolkit's `{ ids, entities }`, plain JSON's pairs, or another map. */
export function loadedMapOf<T>(state: Fields, selectId: IdSelector<T, EntityId>): Entities<T> {
  const entities = withoutDrafts(state.entities);
  const pairs: unknown[] | undefined = isPlainObject(entities)
    ? listedPairs(withoutDrafts(state.ids), entities as Record<EntityId, T>, selectId)
    : Array.isArray(entities) || isMap(entities) || entities instanceof Map
      ? [...(entities as Iterable<unknown>)]
      : undefined;
  const isPair = (pair: unknown): pair is [EntityId, T] =>
    Array.isArray(pair) && pair.length === 2 && isId(pair[0]);
  if (!pairs?.every(isPair)) {
    throw new TypeError(
      `Expected state.entities to be an OrderedMap or an object of entities by id, but got ${describe(entities)}. Make the state with getInitialState`,
    );
  }
  return mapOf(
    pairs.map((pair) => pair[0]),
    pairs.map((pair) => pair[1]),
  );
}

/** The `[id, entity]` pairs in the order of `ids`. Entities missing from `ids` come last. */
function listedPairs<T>(
  ids: unknown,
  entities: Record<EntityId, T>,
  selectId: IdSelector<T, EntityId>,
): [EntityId, T][] {
  if (ids !== undefined && !Array.isArray(ids)) throw wrongType('state.ids', 'an array', ids);
  const unlisted = new Set(Object.keys(entities));
  const pairs: [EntityId, T][] = [];
  for (const id of ids ?? []) if (unlisted.delete(String(id))) pairs.push([id, entities[id]]);
  for (const key of unlisted) {
    const id = idOf(entities[key], selectId);
    if (String(id) !== key) {
      throw new TypeError(
        `state.entities has the entity ${describe(id)} under ${describe(key)}, which is not in state.ids. Put each entity under its own id`,
      );
    }
    pairs.push([id, entities[key]]);
  }
  return pairs;
}

/** Stores `after` in a draft, or in a copy of any other state. `before` is `ownMapOf(state)`. */
export function withMap<T>(
  state: Fields,
  before: Entities<T> | undefined,
  after: Entities<T>,
): Fields {
  // Freezing makes code that still does `state.entities[id] = entity` throw, not lose the write.
  Object.freeze(after);
  const isDraft = isAnyDraft(state);
  const next = isDraft ? state : { ...state };
  const draft = isDraft && mapDraftIn(state);
  if (before && draft) becomeMap(draft, before as object as Callable, after as object as Callable);
  else next.entities = after;
  if (!before) delete next.ids;
  return next;
}
