/* Reading and writing nested values by path. A write copies only the containers along the path. */
import { checkFunction, checkIndex, indexNamed, wrongType } from '../../core/checks.js';
import { forked } from '../../core/drafted.js';
import { isPropertyKey } from '../../core/kinds.js';
import { describe } from '../../core/print.js';
import type { Vector } from '../../collections/vector/vector.js';
import { VECTOR } from '../containers/collections.js';
import { ABSENT, type Container, type Fields } from '../containers/container.js';
import { containerOf } from '../containers/container-of.js';
import { ARRAY, OBJECT } from '../containers/natives.js';
import type { CurrentAt, PathIn, RemovableAt, StorableAt, ValueAt } from './path-types.js';

// This is not imported, because a user's declarations can spell out only an unexported alias.
type Steps = readonly unknown[];

/**
 * Returns the value at a path, or undefined if a step finds nothing. The key for a set is a member.
 * Only own properties count, and those of class instances are read too. O(log n) per step.
 * @example getIn({ tags: Vector.of('a', 'b') }, ['tags', 1]); // => 'b'
 */
export function getIn<T, const P extends Steps>(root: T, path: PathIn<T, P>): ValueAt<T, P>;
/**
 * Returns the value at a path, or the fallback if a step finds nothing. The key for a set is a
 * member. Only own properties count, and those of class instances are read too. O(log n) per step.
 * @example getIn({ tags: Vector.of('a', 'b') }, ['tags', 5], 'none'); // => 'none'
 */
export function getIn<T, const P extends Steps, F>(
  root: T,
  path: PathIn<T, P>,
  fallback: F,
): ValueAt<T, P, F>;
export function getIn(root: unknown, path: Steps, fallback?: unknown): unknown {
  checkPath(path);
  let value = root;
  for (let i = 0; i < path.length && value !== ABSENT; i++) value = read(value, path[i]);
  return value === ABSENT ? fallback : value;
}

/**
 * Returns whether there is a value at the path, even `undefined`. O(log n) per step.
 * @example hasIn({ tags: Vector.of('a', 'b') }, ['tags', 5]); // => false
 */
export function hasIn<T, const P extends Steps>(root: T, path: PathIn<T, P>): boolean;
export function hasIn(root: unknown, path: Steps): boolean {
  return getIn(root, path, ABSENT) !== ABSENT;
}

/** Gives the container to store under `key`, which is `path[depth]` and holds nothing yet. */
type Create<P extends Steps> = (key: P[number], depth: number) => object;

/**
 * Returns a copy of the root with a value set at the path, or the root itself if that value is
 * there already. The last key may be new to an object or a map. Every other step has to exist,
 * unless `create` gives a container for each missing one. Each step costs O(log n) in a collection,
 * or one copy of a native container.
 * @example
 * setIn({ tags: Vector.of('a', 'b') }, ['tags', 1], 'c'); // => { tags: Vector ['a', 'c'] }
 */
export function setIn<T, const P extends Steps>(
  root: T,
  path: PathIn<T, P>,
  value: NoInfer<StorableAt<T, P>>,
  create?: NoInfer<Create<P>>,
): T;
export function setIn(root: unknown, path: Steps, value: unknown, create?: Create<Steps>): unknown {
  return replace(root, placeToWrite(root, path, create), value);
}

/**
 * Returns a copy of the root with `change(value)` at the path, where `create` gives a container for
 * each missing step. The value is undefined if the key is new. Each step costs O(log n) in a
 * collection, or one copy of a native container.
 * @example
 * const votes: Record<string, Record<string, number>> = {};
 * updateIn(votes, ['fig', 'up'], (n) => (n ?? 0) + 1, () => ({})); // => { fig: { up: 1 } }
 */
export function updateIn<T, const P extends Steps>(
  root: T,
  path: PathIn<T, P>,
  change: NoInfer<(value: ValueAt<T, P>) => StorableAt<T, P>>,
  create: NoInfer<Create<P>> | undefined,
): T;
/**
 * Returns a copy of the root with `change(value)` at the path, or the root itself if that changes
 * nothing. Only the last key may be new, and the value is then undefined. Each step costs O(log n)
 * in a collection, or one copy of a native container.
 * @example
 * updateIn({ ids: Vector.of(1, 2) }, ['ids', 0], (n) => n + 10); // => { ids: Vector [11, 2] }
 */
export function updateIn<T, const P extends Steps>(
  root: T,
  path: PathIn<T, P>,
  change: NoInfer<(value: CurrentAt<T, P>) => StorableAt<T, P>>,
): T;
export function updateIn(
  root: unknown,
  path: Steps,
  change: (value: never) => unknown,
  create?: Create<Steps>,
): unknown {
  checkFunction(change);
  const place = placeToWrite(root, path, create);
  const old = place ? place.child : root;
  return replace(root, place, change((old === ABSENT ? undefined : old) as never));
}

/**
 * Returns a copy of the root without the key, element or member at the path, or the root itself if
 * there is none. Each step costs O(log n) in a collection, or one copy of a native container.
 * @example deleteIn({ tags: Vector.of('a', 'b') }, ['tags', 0]); // => { tags: Vector ['b'] }
 */
export function deleteIn<T, const P extends Steps>(
  root: T,
  path: PathIn<T, P> & NoInfer<RemovableAt<T, P>>,
): T;
export function deleteIn(root: unknown, path: Steps): unknown {
  checkPath(path);
  if (path.length === 0)
    throw new RangeError('Cannot delete at the empty path, which is the root itself');
  const place = follow(root, path, path.length - 1);
  if (place?.depth !== path.length || place.child === ABSENT) return root;
  return rebuild(place.outer, place.container.delete(place.parent, place.key));
}

function checkPath(path: Steps): void {
  if (!Array.isArray(path)) throw wrongType('the path', 'an array', path);
}

/** A path also goes through an instance of a subclass of Array. */
function containerOnPath(value: unknown): Container | undefined {
  return Array.isArray(value) ? ARRAY : containerOf(value);
}

/** Converts a string such as '0' to an index for a list. The container checks any other key. */
function keyFor(container: Container, step: unknown): unknown {
  const index = container.shape === 'list' && typeof step === 'string' ? indexNamed(step) : -1;
  return index < 0 ? step : index;
}

/** One step of `getIn`, which gives ABSENT where a write would throw. */
function read(parent: unknown, step: unknown): unknown {
  const container = containerOnPath(parent);
  if (!container)
    return isPrimitive(parent) ? ABSENT : OBJECT.get(parent as Fields, step as PropertyKey);
  try {
    return container.get(parent, keyFor(container, step));
  } catch (error) {
    // A key that a map or set cannot compare or hash is not in it.
    if (container.shape !== 'fields' && error instanceof TypeError) return ABSENT;
    throw error;
  }
}

function isPrimitive(value: unknown): boolean {
  return Object(value) !== value;
}

/** The result of one step along a path. `outer` links to the step before it. */
interface Place {
  readonly outer: Place | undefined;
  readonly depth: number;
  readonly container: Container;
  readonly parent: unknown;
  readonly key: unknown;
  readonly child: unknown;
}

/**
 * Follows the path until it ends or meets a missing child or a primitive, giving the last step.
 * @param deletesAt The depth at which a set or a SortedList is allowed, for a deletion.
 */
function follow(root: unknown, path: Steps, deletesAt: number): Place | undefined {
  let place: Place | undefined;
  let parent = root;
  for (let depth = 0; depth < path.length && parent !== ABSENT; depth++) {
    const container = containerOnPath(parent);
    if (!container && isPrimitive(parent)) break;
    if (!container || (container.placesByValue && depth !== deletesAt))
      throw notWritable(path, depth, parent);
    place = placeIn(container, parent, path, place);
    parent = place.child;
  }
  return place;
}

/** Takes the step of the path that comes after `outer`. */
function placeIn(container: Container, parent: unknown, path: Steps, outer?: Place): Place {
  const depth = outer ? outer.depth : 0;
  const key = keyFor(container, path[depth]);
  if (container.shape === 'fields' && !isPropertyKey(key))
    throw wrongType('a key of an object', 'a string, number or symbol', key);
  return { outer, depth: depth + 1, container, parent, key, child: container.get(parent, key) };
}

/** The last step, or undefined for an empty path. Only `create` allows a new index or parent. */
function placeToWrite(root: unknown, path: Steps, create?: Create<Steps>): Place | undefined {
  checkPath(path);
  if (create !== undefined) checkFunction(create, 'create');
  let place = follow(root, path, -1);
  if (create && place) place = extended(place, path, create);
  else if (place?.child === ABSENT && place.container.shape === 'list')
    checkIndex(place.key as number, place.container.size(place.parent));
  const reached = place ? place.child : root;
  const depth = place ? place.depth : 0;
  if (depth < path.length) throw notWritable(path, depth, reached === ABSENT ? undefined : reached);
  return place;
}

/** Continues along the path, calling `create` wherever a child is missing or `undefined`. */
function extended(place: Place, path: Steps, create: Create<Steps>): Place {
  for (;;) {
    if (place.child === ABSENT && place.container.shape === 'list') place = atEndOfList(place);
    const { depth, child } = place;
    if (depth === path.length) return place;
    const isMissing = child === ABSENT || child === undefined;
    const parent = isMissing ? create(path[depth - 1], depth - 1) : child;
    const container = containerOnPath(parent);
    if (!container || container.placesByValue) throw notWritable(path, depth, parent);
    place = placeIn(container, parent, path, place);
  }
}

/** Lets a write append to an array or a Vector. Otherwise a newly created one could not be set. */
function atEndOfList(place: Place): Place {
  const { container, parent, key } = place;
  const size = container.size(parent);
  checkIndex(key as number, size, container === ARRAY || container === VECTOR ? size + 1 : size);
  if (container === ARRAY) return place;
  const set = (vector: unknown, _: unknown, child: unknown): unknown =>
    forked(vector as Vector<unknown>).push(child);
  return { ...place, container: { ...container, set } };
}

function replace(root: unknown, place: Place | undefined, value: unknown): unknown {
  return place && Object.is(value, place.child) && isStored(place) ? root : rebuild(place, value);
}

/** False if a container on the path came from `create`, and so still has to be stored. */
function isStored(place: Place): boolean {
  for (; place.outer; place = place.outer) if (place.outer.child !== place.parent) return false;
  return true;
}

function rebuild(place: Place | undefined, value: unknown): unknown {
  for (; place; place = place.outer) value = place.container.set(place.parent, place.key, value);
  return value;
}

function notWritable(path: Steps, depth: number, value: unknown): TypeError {
  const subject = `the value at ${describe(path.slice(0, depth))}`;
  return wrongType(subject, 'a plain object, an array, a Vector or a map', value);
}
