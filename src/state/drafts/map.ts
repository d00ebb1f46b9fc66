/*
 * The drafts of a map's values are kept beside the map, so that reading copies no node. Each is filed
 * under its key and the value that it stands for, since a fork may have another value under that key.
 */
import { EQUIVALENCE } from '../../core/equivalence.js';
import { isIterable, isObject } from '../../core/kinds.js';
import { around } from './collection.js';
import { type Callable, type Callback, mapped } from './contents.js';
import { KeyedDraft } from './keyed.js';
import { draftOfChild, finalizeChild } from './nested.js';
import { type ChildFinalizer, stateOf } from './state.js';

/** The drafts of a map's values: by key, and then by value. */
interface Drafts extends Map<unknown, Map<unknown, unknown>> {
  /** From a key to the first equal one that was met, if a native Map cannot tell which are equal. */
  names?: Callable;
  /** For `snapshotOfMap`, once that has been called: each key as it is read or set. */
  touched?: unknown[];
}

/** The draft of a HashMap, an OrderedMap or a SortedMap, or of the builder of one. */
export class MapDraft extends KeyedDraft {
  /** Forks share them. */
  readonly drafts: Drafts = new Map();

  /** The drafts under a key, by the values that they stand for. */
  draftsAt(key: unknown): Map<unknown, unknown> {
    const { first, drafts } = this;
    if (isObject(key) || first.comparator || first[EQUIVALENCE as never]) {
      const names: Callable = (drafts.names ??= first.clear().toBuilder());
      key = (names.has(key) ? names : names.set(key, key)).get(key);
    }
    drafts.touched?.push(key);
    return (drafts.has(key) ? drafts : drafts.set(key, new Map())).get(key)!;
  }

  /** A value that the recipe set is stored as its draft. */
  override child(value: unknown, key: unknown): unknown {
    if (!isObject(value) || stateOf(value)?.scope === this.scope) return value;
    const drafts = this.draftsAt(key);
    let child = drafts.get(value);
    if (!child) {
      child = draftOfChild(this, value);
      drafts.set(value, child);
    }
    return child;
  }

  override item(item: unknown): unknown {
    return item && this.entry(item as unknown[]);
  }

  /** What to store when a key that holds `old` is given a value. */
  stored(value: unknown, old: unknown, key: unknown): unknown {
    if (!isObject(value)) return value;
    const held = this.child(old, key);
    if (value === held || (value === old && this.scope.snapshotOf(held) === old)) return old;
    // This lists the key for `finalize`.
    this.draftsAt(key);
    return this.draft(value, true);
  }

  /** The arguments of the `set` that puts a value under a key. */
  pair(key: unknown, value: unknown): unknown[] {
    key = this.scope.snapshotOf(key);
    return [key, this.stored(value, this.working.get(key), key)];
  }

  /** A real map of the values' drafts, for the methods that read them all anyway. */
  drafted(): Callable {
    return this.working.mapValues((value: unknown, key: unknown) => this.child(value, key));
  }

  override perform(name: string, args: unknown[]): unknown {
    const { working, scope } = this;
    const [first, second, third] = args as Callback[];
    switch (name) {
      case 'get': {
        const key = scope.snapshotOf(first);
        // No map holds this state, so it can stand for a missing key.
        const value = working.get(key, this);
        return value === this ? second : this.child(value, key);
      }
      case 'values':
        return mapped(working, (entry) => this.entry(entry as unknown[])[1]);
      case 'toObject':
        return this.drafted()[name]();
      case 'set':
        return this.become(working.set(...this.pair(first, second)));
      case 'update':
        if (typeof second !== 'function') break;
        return this.perform('set', [first, second(this.perform('get', [first]))]);
      case 'insert':
        return this.become(working.insert(first, ...this.pair(second, third)));
      case 'mapValues':
        return this.become(
          working.mapValues(
            around(first, (old, key) => this.stored(this.showing(first)(old, key), old, key)),
          ),
        );
      case 'addAll':
      case 'merge': {
        // What is not a pair, or not iterable, is left for the map to refuse.
        const entries = isIterable(first)
          ? Array.from(first as Iterable<unknown[]>, (entry) =>
              isObject(entry) && entry.length > 1 ? this.pair(entry[0], entry[1]) : entry,
            )
          : first;
        const resolve: Callback = (mine, theirs, key) =>
          this.stored(
            second(this.child(mine, key), this.child(theirs, key), scope.locked(key)),
            mine,
            key,
          );
        return this.become(working[name](entries, around(second, resolve)));
      }
      case 'withComparator':
        return first === working.comparator ? this : this.draft(this.drafted()[name](first), true);
    }
    return super.perform(name, args);
  }

  /** What the value under a key comes to. The key has to be one that has drafts filed under it. */
  finalizeAt(key: unknown, finalizer: ChildFinalizer): unknown {
    const value = this.working.get(key);
    const drafts = this.drafts.get(key)!;
    // The value that was first seen under the key is the base's own, unless its draft says otherwise.
    const [old] = drafts.keys();
    const isNew = stateOf(drafts.get(old))?.isNew;
    return finalizeChild(this, finalizer, drafts.get(value) ?? value, !isNew && old);
  }

  override finalize(finalizer: ChildFinalizer): Callable | undefined {
    let result = this.working;
    for (const key of this.drafts.keys()) {
      const finalized = this.finalizeAt(key, finalizer);
      if (isObject(finalized)) result = result.set(key, finalized);
    }
    return result;
  }
}
