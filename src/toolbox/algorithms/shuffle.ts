import { checkNumber, isIndex, wrongType } from '../../core/checks.js';
import { describe } from '../../core/print.js';
import { overwrite } from '../../collections/vector/rrb/update.js';
import { derive, treeOf, type Vector } from '../../collections/vector/vector.js';
import { type List, toVector } from './list.js';
import type { Random } from './random.js';

/**
 * Returns a Vector of the elements in a uniformly random order, by the Fisher-Yates shuffle. With a
 * `seededRandom` it is the order that Java's `Collections.shuffle` gives. O(n).
 * @param random A {@link Random}, or a function like `Math.random`, which is the default.
 * @example shuffle([1, 2, 3, 4, 5], seededRandom(42)); // => Vector [2, 3, 4, 5, 1]
 */
export function shuffle<T>(
  list: List<T>,
  random: Random | (() => number) = Math.random,
): Vector<T> {
  if (typeof random !== 'function' && typeof random?.nextInt !== 'function') {
    throw wrongType('random', 'a function or an object with nextInt(bound)', random);
  }
  const vector = toVector(list);
  const values = vector.toArray();
  for (let left = values.length; left > 1; left--) {
    const drawn = typeof random === 'function' ? random() : random.nextInt(left);
    const pick =
      typeof random === 'function' ? Math.floor(checkNumber(drawn, 'random()') * left) : drawn;
    if (!isIndex(pick, left)) {
      throw new RangeError(`Random value ${describe(drawn)} is out of range for ${left} elements`);
    }
    const picked = values[pick];
    values[pick] = values[left - 1];
    values[left - 1] = picked;
  }
  return derive(vector, overwrite(treeOf(vector), values));
}
