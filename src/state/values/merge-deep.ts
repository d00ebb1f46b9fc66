/* The recursive merge of plain objects and maps, which shares every part that does not change. */
import { guardStack } from '../../core/depth.js';
import { redrafted, undrafted } from '../../core/drafted.js';
import { isObject, isPropertyKey } from '../../core/kinds.js';
import { describe } from '../../core/print.js';
import { ABSENT, type Container, contentsOf, type Fields } from '../containers/container.js';
import { containerOf } from '../containers/container-of.js';
import { MAP, OBJECT, setField } from '../containers/natives.js';
import { type Via, Walk } from '../containers/walk.js';
import { Comparison } from '../equality/deep-equals.js';
import type { DeepPartial } from './record-types.js';

/**
 * Returns a copy of the target with the source merged in. Plain objects and maps merge key by key,
 * in any pairing, and keep the target's class. Any other value is replaced, unless it is deeply
 * equal. It costs O(log n) for each key of the source, plus those comparisons and one copy of each
 * native container that changes.
 * @example mergeDeep({ size: { x: 1, y: 2 } }, { size: { y: 5 } }); // => { size: { x: 1, y: 5 } }
 */
export function mergeDeep<T>(target: T, source: NoInfer<DeepPartial<T>>): T;
export function mergeDeep(target: unknown, source: unknown): unknown {
  return guardStack(() => new Merger().merge(target, source));
}

class Merger {
  readonly #walk = new Walk('merge');
  readonly #comparison = new Comparison(this.#walk);

  merge(target: unknown, source: unknown, step?: unknown, via?: Via): unknown {
    if (!isObject(target) || !isObject(source)) return source;
    const [mine, theirs] = [undrafted(target), undrafted(source)];
    if (mine === theirs) return target;
    const [into, from] = [containerOf(mine), containerOf(theirs)];
    if (!hasKeys(into) || !hasKeys(from))
      return this.#comparison.equal(mine, theirs, step, via) ? target : source;
    let result = this.#walk.recallPair(mine, theirs);
    if (result === undefined) {
      this.#walk.enter(step, via);
      this.#walk.descend(mine);
      const [children, keys] = contentsOf(from, theirs);
      result = this.#mergeEntries(into, mine, children, keys);
      this.#walk.ascend();
      const isCopy = result !== mine && (into === OBJECT || into === MAP);
      const copied = isCopy ? into.size(result as never) : 0;
      this.#walk.leave(this.#walk.rememberPair(mine, theirs, result, keys.length + copied + 1));
    }
    return result === mine ? target : redrafted(result, target, source);
  }

  #mergeEntries(into: Container, target: unknown, children: unknown[], keys: unknown[]): unknown {
    const via = into.shape === 'map' ? 'value' : 'field';
    let result = target;
    for (let i = 0; i < keys.length; i++) {
      const key = keys[i];
      if (via === 'field' && !isPropertyKey(key))
        throw this.#walk.error(`the key ${describe(key)} cannot name a field`);
      const old = this.#walk.guard(() => into.get(result, key));
      const child = old === ABSENT ? children[i] : this.merge(old, children[i], key, via);
      if (!Object.is(child, old)) result = written(into, result, key, child, result !== target);
    }
    return result;
  }
}

function hasKeys(container: Container | undefined): container is Container {
  return container?.shape === 'fields' || container?.shape === 'map';
}

/** Like `container.set`, but edits an object or Map in place once it has been copied. */
function written(
  container: Container,
  parent: unknown,
  key: unknown,
  child: unknown,
  isCopy: boolean,
): unknown {
  if (isCopy && container === MAP) return (parent as Map<unknown, unknown>).set(key, child);
  if (!isCopy || container !== OBJECT) return container.set(parent, key, child);
  setField(parent as Fields, key as PropertyKey, child);
  return parent;
}
