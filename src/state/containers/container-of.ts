/* Finds the Container that can read and rewrite a given value. */
import { isCollection, isObject, isPlainObject, tagOf } from '../../core/kinds.js';
import { collectionNamed } from './collections.js';
import { type Container, OWN_CONTAINER } from './container.js';
import { ARRAY, MAP, OBJECT, SET } from './natives.js';

/**
 * The Container of a value, or undefined for a leaf. An array, Map or Set may come from any realm,
 * or be a view, but an instance of a subclass is a leaf. O(1).
 */
export function containerOf(value: unknown): Container | undefined {
  if (!isObject(value)) return undefined;
  if (isCollection(value)) return collectionNamed(value[Symbol.toStringTag]);
  const prototype: object | null = Object.getPrototypeOf(value);
  if (prototype === Object.prototype) return OBJECT;
  if (prototype === Array.prototype && Array.isArray(value)) return ARRAY;
  if (isPlainObject(value)) return OBJECT;
  return (value[OWN_CONTAINER] as Container | undefined) ?? nativeContainerOf(value, prototype!);
}

function nativeContainerOf(object: object, prototype: object): Container | undefined {
  const name = prototype.constructor?.name;
  const container = name === 'Array' ? ARRAY : name === 'Map' ? MAP : name === 'Set' ? SET : null;
  return container && tagOf(object) === name ? container : undefined;
}
