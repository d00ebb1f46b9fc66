import { undrafted } from '../../core/drafted.js';
import { combineHashes, hash } from '../../core/hash.js';
import { contentsOf } from '../containers/container.js';
import { containerOf } from '../containers/container-of.js';
import { type Via, Walk } from '../containers/walk.js';
import { hashLeaf } from './leaves.js';

/** Hashes that agree with deep equality. They hold only while the values stay as they are. */
export class DeepHasher {
  readonly #walk: Walk<number>;

  /** @param outer The walk that has reached the values' parent. */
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
