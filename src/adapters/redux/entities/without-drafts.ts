/* A draft ends with its recipe, and Immer does not look inside a map for those that it has to replace. */
import { draftedOf, undrafted } from '../../../core/drafted.js';
import { type AnyCollection, isCollection, isObject, isPlainObject } from '../../../core/kinds.js';
import { contentsOf } from '../../../state/containers/container.js';
import { containerOf } from '../../../state/containers/container-of.js';
import { immerStateOf, openImmerDraft } from '../../../state/drafts/immer.js';
import { MemoizedFold } from '../../../state/selectors/memoized-fold.js';

/** Whether it is a draft of Immer or of `produce`. */
export function isAnyDraft(value: object): boolean {
  return !!immerStateOf(value) || !!draftedOf(value);
}

/** What a draft holds now, and any other value as it is. Immer's may leave drafts further down. */
export function opened(value: unknown): unknown {
  return isObject(value) && immerStateOf(value) ? openImmerDraft(value)[0] : undrafted(value);
}

/**
 * The value with each draft in it as that stands now. One with no draft comes back as it is.
 * @param old An entity of the map, whose fields need no search.
 */
export function withoutDrafts<T>(value: T, old?: unknown): T {
  return holdsDraft(value, old) ? (copiedOut(value, new Set()) as T) : value;
}

/** Most entities have fewer objects in them, and are searched with no record of what was seen. */
const FEW_OBJECTS = 32;

function holdsDraft(value: unknown, old?: unknown): boolean {
  if (!isObject(value) || value === old) return false;
  const pending: object[] = [];
  let seen: Set<object> | undefined;
  for (let next: object | undefined = value, count = 0; next; next = pending.pop()) {
    if (++count > FEW_OBJECTS && (seen ??= new Set()).size === seen.add(next).size) continue;
    if (isAnyDraft(next)) return true;
    if (isPlainObject(next)) {
      const known = next === value && isObject(old) ? old : undefined;
      for (const field in next) {
        const child = next[field];
        if (isObject(child) && child !== known?.[field]) pending.push(child);
      }
    } else if (isCollection(next) && MemoizedFold.accepts(next)) {
      if (collectionHoldsDraft(next)) return true;
    } else {
      containerOf(next)?.forEach(next, (child, key) => {
        if (isObject(child)) pending.push(child);
        if (isObject(key)) pending.push(key);
      });
    }
  }
  return false;
}

/** It remembers each node, so a collection in an entity costs only what has changed in it. */
const fold = /*@__PURE__*/ new MemoizedFold<boolean>((a, b) => a || b);
const beingSearched = /*@__PURE__*/ new Set<object>();

function collectionHoldsDraft(collection: AnyCollection): boolean {
  if (collection.size === 0 || beingSearched.has(collection)) return false;
  beingSearched.add(collection);
  try {
    return fold.collection(
      collection,
      (element) => holdsDraft(element),
      (value, key) => holdsDraft(value) || holdsDraft(key),
    );
  } finally {
    beingSearched.delete(collection);
  }
}

function copiedOut(given: unknown, above: Set<unknown>): unknown {
  const value = opened(given);
  const container = holdsDraft(value) && containerOf(value);
  if (!container) return value;
  if (above.has(given))
    throw new RangeError(
      'An entity that holds a draft is cyclic. Put current(draft) in it instead',
    );
  above.add(given);
  const [children, keys] = contentsOf(container, value).map((parts) =>
    parts.map((part) => copiedOut(part, above)),
  );
  above.delete(given);
  return container.rebuild(value, children, keys);
}
