/* A path names a map's entry by its key, but a replica's copy of the key may not find the entry. */
import { isValueObject } from '../../core/equality.js';
import { isDate, isObject, isTypedArray } from '../../core/kinds.js';
import { ABSENT, type Container, contentsOf } from '../containers/container.js';
import { containerOf } from '../containers/container-of.js';
import { MAP, SET } from '../containers/natives.js';

/** A key with more parts is too large to be worth repeating in every path. */
const MAX_PARTS = 1000;

/** Whether a key can be a step of a path, which it can if a deep copy of it finds the entry. */
export function isAddressable(key: unknown, container: Container, holder: unknown): boolean {
  if (!isObject(key)) return typeof key !== 'function';
  if (container === MAP || container === SET) return false;
  let parts = 0;
  const copyOf = (value: unknown): unknown => {
    if (++parts > MAX_PARTS) throw new RangeError('Too many parts');
    const kind = containerOf(value);
    if (!kind) return copyOfLeaf(value, copyOf);
    const [children, keys] = contentsOf(kind, value);
    const copiedKeys = kind.shape === 'map' ? keys.map(copyOf) : keys;
    return kind.rebuild(value, children.map(copyOf), copiedKeys);
  };
  try {
    return container.get(holder, copyOf(key)) !== ABSENT;
  } catch {
    // The copy is too large, or lacks a #private field. Only a comparator is sure to compare
    // contents.
    return container.name.startsWith('Sorted');
  }
}

function copyOfLeaf(leaf: unknown, copyOf: (value: unknown) => unknown): unknown {
  if (!isObject(leaf)) return leaf;
  // Copying a value object would lose its #private fields. It is copied only if it holds an object,
  // which its `equals` may compare by identity.
  if (isValueObject(leaf) && !Object.values(leaf).some(isObject)) return leaf;
  if (isDate(leaf)) return new Date(leaf.getTime());
  if (isTypedArray(leaf)) return leaf.slice();
  const fields = Object.getOwnPropertyDescriptors(leaf);
  for (const field of Object.values(fields))
    if (field.enumerable && 'value' in field) field.value = copyOf(field.value);
  return Object.create(Object.getPrototypeOf(leaf), fields);
}
