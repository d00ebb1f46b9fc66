import { undrafted } from '../../core/drafted';
import { combineHashes, hash } from '../../core/hash';
import { contentsOf } from '../containers/container';
import { containerOf } from '../containers/container-of';
import { Walk } from '../containers/walk';
import { hashLeaf } from './leaves';

/** Hashes that agree with deep equality. They hold only while the values stay as they are. */
export class Fingerprints {
  readonly #walk: Walk<number>;

  /** @param action The verb of its errors. */
  constructor(action: string) {
    this.#walk = new Walk(action);
  }

  of(value: unknown): number {
    value = undrafted(value);
    const container = containerOf(value);
    if (!container) return hashLeaf(value);
    const walk = this.#walk;
    const known = walk.recall(value as object);
    if (known !== undefined) return known;
    walk.descend(value as object);
    const [children, keys] = contentsOf(container, value);
    const hasKeys = container.shape === 'fields' || container.shape === 'map';
    let running = hash(container.name);
    for (let i = 0; i < children.length; i++) {
      const entry = combineHashes(hasKeys ? this.of(keys[i]) : 1, this.of(children[i]));
      running = container.ordered ? combineHashes(running, entry) : (running + entry) | 0;
    }
    walk.ascend();
    return walk.remember(value as object, running, children.length + 1);
  }
}
