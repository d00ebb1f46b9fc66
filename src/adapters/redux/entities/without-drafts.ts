/* Keeps drafts out of the map of entities, where Immer would never replace them. */
import { undrafted } from '../../../core/drafted.js';
import { isCollection, isObject, isPlainObject } from '../../../core/kinds.js';
import { immerStateOf, openImmerDraft } from '../../../state/drafts/immer.js';
import { holdsDraft, isAnyDraft, snapshot } from '../../../state/drafts/snapshot.js';
import { MemoizedFold } from '../../../state/selectors/memoized-fold.js';

/** The current contents of a draft, and any other value as it is. Immer's may hold drafts further down. */
export function opened(value: unknown): unknown {
  return isObject(value) && immerStateOf(value) ? openImmerDraft(value)[0] : undrafted(value);
}

/** @param old The entity that the value replaces, whose fields need no search. */
export function withoutDrafts<T>(value: T, old?: unknown): T {
  return snapshot(value, old, mayHoldDraft);
}

/** The fold remembers each node, so a collection in an entity costs only what has changed in it. */
const fold = /*@__PURE__*/ new MemoizedFold<boolean>((a, b) => a || b);
const beingSearched = /*@__PURE__*/ new Set<object>();

function mayHoldDraft(part: object): boolean {
  // Ruling out plain objects first spares them a lookup that measured 10% of `setAll`.
  if (isPlainObject(part) || !isCollection(part)) return true;
  if (isAnyDraft(part) || !MemoizedFold.accepts(part)) return true;
  if (part.size === 0 || beingSearched.has(part)) return false;
  beingSearched.add(part);
  try {
    const test = (child: unknown): boolean => holdsDraft(child, undefined, mayHoldDraft);
    return fold.collection(part, test, (value, key) => test(value) || test(key));
  } finally {
    beingSearched.delete(part);
  }
}
