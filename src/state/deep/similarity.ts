/* Quick guesses at which element of one list is which of another. A wrong one only makes for more changes. */
import { combineHashes, hash } from '../../core/hash.js';
import { isObject } from '../../core/kinds.js';
import { ABSENT, contentsOf } from '../containers/container.js';
import { containerOf } from '../containers/container-of.js';
import { hashLeaf, leavesEqual } from '../equality/leaves.js';

/** The most children that are read of one container. */
const FEW = 256;

/** A hash that agrees with deep equality, and reads a bounded part of the value however large that is. */
export function partialHash(value: unknown, budget: number = 4 * FEW): number {
  const container = containerOf(value);
  if (!container) return hashLeaf(value);
  const size = container.size(value);
  if (budget < 1 || (size > FEW && container.shape !== 'list')) return size;
  if (size > FEW) {
    const ends = [0, size - 1].map((index) => partialHash(container.get(value, index), budget / 8));
    return ends.reduce(combineHashes, size);
  }
  let running = size;
  container.forEach(value, (child, key) => {
    const entry = combineHashes(
      isObject(key) ? 0 : hash(key),
      partialHash(child, budget / (size + 1)),
    );
    running = (running + entry) | 0;
  });
  return running;
}

/** How much two elements have in common; 0 if one had better replace the other. */
export function resemblance(a: unknown, b: unknown): number {
  const container = containerOf(a);
  if (container !== containerOf(b)) return 0;
  if (!container) return Number(leavesEqual(a, b));
  const size = container.size(a);
  if (size > FEW || size < 2) return 1;
  const [children, keys] = contentsOf(container, a);
  return children.reduce<number>((sum, child, i) => {
    const other =
      isObject(keys[i]) || container.name.startsWith('Sorted') ? ABSENT : container.get(b, keys[i]);
    const kind = containerOf(child);
    if (other === ABSENT) return sum + (container.shape === 'fields' ? 0 : 1 / FEW);
    if (child === other || (!kind && leavesEqual(child, other))) return sum + 1;
    return kind && kind === containerOf(other) ? sum + 1 / 2 : sum;
  }, 0);
}
