/* The Containers of plain objects, arrays, Maps and Sets. Each write makes a shallow copy. */
import { isIndex } from '../../core/checks.js';
import { isPropertyKey } from '../../core/kinds.js';
import { hasOwn, toSpliced } from '../../core/portable.js';
import { ABSENT, type Container, type Fields, pairsOf } from './container.js';

export const OBJECT: Container<Fields, PropertyKey> = /*@__PURE__*/ Object.freeze<typeof OBJECT>({
  name: 'Object',
  shape: 'fields',
  ordered: false,
  placesByValue: false,
  size: (object) => fieldNamesOf(object).length,
  get: (object, key) => (isPropertyKey(key) && hasOwn(object, key) ? object[key] : ABSENT),
  set(object, key, child) {
    const copy = copyOf(object);
    setField(copy, key, child);
    return copy;
  },
  delete(object, key) {
    const copy = copyOf(object);
    delete copy[key];
    return copy;
  },
  forEach(object, visit) {
    for (const key of fieldNamesOf(object)) visit(object[key], key);
  },
  rebuild: (model, children, keys) =>
    withPrototypeOf(model, Object.fromEntries(pairsOf(keys, children))),
});

export const ARRAY: Container<unknown[], number> = /*@__PURE__*/ Object.freeze<typeof ARRAY>({
  name: 'Array',
  shape: 'list',
  ordered: true,
  placesByValue: false,
  size: (array) => array.length,
  get: (array, index) => (isIndex(index, array.length) ? array[index] : ABSENT),
  set(array, index, child) {
    const copy = [...array];
    copy[index] = child;
    return copy;
  },
  delete: (array, index) => toSpliced(array, index, 1),
  forEach(array, visit) {
    for (let i = 0; i < array.length; i++) visit(array[i], i);
  },
  rebuild: (_, children) => [...children],
});

export const MAP: Container<Map<unknown, unknown>> = /*@__PURE__*/ Object.freeze<typeof MAP>({
  name: 'Map',
  shape: 'map',
  ordered: true,
  placesByValue: false,
  size: (map) => map.size,
  get: (map, key) => (map.has(key) ? map.get(key) : ABSENT),
  set: (map, key, child) => new Map(map).set(key, child),
  delete: (map, key) => without(new Map(map), key),
  forEach: (map, visit) => map.forEach((child, key) => visit(child, key)),
  rebuild: (_, children, keys) => new Map(pairsOf(keys, children)),
});

export const SET: Container<Set<unknown>> = /*@__PURE__*/ Object.freeze<typeof SET>({
  name: 'Set',
  shape: 'set',
  ordered: true,
  placesByValue: true,
  size: (set) => set.size,
  get: (set, member) => (set.has(member) ? member : ABSENT),
  set: (set, member, child) => without(new Set(set), member).add(child),
  delete: (set, member) => without(new Set(set), member),
  forEach: (set, visit) => set.forEach((member) => visit(member, member)),
  rebuild: (_, children) => new Set(children),
});

/** The symbols that a spread would copy. */
export function symbolKeysOf(object: object): symbol[] {
  const symbols = Object.getOwnPropertySymbols(object);
  return symbols.length === 0
    ? symbols
    : symbols.filter((key) => Object.prototype.propertyIsEnumerable.call(object, key));
}

export function fieldNamesOf(object: object): PropertyKey[] {
  const symbols = symbolKeysOf(object);
  return symbols.length === 0 ? Object.keys(object) : [...Object.keys(object), ...symbols];
}

/** Sets an own field, even if its name is `__proto__` or that of a read-only inherited property. */
export function setField(object: Fields, key: PropertyKey, value: unknown): void {
  try {
    if (key !== '__proto__') return void (object[key] = value);
  } catch {
    // Where Object.prototype is frozen, a name such as `toString` cannot be assigned.
  }
  const field = { value, writable: true, enumerable: true, configurable: true };
  Object.defineProperty(object, key, field);
}

export function copyOf(object: Fields): Fields {
  return withPrototypeOf(object, { ...object });
}

function withPrototypeOf(model: Fields, object: Fields): Fields {
  return Object.getPrototypeOf(model) === null ? Object.setPrototypeOf(object, null) : object;
}

function without<C extends { delete(key: unknown): boolean }>(copy: C, key: unknown): C {
  copy.delete(key);
  return copy;
}
