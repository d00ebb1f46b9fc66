import { checkCount } from '../../core/checks.js';
import { repeat } from '../../collections/vector/rrb/build.js';
import { type Vector, vectorOf } from '../../collections/vector/vector.js';

/**
 * Returns an ordinary Vector that holds the value `count` times. O(log n) time and memory.
 * @example nCopies(3, 'a'); // => Vector ['a', 'a', 'a']
 */
export function nCopies<T>(count: number, value: T): Vector<T> {
  checkCount(count, 'the count');
  // Adding 0 turns -0 into 0.
  return vectorOf(repeat(count + 0, value));
}
