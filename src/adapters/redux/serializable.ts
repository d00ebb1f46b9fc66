/*
 * Redux Toolkit's checks walk the whole state after each action. To avoid that, immutable values
 * are checked here, with the results cached per tree node, and Redux Toolkit is shown only the
 * *suspects*: entries that it may want to report. Plain data in a collection is frozen as it is
 * checked, which keeps the cache valid and makes a mutation throw.
 */
import { contentsOf } from '../../state/containers/container.js';
import { containerOf } from '../../state/containers/container-of.js';
import { Walk } from '../../state/containers/walk.js';
import { isHistory } from '../../state/containers/timeline.js';
import { MemoizedFold } from '../../state/selectors/memoized-fold.js';
import { type AnyCollection, isCollection, isObject, isPlainObject } from '../../core/kinds.js';
import { describe } from '../../core/print.js';
import { type Entry, type Findings, joinFindings, listFindings } from './findings.js';

/** Redux Toolkit's default test, plus collections and histories. It does not check contents. */
export function isSerializable(value: unknown): boolean {
  if (isObject(value)) return Array.isArray(value) || isPlainObject(value) || isPersistent(value);
  return typeof value !== 'function' && typeof value !== 'symbol' && typeof value !== 'bigint';
}

export function entriesToCheck(value: unknown): Entry[] {
  const suspects = isCacheable(value) ? suspectsIn(value, false) : Object.entries(value as object);
  return suspects.slice();
}

/** Redux Toolkit calls this before the first action, so the initial elements get frozen too. */
export function isImmutable(value: unknown): boolean {
  if (!isCacheable(value)) return !isObject(value) || Object.isFrozen(value);
  suspectsIn(value, false);
  return true;
}

function isPersistent(value: unknown): boolean {
  return isCollection(value) || isHistory(containerOf(value));
}

/** Whether the value's own entries cannot change, so that its suspects can be cached. */
function isCacheable(value: unknown): value is object {
  return (
    isPersistent(value) || (isObject(value) && Object.isFrozen(value) && isSerializable(value))
  );
}

/**
 * Anything deeper counts as a suspect, so Redux Toolkit descends to it and calls us again. A larger
 * limit risks a stack overflow; a smaller one leaves more for Redux Toolkit to walk each time.
 */
const MAX_LEVELS = 100;

/**
 * An element with fewer values than this is faster to check again than to cache. A larger number
 * repeats more checks; a smaller one adds more cache entries.
 */
const WORTH_REMEMBERING = 64;

const NONE: Entry[] = [];
const fold = /*@__PURE__*/ new MemoizedFold<Findings>(joinFindings);
/** Suspects of collections, and of the objects in them, which are frozen all the way down. */
const deepCache = /*@__PURE__*/ new WeakMap<object, Entry[]>();
const shallowCache = /*@__PURE__*/ new WeakMap<object, Entry[]>();
const walk = /*@__PURE__*/ new Walk('check');
let valuesRead = 0;

/** Whether the value is serializable and has no suspects, so Redux Toolkit need not see it. */
function passes(value: unknown, inCollection: boolean): boolean {
  valuesRead++;
  if (!isSerializable(value)) return false;
  if (!isObject(value)) return true;
  if (walk.isInside(value) || walk.depth >= MAX_LEVELS) return false;
  return (inCollection || isCacheable(value)) && suspectsIn(value, inCollection).length === 0;
}

function suspectsIn(object: object, inCollection: boolean): Entry[] {
  const known = deepCache.get(object) ?? (inCollection ? undefined : shallowCache.get(object));
  if (known) return known;
  const readBefore = valuesRead;
  walk.descend(object);
  try {
    if (isCollection(object)) return remember(deepCache, object, suspectsInCollection(object));
    const container = containerOf(object);
    if (isHistory(container)) return suspectsIn(container.timelineOf(object).versions, true);
    if (inCollection) Object.freeze(object);
    const suspects = Object.entries(object).filter(([, value]) => !passes(value, inCollection));
    if (!inCollection) return remember(shallowCache, object, suspects);
    const isCheap = suspects.length === 0 && valuesRead - readBefore < WORTH_REMEMBERING;
    return isCheap ? NONE : remember(deepCache, object, suspects);
  } finally {
    walk.ascend();
  }
}

function remember(cache: WeakMap<object, Entry[]>, object: object, suspects: Entry[]): Entry[] {
  cache.set(object, suspects.length === 0 ? NONE : suspects);
  return suspects;
}

function suspectsInCollection(collection: AnyCollection): Entry[] {
  if (collection.size === 0) return NONE;
  if (MemoizedFold.accepts(collection))
    return listFindings(fold.collection(collection, checkElement, checkEntry));
  // A collection from another loaded copy of the library has to be read in full.
  const container = containerOf(collection)!;
  const [children, keys] = contentsOf(container, collection);
  const findings = children.map((child, i) =>
    container.shape === 'map' ? checkEntry(child, keys[i]) : checkElement(child),
  );
  return listFindings(findings.reduce(joinFindings));
}

function checkElement(element: unknown): Findings {
  return passes(element, true) ? 1 : { size: 1, entriesAt: (index) => [[`${index}`, element]] };
}

function checkEntry(value: unknown, key: unknown): Findings {
  const keyPasses = passes(key, true);
  const valuePasses = passes(value, true);
  if (keyPasses && valuePasses) return 1;
  const name = typeof key === 'string' ? key : describe(key);
  const entries: Entry[] = [];
  if (!keyPasses) entries.push([`${name} (the key)`, key]);
  if (!valuePasses) entries.push([name, value]);
  return { size: 1, entriesAt: () => entries };
}
