import { isObject } from '../../core/kinds.js';
import { ABSENT, contentsOf } from '../containers/container.js';
import { containerOf } from '../containers/container-of.js';
import { MAX_READ } from '../equality/deep-hash.js';
import { haveSameKeyRule } from '../equality/key-rule.js';
import { leavesEqual } from '../equality/leaves.js';

/**
 * A quick estimate of how many children two rows have in common. An equal child counts 1, and a
 * nested container of the same kind counts a half. At 0, replacing the row beats editing it.
 */
export function similarity(a: unknown, b: unknown): number {
  const container = containerOf(a);
  if (container !== containerOf(b)) return 0;
  if (!container) return Number(leavesEqual(a, b));
  if (!haveSameKeyRule(a, b)) return 0;
  const size = container.size(a);
  if (size > MAX_READ || size < 2) return 1;
  // A comparator may throw for the other row's keys, and hashing an object key may be slow.
  const isSorted = container.name.startsWith('Sorted');
  const [children, keys] = contentsOf(container, a);
  return children.reduce<number>((sum, child, i) => {
    const other = isSorted || isObject(keys[i]) ? ABSENT : container.get(b, keys[i]);
    if (other === ABSENT) return sum + (container.shape === 'fields' ? 0 : 1 / MAX_READ);
    const kind = containerOf(child);
    if (child === other || (!kind && leavesEqual(child, other))) return sum + 1;
    return kind && kind === containerOf(other) ? sum + 1 / 2 : sum;
  }, 0);
}
