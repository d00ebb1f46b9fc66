/*
 * Snapshots of a map's draft, for a caller that takes thousands of them in one recipe, as the entity
 * adapter does. An ordinary snapshot settles the draft of every value that has been read. This one
 * stores what each draft has come to in the working map, and files the draft under that value too. The
 * next one then has to look only at the keys that were read, set or written under since.
 */
import { isCollection, isObject, isPlainObject } from '../../core/kinds.js';
import { MAP_NEW, type MapsNew, type ValueMapper } from '../../core/new-entries.js';
import type { Fields } from '../containers/container.js';
import type { Callable } from './contents.js';
import type { MapDraft } from './map.js';
import { Finalizer } from './finalize.js';
import { type DraftState, stateOf, type Scope } from './state.js';

/** One of the recipe's own objects, and its names and values by turns when a snapshot copied it. */
type Copied = [object: Fields, fields: unknown[]];

/** No proxy sees a write to such an object. This loop allocates nothing, as it runs for each at every snapshot. */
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
    // A remembered snapshot would not show which drafts are in it.
    if (state && this.drafts.push(state)) state.cache = undefined;
    const result = super.finalize(value, old);
    if (!state && isObject(value) && result !== value && !isCollection(value))
      this.copied.push([value, Object.entries(value).flat()]);
    return result;
  }
}

class Snapshots {
  /** The keys whose values could not be stored in the working map, where they stand for another draft. */
  unstored: unknown[];
  readonly #draft: MapDraft;
  /** The working map as the last snapshot left it. */
  #working: Callable;
  /** The drafts that the recipe, or one around it, has written to, and how many of those are dealt with. */
  readonly #logs: [written: DraftState[], count: number][] = [];
  readonly #touched: unknown[];
  #touchedCount: number;
  /** The keys that a write makes stale, by the base of the draft. A draft shares that with its forks. */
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
    // A write whose callback took a snapshot has put back the values from before that.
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
 * What a map's draft holds now. O(log n) for each key that was touched since the last call, and one
 * shallow comparison for each of the recipe's own objects that holds a draft.
 */
export function snapshotOfMap(draft: MapDraft): Callable {
  if (!snapshots.has(draft.checkLive())) snapshots.set(draft, new Snapshots(draft));
  return snapshots.get(draft)!.next();
}

/**
 * Makes a draft go on as a map that was made of its latest snapshot, `before`. Assigning that map would
 * cut off the drafts of values that the recipe still holds.
 */
export function becomeMap(draft: MapDraft, before: Callable, after: Callable): void {
  draft.willWrite();
  const { working, drafts } = draft;
  let next = after;
  for (const key of snapshots.get(draft)!.unstored)
    if (after.has(key) && after.get(key) === before.get(key))
      next = next.set(key, working.get(key));
  // A value that is put back as it was before its draft was edited must not lead to that draft.
  for (const key of drafts.size > 0 ? keysThatMayDiffer(after, before) : []) {
    const value = after.get(key);
    if (value !== before.get(key) && drafts.get(key)?.has(value))
      next = next.set(key, draft.stored(value, working.get(key), key));
  }
  draft.become(next);
}

/** The keys under which a map has an object that the other may lack. */
function keysThatMayDiffer(map: Callable, other: Callable): unknown[] {
  const keys: unknown[] = [];
  const note: ValueMapper = (value, key) => (keys.push(key), value);
  if (map !== other) (map as object as MapsNew)[MAP_NEW]([other], note, (key) => key);
  return keys;
}
