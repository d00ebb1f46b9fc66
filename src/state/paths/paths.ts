import { checkFunction, checkIndex, indexNamed, isIndex, wrongType } from '../../core/checks';
import { isPlainObject, isPropertyKey, kindOf } from '../../core/kinds';
import { describe } from '../../core/print';
import type { BaseMap } from '../../collections/keyed/base-map';
import { ABSENT } from '../../collections/keyed/table';
import type { Vector } from '../../collections/vector/vector';
import { nativeKindOf } from './native';
import type { Current, Found, Path, Removable, Steps, Stored } from './types';

/**
 * The value at a path through plain objects, arrays, Vectors and maps, or undefined if the path
 * breaks off. Only own keys count, and it reads those of any other object too. O(log n) a step.
 */
export function getIn<T, const P extends Steps>(root: T, path: Path<T, P>): Found<T, P>;
export function getIn(root: unknown, path: Steps): unknown {
  checkPath(path);
  let value = root;
  for (const key of path) value = read(value, key);
  return value;
}

/**
 * The root with a value at the path, or the root itself if it is there already. The last key may be
 * new to an object or a map; all else has to exist. Each step copies one object or array, or O(log
 * n) nodes.
 */
export function setIn<T, const P extends Steps>(
  root: T,
  path: Path<T, P>,
  value: NoInfer<Stored<T, P>>,
): T;
export function setIn(root: unknown, path: Steps, value: unknown): unknown {
  return rewrite(root, path, () => value);
}

/** Like `setIn`, with what the function makes of the value, which is undefined for a new key. */
export function updateIn<T, const P extends Steps>(
  root: T,
  path: Path<T, P>,
  change: NoInfer<(value: Current<T, P>) => Stored<T, P>>,
): T;
export function updateIn(root: unknown, path: Steps, change: (value: never) => unknown): unknown {
  checkFunction(change);
  return rewrite(root, path, (value) => change((value === ABSENT ? undefined : value) as never));
}

/** The root without the key or element at the path, or the root itself if there is none. */
export function deleteIn<T, const P extends Steps>(
  root: T,
  path: Path<T, P> & NoInfer<Removable<T, P>>,
): T;
export function deleteIn(root: unknown, path: Steps): unknown {
  const trail = trailOf(root, path);
  if (path.length === 0)
    throw new RangeError('Cannot delete at the empty path, which is the root itself');
  return trail.at(-1) === ABSENT ? root : rebuild(trail, path, ABSENT);
}

function checkPath(path: Steps): void {
  if (!Array.isArray(path)) throw wrongType('the path', 'an array', path);
}

/** One step of `getIn`, which finds nothing where a write would throw. */
function read(parent: unknown, key: unknown): unknown {
  if (Object(parent) !== parent) return undefined;
  const kind = kindOf(parent) ?? nativeKindOf(parent as object);
  if (kind === 'Vector' || kind === 'SortedList' || Array.isArray(parent)) {
    const index = toIndex(key);
    return isIndex(index, Infinity) ? (parent as Vector<unknown>).at(index) : undefined;
  }
  if (kind?.endsWith('Map')) {
    try {
      return (parent as Map<unknown, unknown>).get(key);
    } catch (error) {
      // A key that the map cannot compare or hash is not in it.
      if (error instanceof TypeError) return undefined;
      throw error;
    }
  }
  const fields = parent as Fields;
  return isPropertyKey(key) && Object.hasOwn(fields, key) ? fields[key] : undefined;
}

/** The index that a string such as '0' names. Any other key is left for the list to refuse. */
function toIndex(key: unknown): number {
  const index = typeof key === 'string' ? indexNamed(key) : -1;
  return index < 0 ? (key as number) : index;
}

/** The root, and then the value after each step: ABSENT from where the path breaks off. */
function trailOf(root: unknown, path: Steps): unknown[] {
  checkPath(path);
  const trail = [root];
  for (const [depth, key] of path.entries()) {
    const parent = trail[depth];
    const isDeadEnd = parent === ABSENT || Object(parent) !== parent;
    trail.push(
      isDeadEnd ? ABSENT : containerAt(trail, path, depth).get(parent as never, key as never),
    );
  }
  return trail;
}

function rewrite(root: unknown, path: Steps, change: (value: unknown) => unknown): unknown {
  const trail = trailOf(root, path);
  const old = trail.at(-1);
  if (old === ABSENT) {
    // The first step that failed says why, unless it is the last and only names a new key.
    const failed = trail.indexOf(ABSENT) - 1;
    containerAt(trail, path, failed).checkNewKey?.(trail[failed] as never, path[failed] as never);
    if (failed < path.length - 1) containerAt(trail, path, failed + 1);
  }
  const value = change(old);
  return Object.is(value, old) ? root : rebuild(trail, path, value);
}

function rebuild(trail: unknown[], path: Steps, value: unknown): unknown {
  for (let depth = path.length - 1; depth >= 0; depth--) {
    const container = containerAt(trail, path, depth);
    const [parent, key] = [trail[depth] as never, path[depth] as never];
    value = value === ABSENT ? container.delete(parent, key) : container.set(parent, key, value);
  }
  return value;
}

interface Container<C, K> {
  /** ABSENT if there is no such key. */
  get(container: C, key: K): unknown;
  set(container: C, key: K, value: unknown): C;
  delete(container: C, key: K): C;
  /** Throws, if the container takes no new keys. */
  checkNewKey?(container: C, key: K): void;
}

/** Lets a list take '0' for 0. */
function byIndex<C>(list: Required<Container<C, number>>): Container<C, unknown> {
  return {
    get: (container, key) => list.get(container, toIndex(key)),
    set: (container, key, value) => list.set(container, toIndex(key), value),
    delete: (container, key) => list.delete(container, toIndex(key)),
    checkNewKey: (container, key) => list.checkNewKey(container, toIndex(key)),
  };
}

const VECTOR = /*@__PURE__*/ byIndex<Vector<unknown>>({
  get: (vector, index) => (isIndex(index, vector.size) ? vector.get(index) : ABSENT),
  set: (vector, index, value) => vector.set(index, value),
  delete: (vector, index) => vector.deleteAt(index),
  checkNewKey: (vector, index) => checkIndex(index, vector.size),
});

const ARRAY = /*@__PURE__*/ byIndex<unknown[]>({
  get: (array, index) => (isIndex(index, array.length) ? array[index] : ABSENT),
  set(array, index, value) {
    const copy = [...array];
    copy[index] = value;
    return copy;
  },
  delete: (array, index) => array.toSpliced(index, 1),
  checkNewKey: (array, index) => checkIndex(index, array.length),
});

const MAP: Container<BaseMap<unknown, unknown>, unknown> = {
  get: (map, key) => map.get(key, ABSENT),
  set: (map, key, value) => map.set(key, value),
  delete: (map, key) => map.delete(key),
};

type Fields = Record<PropertyKey, unknown>;

// A computed key in a literal makes an own property, even when it is "__proto__".
const OBJECT: Container<Fields, PropertyKey> = {
  get(object, key) {
    if (!isPropertyKey(key))
      throw wrongType('a key of an object', 'a string, number or symbol', key);
    return Object.hasOwn(object, key) ? object[key] : ABSENT;
  },
  set: (object, key, value) => withPrototypeOf(object, { ...object, [key]: value }),
  delete(object, key) {
    const copy = { ...object };
    delete copy[key];
    return withPrototypeOf(object, copy);
  },
};

function withPrototypeOf(original: Fields, copy: Fields): Fields {
  return Object.getPrototypeOf(original) === null ? Object.setPrototypeOf(copy, null) : copy;
}

function containerAt(trail: unknown[], path: Steps, depth: number): Container<never, never> {
  const value = trail[depth] === ABSENT ? undefined : trail[depth];
  const kind = kindOf(value);
  const container =
    kind === 'Vector'
      ? VECTOR
      : kind?.endsWith('Map')
        ? MAP
        : Array.isArray(value)
          ? ARRAY
          : isPlainObject(value)
            ? OBJECT
            : undefined;
  if (container) return container as Container<never, never>;
  throw wrongType(
    `the value at ${describe(path.slice(0, depth))}`,
    'a plain object, an array, a Vector or a map',
    value,
  );
}
