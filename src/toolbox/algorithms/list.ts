/* The list argument that the algorithms accept, with its check and its conversion. */
import { wrongType } from '../../core/checks.js';
import { isTypedArray, isVector } from '../../core/kinds.js';
import { Vector } from '../../collections/vector/vector.js';

/** A Vector, an array or a typed array. */
export type List<T> = Vector<T> | (ArrayLike<T> & Iterable<T>);

export function checkList<T>(list: List<T>, name: string = 'the list'): List<T> {
  if (isVector(list) || Array.isArray(list) || isTypedArray(list)) return list;
  throw wrongType(name, 'a Vector, an array or a typed array', list);
}

/** Returns a Vector as it is, in O(1), and copies any other list. */
export function toVector<T>(list: List<T>, name?: string): Vector<T> {
  return Vector.from(checkList(list, name));
}
