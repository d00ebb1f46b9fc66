/*
 * The draft of a map, a set or a SortedList. Keys, members and a list's elements decide where they
 * are stored, so they go in as snapshots and come out locked.
 */
import { EQUIVALENCE } from '../../core/equivalence';
import { mapIterator } from '../../core/iterator';
import { isIterable, isObject } from '../../core/kinds';
import { type Callable, type Callback, CollectionDraft } from './collection';
import { withoutImmer } from './immer';
import type { Settler } from './settler';
import { stateOf } from './state';

/** What a map shares with the drafts that are derived from it. */
interface Lineage {
  /** The draft of the base's value for each key that was read; undefined for one that was only set. */
  readonly drafts: Map<unknown, unknown>;
  /** From a key to the first equal one that was met, if a native Map cannot tell which are equal. */
  names?: Callable;
}

export class KeyedDraft extends CollectionDraft {
  lineage: Lineage = { drafts: new Map() };

  get isMap(): boolean {
    return 'mapValues' in this.working;
  }

  nameOf(key: unknown): unknown {
    const { working, lineage } = this;
    if (Object(key) !== key && !('comparator' in working || Reflect.get(working, EQUIVALENCE)))
      return key;
    const names: Callable = (lineage.names ??= working.clear().toBuilder());
    return (names.has(key) ? names : names.set(key, key)).get(key);
  }

  /** What is handed out for a map's value. One that the recipe set is stored as its draft. */
  child(value: unknown, key: unknown): unknown {
    if (!isObject(value) || stateOf(value)?.scope === this.scope) return value;
    const { drafts } = this.lineage;
    const name = this.nameOf(key);
    let child = drafts.get(name);
    if (stateOf(child)?.base !== value) drafts.set(name, (child = this.draft(value)));
    return child;
  }

  /** What to store when a key that holds `old` is given a value. */
  stored(value: unknown, key: unknown, old: unknown): unknown {
    if (!isObject(value)) return value;
    const held = this.child(old, key);
    if (value === held || (value === old && this.scope.snapshotOf(held) === old)) return old;
    const { drafts } = this.lineage;
    const name = this.nameOf(key);
    drafts.set(name, drafts.get(name));
    return this.draft(withoutImmer(value), true);
  }

  put(key: unknown, value: unknown): void {
    key = this.scope.snapshotOf(key);
    this.working = this.working.set(key, this.stored(value, key, this.working.get(key)));
  }

  /** What is handed out for an item of an iteration. */
  item(item: unknown): unknown {
    if (!this.isMap || !item) return this.scope.locked(item);
    const [key, value] = item as unknown[];
    return [this.scope.locked(key), this.child(value, key)];
  }

  /** Lets a user's callback see drafts. What is not a function is left for the collection to refuse. */
  showing(callback: unknown): Callback {
    if (typeof callback !== 'function') return callback as Callback;
    if (this.isMap) return (value, key) => callback(this.child(value, key), this.scope.locked(key));
    return (member, ...index) => callback(this.scope.locked(member), ...index);
  }

  /** A real map of the values' drafts, for the methods that read them all anyway. */
  drafted(): Callable {
    return this.isMap
      ? this.working.mapValues(this.showing((child: unknown) => child))
      : this.working;
  }

  /** An argument that is a key, or holds some. An iterator is read here, as it cannot be searched. */
  keysIn(name: string, argument: unknown): unknown {
    const isMany = /^(addAll|deleteAll|union|intersection|.*ifference|is[SD].*)$/.test(name);
    const isOpaque = isMany && isIterable(argument) && !('size' in Object(argument));
    return this.scope.snapshotOf(isOpaque ? [...argument] : argument);
  }

  ask(name: string, args: unknown[]): unknown {
    const { working, scope, isMap } = this;
    if (name === 'get') {
      const key = scope.snapshotOf(args[0]);
      const value = working.get(key, this);
      return value === this ? args[1] : this.child(value, key);
    }
    if (/^(forEach|some|every)$/.test(name)) return working[name](this.showing(args[0]));
    if (name === 'find') return this.item(working.find(this.showing(args[0])));
    if (name === 'toArray') return working.toArray().map((item) => this.item(item));
    if (name === 'reduce') {
      const [reducer, ...initial] = args as [Callback, unknown?];
      const step: Callback = (result, value, key) =>
        working.toObject
          ? reducer(result, value, scope.locked(key))
          : 'count' in working
            ? reducer(result, value, key)
            : reducer(result, value);
      const values = isMap ? this.drafted() : (this.ask('toArray', []) as Callable);
      return values.reduce(step, ...initial);
    }
    if (/^(toObject|toBuilder)$/.test(name)) return this.drafted()[name]();
    if (name === 'keys') return mapIterator(working.keys(), (key) => scope.locked(key));
    if (name === 'values' && isMap)
      return mapIterator(working.entries(), ([key, value]: unknown[]) => this.child(value, key));
    if (name === 'entries' && !isMap)
      return mapIterator(working.entries(), (pair: unknown[]) =>
        pair.map((part) => scope.locked(part)),
      );
    if (/^(values|entries|descending)$/.test(name))
      return mapIterator(working[name](), (item) => this.item(item));
    const answer = working[name](...args.map((argument) => this.keysIn(name, argument)));
    return /^(at|first|last|floor|ceiling|lower|higher)$/.test(name) ? this.item(answer) : answer;
  }

  become(name: string, args: unknown[]): void {
    const { working, scope, isMap } = this;
    const [first, second, third] = args as Callback[];
    const shown = this.showing(first);
    if (name === 'set') this.put(first, second);
    else if (name === 'update') this.put(first, second(this.ask('get', [first])));
    else if (name === 'merge') {
      for (const [key, value] of working.clear().merge(first, second)) {
        const meets = second !== undefined && this.ask('has', [key]);
        this.put(key, meets ? second(this.ask('get', [key]), value, key) : value);
      }
    } else if (name === 'insert' && isMap) {
      const key = scope.snapshotOf(second);
      this.working = working.insert(first, key, working.get(key));
      this.put(key, third);
    } else if (name === 'mapValues') {
      this.working = working.mapValues((old: unknown, key: unknown) =>
        this.stored(shown(old, key), key, old),
      );
    } else if (name === 'edit' || name === 'withComparator') {
      const drafted = this.drafted();
      const next = drafted[name](first);
      if (next !== drafted)
        [this.working, this.lineage, this.isNew] = [next, { drafts: new Map() }, true];
    } else if (name === 'sort') this.become('sortBy', [(child: unknown) => child, first]);
    else if (name === 'map')
      this.working = working.map((member: unknown) => scope.snapshotOf(shown(member)));
    else if (name === 'filter' || name === 'sortBy') this.working = working[name](shown, second);
    else this.working = working[name](...args.map((argument) => this.keysIn(name, argument)));
  }

  settle(settler: Settler): Callable | undefined {
    const { working } = this;
    let result = working;
    this.lineage.drafts.forEach((draft, key) => {
      const value = working.get(key);
      if (isObject(value))
        result = result.set(key, settler.settle(stateOf(draft)?.base === value ? draft : value));
    });
    return result === working && this.unchanged(result) ? undefined : result;
  }
}
