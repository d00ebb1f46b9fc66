import { wrongType } from '../../core/checks.js';
import { isTypedArray, isVector } from '../../core/kinds.js';
import { Vector } from '../../collections/vector/vector.js';

/** A Vector, an array or a typed array. */
export type List<T> = Vector<T> | (ArrayLike<T> & Iterable<T>);

export function checkList<T>(list: List<T>, name: string = 'the list'): List<T> {
  if (isVector(list) || Array.isArray(list) || isTypedArray(list)) return list;
  throw wrongType(name, 'a Vector, an array or a typed array', list);
}

/** O(1) for a Vector, and a copy for anything else. */
export function toVector<T>(list: List<T>, name?: string): Vector<T> {
  return Vector.from(checkList(list, name));
}
