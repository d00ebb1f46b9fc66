import { checkCount } from '../../core/checks';
import { repeat } from '../../collections/vector/rrb/build';
import { type Vector, vectorOf } from '../../collections/vector/vector';

/** An ordinary Vector of `count` times the value, in O(log n) time and memory. */
export function nCopies<T>(count: number, value: T): Vector<T> {
  checkCount(count, 'the count');
  // Adding 0 turns -0 into 0.
  return vectorOf(repeat(count + 0, value));
}
