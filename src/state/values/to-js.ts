/* Deep conversion to native types, with a limit on how often shared collections are duplicated. */
import { checkAllocation } from '../../core/checks.js';
import { guardStack } from '../../core/depth.js';
import { isCollection, isObject, isPropertyKey } from '../../core/kinds.js';
import { hasOwn } from '../../core/portable.js';
import { ORDERED_MAP } from '../containers/collections.js';
import { type Container, contentsOf, type Fields, pairsOf } from '../containers/container.js';
import { containerOf } from '../containers/container-of.js';
import { setField } from '../containers/natives.js';
import { type Via, Walk } from '../containers/walk.js';
import type { ToJS } from './conversion-types.js';

/** `toJS` may always duplicate this many values. A higher limit would use more memory. */
const MAX_REPEATED = 10_000_000;

/**
 * The first attempt gives up after duplicating this many values, and the total is counted first. A
 * higher number wastes more work on that attempt; a lower one makes more values take extra passes.
 */
const REPEATED_BEFORE_COUNTING = 200_000;

/** An empty array, object or Map takes the memory of about this many values. */
const CONTAINER_COST = 10;

/**
 * Returns a deep copy in native types. A Vector or SortedList becomes an array, an OrderedMap a
 * plain object (or a Map, if its keys are not distinct property keys), and any other map or set a
 * Map or Set. An instance of any other class is kept. A collection that occurs in several places is
 * copied for each of them, unless that would duplicate over ten million values. O(n).
 * @example
 * toJS({ ids: Vector.of(1), tags: HashSet.of('a') }); // => { ids: [ 1 ], tags: Set(1) { 'a' } }
 */
export function toJS<T>(value: T): ToJS<T> {
  if (!isObject(value)) return value as ToJS<T>;
  const copy = (): unknown => copyInFull(value, REPEATED_BEFORE_COUNTING) ?? copyRepetitive(value);
  return guardStack(copy) as ToJS<T>;
}

/** Copies each occurrence. Gives undefined past `limit` duplicated values or the depth limit. */
function copyInFull(root: object, limit: number): unknown {
  try {
    return new Copier(false, limit).copy(root);
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

/** Converts each collection once, then copies each occurrence if that turns out affordable. */
function copyRepetitive(root: object): unknown {
  const copier = new Copier(true, Infinity);
  const shared = copier.copy(root);
  const { visited, repeated } = copier;
  // A large input may grow by a factor of 20, which keeps the memory used proportional to it.
  const isAffordable = repeated > 0 && repeated <= Math.max(MAX_REPEATED, 20 * visited);
  return (isAffordable && copyInFull(root, Infinity)) || shared;
}

/** One pass of the conversion. A native object that occurs twice always becomes a single copy. */
class Copier {
  /** The number of values read so far. */
  visited: number = 0;
  /** How many more values it would take to copy every occurrence of each collection. */
  repeated: number = 0;
  /** The size of a full copy so far. A native object is copied once, so its size is taken out. */
  #cost: number = 0;
  /** How many more duplicated values this pass may notice before it throws. */
  #allowance: number;
  readonly #sharesCollections: boolean;
  readonly #walk = new Walk<{ result: unknown; cost: number }>('convert');

  constructor(sharesCollections: boolean, allowance: number) {
    this.#sharesCollections = sharesCollections;
    this.#allowance = allowance;
  }

  copy(value: unknown, step?: unknown, via?: Via): unknown {
    const container = containerOf(value);
    if (!container) return value;
    const object = value as object;
    const walk = this.#walk;
    const known = walk.recall(object);
    const isNative = !isCollection(object);
    const size = known && isNative ? 0 : container.size(object);
    const staysShared = isNative || (this.#sharesCollections && size > 0);
    if (known && staysShared) {
      this.repeated += known.cost;
      this.#cost += known.cost;
      return known.result;
    }
    const costBefore = this.#cost;
    this.#spend(size, known !== undefined);
    walk.enter(step, via);
    walk.descend(object);
    const result =
      container.shape === 'list'
        ? this.#copyElements(elementsOf(object))
        : (this.#toObject(container, object) ?? this.#toMapOrSet(container, object));
    walk.ascend();
    if (isNative) this.#cost = costBefore;
    // A shared copy must always be memoized. For the rest, a sample is enough to detect repetition.
    const work = staysShared ? Infinity : size;
    if (work > 0) walk.remember(object, { result, cost: this.#cost - costBefore }, work);
    return walk.leave(result);
  }

  #spend(size: number, isRepeated: boolean): void {
    checkAllocation(size);
    this.visited += size;
    this.#cost += CONTAINER_COST + size;
    if (isRepeated && (this.#allowance -= CONTAINER_COST + size) < 0)
      throw new RangeError('Too repetitive');
  }

  #copyElements(array: unknown[]): unknown[] {
    for (let i = 0; i < array.length; i++)
      if (isObject(array[i])) array[i] = this.copy(array[i], i);
    return array;
  }

  /** Gives undefined unless the keys are distinct property keys. `1` and `'1'` are not distinct. */
  #toObject(container: Container, parent: object): Fields | undefined {
    if (container.shape !== 'fields' && container !== ORDERED_MAP) return undefined;
    const object: Fields = {};
    const nested: PropertyKey[] = [];
    let fits = true;
    let hasNumbers = false;
    container.forEach(parent, (child, key) => {
      hasNumbers ||= typeof key === 'number';
      if (!isPropertyKey(key) || (hasNumbers && hasOwn(object, key))) fits = false;
      else if (fits) {
        setField(object, key, child);
        if (isObject(child)) nested.push(key);
      }
    });
    if (!fits) return undefined;
    const via = container.shape === 'map' ? 'value' : 'field';
    for (let i = 0; i < nested.length; i++)
      object[nested[i]] = this.copy(object[nested[i]], nested[i], via);
    return object;
  }

  #toMapOrSet(container: Container, parent: object): unknown {
    const isMap = container.shape === 'map';
    const [children, keys] = contentsOf(container, parent);
    for (let i = 0; i < keys.length; i++) {
      const key = keys[i];
      keys[i] = this.copy(key, i, isMap ? 'key' : 'field');
      if (isMap) children[i] = this.copy(children[i], key, 'value');
    }
    return isMap ? new Map(pairsOf(keys, children)) : new Set(keys);
  }
}

function elementsOf(list: object): unknown[] {
  if (isCollection(list)) return list.toArray();
  return Array.isArray(list) ? list.slice() : [...(list as Iterable<unknown>)];
}
