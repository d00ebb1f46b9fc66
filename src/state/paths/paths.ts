import { checkFunction, checkIndex, indexNamed, wrongType } from '../../core/checks';
import { isPropertyKey } from '../../core/kinds';
import { describe } from '../../core/print';
import { ABSENT, type Container, type Fields } from '../containers/container';
import { containerOf } from '../containers/container-of';
import { ARRAY, MAP, OBJECT } from '../containers/natives';
import type { Current, Found, Path, Removable, Steps, Stored } from './types';

/**
 * The value at a path through plain objects, arrays, Vectors and maps, or undefined if the path
 * breaks off. Only own keys count, and it reads those of any other object too. O(log n) a step.
 */
export function getIn<T, const P extends Steps>(root: T, path: Path<T, P>): Found<T, P>;
export function getIn(root: unknown, path: Steps): unknown {
  checkPath(path);
  let value = root;
  for (let i = 0; i < path.length && value !== ABSENT; i++) value = read(value, path[i]);
  return value === ABSENT ? undefined : value;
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
  return replace(root, placeToWrite(root, path), value);
}

/** Like `setIn`, with what the function makes of the value, which is undefined for a new key. */
export function updateIn<T, const P extends Steps>(
  root: T,
  path: Path<T, P>,
  change: NoInfer<(value: Current<T, P>) => Stored<T, P>>,
): T;
export function updateIn(root: unknown, path: Steps, change: (value: never) => unknown): unknown {
  checkFunction(change);
  const place = placeToWrite(root, path);
  const old = place ? place.child : root;
  return replace(root, place, change((old === ABSENT ? undefined : old) as never));
}

/** The root without the key or element at the path, or the root itself if there is none. */
export function deleteIn<T, const P extends Steps>(
  root: T,
  path: Path<T, P> & NoInfer<Removable<T, P>>,
): T;
export function deleteIn(root: unknown, path: Steps): unknown {
  checkPath(path);
  if (path.length === 0)
    throw new RangeError('Cannot delete at the empty path, which is the root itself');
  const place = follow(root, path);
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

/** A list takes '0' for 0. Any other key is left for the container to refuse. */
function keyFor(container: Container, step: unknown): unknown {
  const index = container.shape === 'list' && typeof step === 'string' ? indexNamed(step) : -1;
  return index < 0 ? step : index;
}

/** One step of `getIn`, which gives ABSENT where a write would throw. */
function read(parent: unknown, step: unknown): unknown {
  const container = containerOnPath(parent);
  if (!container || container.shape === 'set')
    return isPrimitive(parent) ? ABSENT : OBJECT.get(parent as Fields, step as PropertyKey);
  try {
    return container.get(parent, keyFor(container, step));
  } catch (error) {
    // A key that a map cannot compare or hash is not in it.
    if (container.shape === 'map' && error instanceof TypeError) return ABSENT;
    throw error;
  }
}

function isPrimitive(value: unknown): boolean {
  return Object(value) !== value;
}

/** Where a step has led, linked to the steps before it. */
interface Place {
  readonly outer: Place | undefined;
  readonly depth: number;
  readonly container: Container;
  readonly parent: unknown;
  readonly key: unknown;
  readonly child: unknown;
}

/** The last place that the path reaches before a missing child or a primitive ends it. */
function follow(root: unknown, path: Steps): Place | undefined {
  let place: Place | undefined;
  let parent = root;
  for (let depth = 0; depth < path.length && parent !== ABSENT; depth++) {
    const container = containerOnPath(parent);
    if (!container && isPrimitive(parent)) break;
    if (!container || container.placesByValue || container === MAP)
      throw notWritable(path, depth, parent);
    const key = keyFor(container, path[depth]);
    if (container.shape === 'fields' && !isPropertyKey(key))
      throw wrongType('a key of an object', 'a string, number or symbol', key);
    const child = container.get(parent, key);
    place = { outer: place, depth: depth + 1, container, parent, key, child };
    parent = child;
  }
  return place;
}

/** The end of the path, or undefined for the empty one. Only the last key may be new, and no index. */
function placeToWrite(root: unknown, path: Steps): Place | undefined {
  checkPath(path);
  const place = follow(root, path);
  const reached = place ? place.child : root;
  if (reached === ABSENT && place?.container.shape === 'list')
    checkIndex(place.key as number, place.container.size(place.parent));
  const depth = place ? place.depth : 0;
  if (depth < path.length) throw notWritable(path, depth, reached === ABSENT ? undefined : reached);
  return place;
}

function replace(root: unknown, place: Place | undefined, value: unknown): unknown {
  return place && Object.is(value, place.child) ? root : rebuild(place, value);
}

function rebuild(place: Place | undefined, value: unknown): unknown {
  for (; place; place = place.outer) value = place.container.set(place.parent, place.key, value);
  return value;
}

function notWritable(path: Steps, depth: number, value: unknown): TypeError {
  return wrongType(
    `the value at ${describe(path.slice(0, depth))}`,
    'a plain object, an array, a Vector or a map',
    value,
  );
}
