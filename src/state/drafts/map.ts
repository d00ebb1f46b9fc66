/* The draft of a value that the base holds is kept beside the map, so that reading copies no node. */
import { EQUIVALENCE } from '../../core/equivalence.js';
import { isIterable, isObject } from '../../core/kinds.js';
import { around } from './collection.js';
import { type Callable, type Callback, mapped } from './contents.js';
import { KeyedDraft } from './keyed.js';
import type { Settler } from './settler.js';
import { stateOf } from './state.js';

interface Drafts extends Map<unknown, unknown> {
  /** From a key to the first equal one that was met, if a native Map cannot tell which are equal. */
  names?: Callable;
}

/** The draft of a HashMap, an OrderedMap or a SortedMap, or of the builder of one. */
export class MapDraft extends KeyedDraft {
  /** The draft of the base's value for each key that was read or set. Forks share it. */
  drafts: Drafts = new Map();

  /** One of all the keys that equal this one, by which a native Map can file them. */
  nameOf(key: unknown): unknown {
    const { first, drafts } = this;
    if (!isObject(key) && !first.comparator && !Reflect.get(first, EQUIVALENCE)) return key;
    const names: Callable = (drafts.names ??= first.clear().toBuilder());
    return (names.has(key) ? names : names.set(key, key)).get(key);
  }

  /** A value that the recipe set is stored as its draft. */
  override child(value: unknown, key: unknown): unknown {
    if (!isObject(value) || stateOf(value)?.scope === this.scope) return value;
    const name = this.nameOf(key);
    let child = this.drafts.get(name);
    if (stateOf(child)?.base !== value) this.drafts.set(name, (child = this.draft(value)));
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
    // Lists the key for `settle`, and keeps the old value's draft for the forks that still have it.
    const name = this.nameOf(key);
    this.drafts.set(name, this.drafts.get(name));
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

  override settle(settler: Settler): Callable | undefined {
    const { working } = this;
    let result = working;
    this.drafts.forEach((draft, key) => {
      const value = working.get(key);
      const state = stateOf(draft);
      const old = !state?.isNew && (state?.base ?? draft);
      if (isObject(value))
        result = result.set(key, settler.settle(state?.base === value ? draft : value, old));
    });
    return result === this.first ? undefined : result;
  }
}
