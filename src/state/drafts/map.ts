/* The draft of a value that the base holds is kept beside the map, so that reading copies no node. */
import { EQUIVALENCE } from '../../core/equivalence';
import { mapIterator } from '../../core/iterator';
import { isIterable, isObject } from '../../core/kinds';
import type { Callable, Callback } from './contents';
import { finishing, KeyedDraft } from './keyed';
import type { Settler } from './settler';
import { stateOf } from './state';

/** The draft of a HashMap, an OrderedMap or a SortedMap, or of the builder of one. */
export class MapDraft extends KeyedDraft {
  /** The draft of the base's value for each key that was read or set. Forks share it. */
  drafts: Map<unknown, unknown> = new Map();
  /** The map that says which keys are equal, and from each key the first equal one that was met. */
  naming: [model: Callable, names?: Callable] = [this.first];

  /** One of all the keys that equal this one, by which a native Map can file them. */
  nameOf(key: unknown): unknown {
    const [model] = this.naming;
    if (!isObject(key) && !model.comparator && !Reflect.get(model, EQUIVALENCE)) return key;
    const names: Callable = (this.naming[1] ??= model.clear().toBuilder());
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
    const store: Callback = (value, old, key) => this.stored(value, old, key);
    switch (name) {
      case 'get': {
        const key = scope.snapshotOf(first);
        const value = working.get(key, this);
        return value === this ? second : this.child(value, key);
      }
      case 'values':
        return mapIterator(working, (entry) => this.entry(entry as unknown[])[1]);
      case 'toObject':
        return this.drafted().toObject();
      case 'set':
        return this.become(working.set(...this.pair(first, second)));
      case 'update':
        if (typeof second !== 'function') break;
        return this.perform('set', [first, second(this.perform('get', [first]))]);
      case 'insert':
        return this.become(working.insert(first, ...this.pair(second, third)));
      case 'mapValues':
        return this.become(working.mapValues(finishing(this.showing(first), store)));
      case 'addAll':
      case 'merge': {
        // What is not a pair, or not iterable, is left for the map to refuse.
        const entries = isIterable(first)
          ? Array.from(first as Iterable<unknown[]>, (entry) =>
              isObject(entry) && entry.length > 1 ? this.pair(entry[0], entry[1]) : entry,
            )
          : first;
        const resolve: Callback = (mine, theirs, key) =>
          store(
            second(this.child(mine, key), this.child(theirs, key), scope.locked(key)),
            mine,
            key,
          );
        return this.become(working[name](entries, typeof second === 'function' ? resolve : second));
      }
      case 'withComparator':
        if (first === working.comparator) return this;
        this.naming = [(this.working = this.drafted().withComparator(first))];
        this.drafts = new Map();
        this.isNew = true;
        return this;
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
