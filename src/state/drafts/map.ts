/*
 * The drafts of a map's values are kept in a table beside the map, so that reading copies no node.
 * The table is indexed by key and then by the stored value, because forks share it, and a fork may
 * have another value under the same key. `finalize` sets each key in the table to its final value.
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
  /** Maps a key to the first equal key seen, where a native Map cannot tell which are equal. */
  names?: Callable;
  /** A log of the keys that are read or set. Only map-snapshots.ts turns it on. */
  touched?: unknown[];
}

/** The draft of a HashMap, an OrderedMap or a SortedMap, or of the builder of one. */
export class MapDraft extends KeyedDraft {
  readonly drafts: Drafts = new Map();

  /** The table's row for a key, from stored value to draft. The row is created if it is missing. */
  draftsAt(key: unknown): Map<unknown, unknown> {
    const { first, drafts } = this;
    if (isObject(key) || first.comparator || first[EQUIVALENCE as never]) {
      const names: Callable = (drafts.names ??= first.clear().toBuilder());
      key = (names.has(key) ? names : names.set(key, key)).get(key);
    }
    drafts.touched?.push(key);
    return (drafts.has(key) ? drafts : drafts.set(key, new Map())).get(key)!;
  }

  /** Drafts a value on its first read. One that the recipe set is already stored as a draft. */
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

  /** What to store when `value` replaces `old`: `old` if nothing changes, or a draft of `value`. */
  stored(value: unknown, old: unknown, key: unknown): unknown {
    if (!isObject(value)) return value;
    const held = this.child(old, key);
    if (value === held || (value === old && this.scope.snapshotOf(held) === old)) return old;
    // Create the key's row, so that `finalize` visits the key.
    this.draftsAt(key);
    return this.draft(value, true);
  }

  /** Converts the recipe's key and value into the pair that `working` stores. */
  pair(key: unknown, value: unknown): unknown[] {
    key = this.scope.snapshotOf(key);
    return [key, this.stored(value, this.working.get(key), key)];
  }

  /** An ordinary map with every value drafted, for the methods that read all values anyway. */
  drafted(): Callable {
    return this.working.mapValues((value: unknown, key: unknown) => this.child(value, key));
  }

  override perform(name: string, args: unknown[]): unknown {
    const { working, scope } = this;
    const [first, second, third] = args as Callback[];
    switch (name) {
      case 'get': {
        const key = scope.snapshotOf(first);
        // `this` is never a value in a map, so it serves as the marker for a missing key.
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
        // An argument that is not an iterable of pairs is passed on, so that the map throws.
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

  /** The final value under a key. The key must have a row in `drafts`. */
  finalizeAt(key: unknown, finalizer: ChildFinalizer): unknown {
    const value = this.working.get(key);
    const drafts = this.drafts.get(key)!;
    // The first value seen under the key is the base's, unless its draft is marked `isNew`.
    const [old] = drafts.keys();
    return finalizeChild(
      this,
      finalizer,
      drafts.get(value) ?? value,
      !stateOf(drafts.get(old))?.isNew && old,
    );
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
