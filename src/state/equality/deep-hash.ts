/* Hashes that agree with deep equality. They are valid only while the values are not mutated. */
import { undrafted } from '../../core/drafted.js';
import { combineHashes, hash } from '../../core/hash.js';
import { isObject } from '../../core/kinds.js';
import { contentsOf } from '../containers/container.js';
import { containerOf } from '../containers/container-of.js';
import { type Via, Walk } from '../containers/walk.js';
import { hashLeaf } from './leaves.js';

/** Hashes all of a value. O(n), however often a part is shared. */
export class DeepHasher {
  readonly #walk: Walk<number>;

  /** @param outer The walk that has reached the values' parent, from which error paths go on. */
  constructor(outer: Walk) {
    this.#walk = outer.branch();
  }

  of(value: unknown, step?: unknown, via?: Via): number {
    value = undrafted(value);
    const container = containerOf(value);
    if (!container) return hashLeaf(value);
    const walk = this.#walk;
    const known = walk.recall(value as object);
    if (known !== undefined) return known;
    walk.enter(step, via);
    walk.descend(value as object);
    const [children, keys] = contentsOf(container, value);
    const hasKeys = container.shape === 'fields' || container.shape === 'map';
    const childVia = container.shape === 'map' ? 'value' : 'field';
    let running = hash(container.name);
    for (let i = 0; i < children.length; i++) {
      const child = this.of(children[i], container.shape === 'set' ? i : keys[i], childVia);
      const entry = combineHashes(hasKeys ? this.of(keys[i], i, 'key') : 1, child);
      running = container.ordered ? combineHashes(running, entry) : (running + entry) | 0;
    }
    walk.ascend();
    return walk.leave(walk.remember(value as object, running, children.length + 1));
  }
}

/** A larger container is not read in full. A higher limit tells more rows apart, but reads more. */
export const MAX_READ = 256;

/**
 * Hashes a part of a value that is bounded however large the value is. O(1).
 * @param skipped Receives each container that has more than MAX_READ children.
 */
export function partialHash(
  value: unknown,
  skipped?: unknown[],
  budget: number = 4 * MAX_READ,
): number {
  const container = containerOf(value);
  if (!container) return hashLeaf(value);
  const size = container.size(value);
  if (size > MAX_READ) skipped?.push(value);
  if (budget < 1 || (size > MAX_READ && container.shape !== 'list')) return size;
  if (size > MAX_READ) {
    const ends = [0, size - 1].map((index) => container.get(value, index));
    return ends.map((end) => partialHash(end, skipped, budget / 8)).reduce(combineHashes, size);
  }
  let sum = size;
  container.forEach(value, (child, key) => {
    const childHash = partialHash(child, skipped, budget / (size + 1));
    sum = (sum + combineHashes(isObject(key) ? 0 : hash(key), childHash)) | 0;
  });
  return sum;
}
