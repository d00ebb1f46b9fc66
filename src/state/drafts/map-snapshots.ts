/*
 * Incremental snapshots of a map's draft, for a caller that takes thousands in one recipe, as the
 * entity adapter does. An ordinary snapshot finalizes the draft of every value that has been read.
 * An incremental one stores each finalized value in the working map, and registers the draft under
 * that value too. The next snapshot then visits only the stale keys: those that were read or set
 * since, or whose values were written to.
 */
import { isCollection, isObject, isPlainObject } from '../../core/kinds.js';
import { MAP_NEW, type MapsNew, type ValueMapper } from '../../core/new-entries.js';
import type { Fields } from '../containers/container.js';
import type { Callable } from './contents.js';
import type { MapDraft } from './map.js';
import { Finalizer } from './finalize.js';
import { type DraftState, stateOf, type Scope } from './state.js';

/** One of the recipe's own objects, and its `[name, value, ...]` when a snapshot copied it. */
type Copied = [object: Fields, fields: unknown[]];

/**
 * Compares fields, because no proxy sees a write to one of the recipe's own objects. It runs for
 * each such object at every snapshot, so it allocates nothing.
 */
function hasChanged([object, fields]: Copied): boolean {
  if (!isPlainObject(object) && !Array.isArray(object)) return true;
  let i = 0;
  for (const name in object)
    if (name !== fields[i++] || !Object.is(object[name], fields[i++])) return true;
  return i !== fields.length;
}

/** Takes a snapshot, and lists the drafts and the copied objects that went into it. */
class ListingFinalizer extends Finalizer {
  readonly drafts: DraftState[] = [];
  readonly copied: Copied[] = [];

  override finalize(value: unknown, old?: unknown): unknown {
    const state = stateOf(value);
    // Drop the cached snapshot, which would hide the drafts inside it.
    if (state && this.drafts.push(state)) state.cache = undefined;
    const result = super.finalize(value, old);
    if (!state && isObject(value) && result !== value && !isCollection(value))
      this.copied.push([value, Object.entries(value).flat()]);
    return result;
  }
}

/** What is remembered from one snapshot of a map's draft to the next. */
class Snapshots {
  /** The keys whose finalized values could not be stored in the working map, and so stay stale. */
  unstored: unknown[];
  readonly #draft: MapDraft;
  /** The working map as the last snapshot left it. */
  #working: Callable;
  /** The write logs of this recipe and the enclosing ones, and how much of each has been read. */
  readonly #logs: [written: DraftState[], count: number][] = [];
  readonly #touched: unknown[];
  #touchedCount: number;
  /** The keys that a write to a draft makes stale, by the draft's base, which its forks share. */
  readonly #keysByBase = new Map<unknown, Set<unknown>>();
  /** By key, the recipe's own objects that hold a draft, and so were copied. */
  readonly #copied = new Map<unknown, Copied[]>();

  constructor(draft: MapDraft) {
    this.#draft = draft;
    // A map that a recipe made may hold drafts under keys that were never touched.
    const snapshot: Callable =
      draft.isNew || draft.like ? (draft.snapshot() as Callable) : draft.working;
    for (const key of keysThatMayDiffer(draft.working, snapshot)) {
      const value = draft.working.get(key);
      if (value === snapshot.get(key)) continue;
      draft.draftsAt(key);
      draft.child(value, key);
    }
    this.#working = draft.working;
    this.unstored = [...draft.drafts.keys()];
    this.#touched = draft.drafts.touched ??= [];
    this.#touchedCount = this.#touched.length;
    for (let scope: Scope | undefined = draft.scope; scope; scope = scope.enclosing)
      this.#logs.push([(scope.written ??= []), scope.written.length]);
  }

  next(): Callable {
    const draft = this.#draft;
    const stale = this.#staleKeys();
    const conflicts: [key: unknown, value: unknown][] = [];
    this.unstored = [...stale];
    for (const key of stale) {
      this.#copied.delete(key);
      const value = draft.working.get(key);
      if (!isObject(value)) continue;
      const drafts = draft.drafts.get(key)!;
      const child = drafts.get(value) ?? value;
      const finalizer = new ListingFinalizer(draft.scope, 'snapshot');
      const finalized = draft.finalizeAt(key, finalizer);
      finalizer.run(undefined);
      for (const { base } of finalizer.drafts)
        this.#keysByBase.set(base, (this.#keysByBase.get(base) ?? new Set()).add(key));
      // Storing the value must not lead to a different draft, or replace an undrafted object.
      const isConflict = stateOf(child)
        ? (drafts.get(finalized) ?? child) !== child
        : finalized !== child;
      if (finalizer.copied.length > 0) this.#copied.set(key, finalizer.copied);
      if (isConflict) conflicts.push([key, finalized]);
      else if (stateOf(child)) {
        drafts.set(finalized, child);
        draft.working = draft.working.set(key, finalized);
      }
    }
    this.#working = draft.working;
    this.unstored = conflicts.map(([key]) => key);
    return conflicts.reduce((map, entry) => map.set(...entry), draft.working);
  }

  #staleKeys(): Set<unknown> {
    const stale = new Set([...this.unstored, ...this.#touched.slice(this.#touchedCount)]);
    this.#touchedCount = this.#touched.length;
    this.#copied.forEach((objects, key) => objects.some(hasChanged) && stale.add(key));
    // If a write's callback took a snapshot, the write has overwritten what that snapshot stored.
    const { working, drafts } = this.#draft;
    for (const key of drafts.size > 0 ? keysThatMayDiffer(working, this.#working) : [])
      if (drafts.has(key)) stale.add(key);
    for (const log of this.#logs) {
      const [written, count] = log;
      log[1] = written.length;
      for (const each of written.slice(count))
        for (let state: DraftState | undefined = each; state; state = state.parent) {
          for (const key of this.#keysByBase.get(state.base) ?? []) stale.add(key);
          this.#keysByBase.delete(state.base);
        }
    }
    return stale;
  }
}

const snapshots = /*@__PURE__*/ new WeakMap<MapDraft, Snapshots>();

/**
 * The current contents of a map's draft. O(log n) for each key touched since the last call, plus
 * one shallow comparison for each of the recipe's own objects that holds a draft.
 */
export function snapshotOfMap(draft: MapDraft): Callable {
  if (!snapshots.has(draft.checkLive())) snapshots.set(draft, new Snapshots(draft));
  return snapshots.get(draft)!.next();
}

/**
 * Replaces the draft's contents with `after`, a map derived from its latest snapshot, `before`.
 * Assigning `after` to the parent instead would disconnect the value drafts that the recipe holds.
 */
export function becomeMap(draft: MapDraft, before: Callable, after: Callable): void {
  draft.willWrite();
  const { working, drafts } = draft;
  let next = after;
  for (const key of snapshots.get(draft)!.unstored)
    if (after.has(key) && after.get(key) === before.get(key))
      next = next.set(key, working.get(key));
  // If a value is restored after its draft was edited, reading it must not give the edited draft.
  for (const key of drafts.size > 0 ? keysThatMayDiffer(after, before) : []) {
    const value = after.get(key);
    if (value !== before.get(key) && drafts.get(key)?.has(value))
      next = next.set(key, draft.stored(value, working.get(key), key));
  }
  draft.become(next);
}

/** The keys whose values in `map` are objects that `other` may lack. Shared nodes are skipped. */
function keysThatMayDiffer(map: Callable, other: Callable): unknown[] {
  const keys: unknown[] = [];
  const note: ValueMapper = (value, key) => (keys.push(key), value);
  if (map !== other) (map as object as MapsNew)[MAP_NEW]([other], note, (key) => key);
  return keys;
}
