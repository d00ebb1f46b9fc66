/*
 * Freezes a value at every depth. It first finds all that is to be frozen, with a worklist, so that
 * no depth overflows the stack and a value that it refuses is left as it was.
 */
import { draftedOf } from '../../core/drafted.js';
import { UnsupportedOperationError } from '../../core/errors.js';
import { INTERNAL } from '../../core/internal.js';
import { isCollection, isNative, isObject } from '../../core/kinds.js';
import type { Subtree } from '../../core/new-entries.js';
import { tableOfMap } from '../../collections/keyed/base-map.js';
import { tableOfSet } from '../../collections/keyed/base-set.js';
import { SortedList } from '../../collections/sorted/sorted-list.js';
import { subtreesOf } from '../../collections/vector/rrb/subtrees.js';
import { treeOf, Vector } from '../../collections/vector/vector.js';
import { isLiveView } from '../../toolbox/shared/view.js';
import { containerOf } from '../containers/container-of.js';
import { ARRAY, OBJECT } from '../containers/natives.js';
import { isHistory } from '../containers/timeline.js';
import { immerStateOf } from '../drafts/immer.js';
import type { DeepReadonly } from './deep-readonly.js';

/**
 * The values and tree nodes in which all is frozen already. `Object.isFrozen` cannot tell that, as
 * it looks at one level. Skipping the nodes makes a later version cost only what it does not share.
 */
const finished = /*@__PURE__*/ new WeakSet<object>();

/** The methods that write to a native object's internal state, which `Object.freeze` leaves open. */
const WRITERS = {
  Map: /^(set|delete|clear|getOrInsert.*)$/,
  Set: /^(add|delete|clear)$/,
  Date: /^set/,
};

type NativeName = keyof typeof WRITERS;

/**
 * Freezes a value in place, with all the plain objects, arrays, collections, histories, Maps, Sets
 * and Dates in it, and returns it. It does not freeze or enter a typed array, a class instance, a
 * function, a builder or a view, and it calls no getter. O(n), and O(changes × log n) for a later
 * version of a collection that it has frozen.
 * @throws TypeError if the value holds a draft. Nothing is frozen then.
 * @example deepFreeze(Vector.of({ n: 1 })).every(Object.isFrozen); // => true
 */
export function deepFreeze<T>(value: T): DeepReadonly<T> {
  const search = new Search();
  try {
    search.run(value);
    for (const [object, name] of search.natives) hideWriters(object, name);
    for (const object of search.objects) Object.freeze(object);
  } catch (error) {
    for (const part of [...search.objects, ...search.nodes]) finished.delete(part);
    throw error;
  }
  return value as DeepReadonly<T>;
}

/** Finds what is to be frozen. It marks each part as `finished` at once, which also ends a cycle. */
class Search {
  readonly objects: object[] = [];
  readonly natives: [object: object, name: NativeName][] = [];
  readonly nodes: object[] = [];
  private readonly pending: object[] = [];

  run(root: unknown): void {
    this.add(root);
    for (let value; (value = this.pending.pop());) if (!finished.has(value)) this.enter(value);
  }

  private add(value: unknown): void {
    if (isObject(value)) this.pending.push(value);
  }

  private enter(value: object): void {
    if (draftedOf(value) || immerStateOf(value))
      throw new TypeError('Cannot freeze a draft. Freeze what the recipe gives, or current(draft)');
    const container = containerOf(value);
    if (isCollection(value)) this.addContents(value);
    else if (isHistory(container)) this.add(container.timelineOf(value).versions);
    else if (container === OBJECT || (container === ARRAY && !isLiveView(value)))
      this.addFields(value);
    else if (!this.addNative(value)) return;
    finished.add(value);
    this.objects.push(value);
  }

  private addFields(object: object): void {
    for (const key of Reflect.ownKeys(object))
      this.add(Reflect.getOwnPropertyDescriptor(object, key)?.value);
  }

  /** Returns false if the value is not a native Map, Set or Date. */
  private addNative(value: object): boolean {
    const name = (Object.keys(WRITERS) as NativeName[]).find((each) => isNative(value, each));
    if (!name) return false;
    this.natives.push([value, name]);
    this.addFields(value);
    if (name !== 'Date') this.addEntries(value);
    return true;
  }

  private addEntries(value: object): void {
    containerOf(value)!.forEach(value, (child, key) => {
      this.add(key);
      this.add(child);
    });
  }

  private addContents(collection: object): void {
    const subtrees = rootsOf(collection);
    if (!subtrees) return this.addEntries(collection);
    const entries: Parameters<Subtree['open']>[1] = [];
    for (let subtree; (subtree = subtrees.pop()); entries.length = 0) {
      if (finished.has(subtree.node)) continue;
      finished.add(subtree.node);
      this.nodes.push(subtree.node);
      subtree.open(subtrees, entries);
      for (const [key, value] of entries) {
        this.add(key);
        this.add(value);
      }
    }
  }
}

/** Gives undefined for a collection of another copy of the library, whose nodes are out of reach. */
function rootsOf(collection: object): Subtree[] | undefined {
  if (collection instanceof Vector) return subtreesOf(treeOf(collection));
  const table =
    collection instanceof SortedList
      ? SortedList.unwrap(INTERNAL, collection)
      : (tableOfMap(collection) ?? tableOfSet(collection));
  return table && [table.subtree()];
}

/** An object that was frozen before takes no new property, so its methods cannot be hidden. */
function hideWriters(object: object, name: NativeName): void {
  for (const method of Object.getOwnPropertyNames(Object.getPrototypeOf(object))) {
    if (!WRITERS[name].test(method)) continue;
    const refuse = (): never => {
      throw new UnsupportedOperationError(`Cannot call ${method} on a frozen ${name}`);
    };
    Reflect.defineProperty(object, method, { value: refuse });
  }
}
