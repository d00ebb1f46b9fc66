/* `patchDeep` follows the path of each change through a tree of PatchNodes, and edits the last. */
import { readAll } from '../../core/arrays.js';
import { checkRange, wrongType } from '../../core/checks.js';
import { MAX_DEPTH } from '../../core/depth.js';
import { redrafted, undrafted } from '../../core/drafted.js';
import { isObject } from '../../core/kinds.js';
import type { Fields } from '../containers/container.js';
import { containerOf } from '../containers/container-of.js';
import { Walk } from '../containers/walk.js';
import { isHistory } from '../containers/timeline.js';
import type { Change } from './change.js';
import { type SpliceSorted, PatchNode } from './patch-node.js';

/**
 * Returns a copy with the changes that `diffDeep` gives applied in order. It shares all that they
 * leave alone. O(log n) for each step of a path; a plain object or array that changes is copied
 * once.
 * @throws TypeError for a malformed change.
 * @throws RangeError for one that does not fit, such as a path that is missing. Both name the path.
 * @example
 * patchDeep({ a: 1, b: 1 }, [{ type: 'set', path: ['b'], value: 2 }]); // => { a: 1, b: 2 }
 */
export function patchDeep<T>(before: T, changes: Iterable<Change>): T {
  const base = undrafted(before);
  const after = patched(base, readAll(changes, 'the changes'));
  return Object.is(after, base) ? before : redrafted(after as T, before);
}

/** Like `patchDeep`, for a value that is not a draft. See Patcher for the other parameters. */
export function patched(
  before: unknown,
  changes: readonly unknown[],
  spliceSorted?: SpliceSorted,
  depth?: number,
): unknown {
  const patcher = new Patcher(before, spliceSorted, depth);
  for (const change of changes) patcher.apply(change);
  return patcher.finish();
}

/** Each history within a history takes many stack frames, so a higher limit could overflow. */
export const MAX_NESTED_HISTORIES = 100;

/** Takes changes one by one, and rebuilds each container once. It cannot be used after an error. */
export class Patcher {
  /** An array that holds the root, so that the root is a child like any other. */
  readonly #top: PatchNode;
  readonly #spliceSorted: SpliceSorted | undefined;
  readonly #depth: number;

  /** @param depth How many histories the value is inside. */
  constructor(before: unknown, spliceSorted?: SpliceSorted, depth: number = 0) {
    this.#top = new PatchNode([before], spliceSorted);
    this.#spliceSorted = spliceSorted;
    this.#depth = depth;
  }

  apply(change: unknown): void {
    if (!isObject(change) || !Array.isArray(change.path))
      throw wrongType('a change', 'an object with a type and a path', change);
    const { path } = change;
    const holders: PatchNode[] = [];
    try {
      if (path.length > MAX_DEPTH) throw new RangeError(`Its path has over ${MAX_DEPTH} steps`);
      let holder = this.#top;
      let key: unknown = 0;
      for (const step of path) {
        holders.push((holder = holder.open(key)));
        key = step;
      }
      this.#applyAt(holder, key, change);
    } catch (error) {
      if (!(error instanceof TypeError || error instanceof RangeError)) throw error;
      const walk = new Walk('patch');
      for (const [i, step] of path.slice(0, MAX_DEPTH).entries())
        walk.enter(
          step,
          isObject(step) || holders[i]?.container.shape === 'map' ? 'value' : 'field',
        );
      throw walk.blame(error, error instanceof TypeError ? TypeError : RangeError);
    }
  }

  finish(): unknown {
    return (this.#top.finish() as unknown[])[0];
  }

  #applyAt(holder: PatchNode, key: unknown, change: Fields): void {
    const { type } = change;
    const isRoot = holder === this.#top;
    const needsValue = type === 'set' || (type === 'add' && holder.container.shape !== 'set');
    if (needsValue && !('value' in change)) throw new TypeError('The change has no value');
    if (type === 'set') holder.set(key, change.value);
    else if (type === 'splice') holder.open(key).splice(change);
    else if (type === 'history') holder.set(key, this.#history(holder.get(key), change));
    else if (type !== 'add' && type !== 'delete' && type !== 'move')
      throw wrongType('its type', 'set, add, delete, move, splice or history', type);
    else if (isRoot) throw new RangeError(`Cannot ${type} the root`);
    else if (type === 'add') holder.add(key, change.value, change);
    else if (type === 'move') holder.move(key, change);
    else holder.delete(key);
  }

  #history(history: unknown, { versions: parts, position, limit = Infinity }: Fields): unknown {
    const container = containerOf(history);
    if (!isHistory(container)) throw new RangeError('There is no UndoHistory');
    if (!Array.isArray(parts)) throw wrongType('its versions', 'an array', parts);
    if (this.#depth === MAX_NESTED_HISTORIES)
      throw new RangeError(`Over ${MAX_NESTED_HISTORIES} histories are nested`);
    const timeline = container.timelineOf(history);
    const old = timeline.versions;
    let versions = old.clear();
    for (const part of parts) {
      if (!isObject(part)) throw wrongType('a part of its versions', 'an object', part);
      const { start, end, from, changes } = part as Record<string, number>;
      if (changes === undefined) {
        checkRange(start, end, old.size);
        versions = versions.concat(old.slice(start, end));
        continue;
      }
      if (!Array.isArray(changes)) throw wrongType('its changes', 'an array', changes);
      const [source, index] = from === undefined ? [versions, versions.size - 1] : [old, from];
      checkRange(index, index + 1, source.size);
      versions = versions.push(
        patched(source.get(index), changes, this.#spliceSorted, this.#depth + 1),
      );
    }
    if (versions === old && position === timeline.position && limit === timeline.limit)
      return history;
    return container.historyOf({ versions, position: position as number, limit: limit as number });
  }
}
