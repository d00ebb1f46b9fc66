/*
 * A save compares the new state with the one saved before, and relies on the storage holding exactly
 * that. A plain object, array, Map or Set can be changed in place, after which changes worked out
 * from it would land on the wrong elements. So the journal keeps a shallow copy of each one that it
 * has stored. If it meets one that no longer matches its copy, it writes the whole state.
 */
import { isCollection, isObject } from '../../core/kinds.js';
import { MAX_VALUES } from '../../state/containers/budget.js';
import type { Container, Fields } from '../../state/containers/container.js';
import { containerOf } from '../../state/containers/container-of.js';
import { ARRAY, OBJECT } from '../../state/containers/natives.js';
import { isHistory } from '../../state/history/timeline.js';
import type { Pace } from './pace.js';
import { versionsOf } from './split.js';
import { weigh } from './weigh.js';

/**
 * Past so many copies in one save or load, a value no heavier than LIGHT gets none. That bounds the
 * memory, at the price of writing such a value whole the first time that it changes.
 */
const MOST_COPIES = 2 ** 18;
const LIGHT = 256;

/** How many keys and values near the root each save checks, even where the state is the same object. */
const SLOTS_CHECKED = 256;

/** How many values are visited between two looks at the clock. */
const VISITED_AT_ONCE = 512;

export class Copies {
  /** Whether something was found to differ from its copy. */
  hasFoundEdit: boolean = false;
  /** A collection is listed too, with an empty copy, so that it is not entered twice. */
  readonly #copies = new WeakMap<object, readonly unknown[]>();

  /** Copies what the value holds, at any depth. Call it before the value is encoded. O(n). */
  async add(root: unknown, pace: Pace): Promise<void> {
    const pending: Iterator<unknown>[] = [[root].values()];
    // A value with more parts than that is about to be refused.
    for (let visits = 1, count = 0; pending.length > 0 && visits < MAX_VALUES; visits++) {
      if (visits % VISITED_AT_ONCE === 0 && pace.isDue) await pace.giveWay();
      const { value, done } = pending[pending.length - 1].next();
      if (done) pending.pop();
      const container = containerOf(value);
      if (!container || this.#check(value, container)) continue;
      if (count >= MOST_COPIES && weigh(value, LIGHT) <= LIGHT) continue;
      count++;
      const copy = isMutable(value, container) ? copyOf(value, container) : NOTHING;
      this.#copies.set(value, copy);
      if (isHistory(container)) {
        // Its versions share nearly everything, so only their differences are entered.
        pending.push(versionsOf(container.timelineOf(value), this.#addPair));
        if (pace.isDue) await pace.giveWay();
      } else if (copy.some(isObject)) pending.push(copy.values());
      else if (isCollection(value) && value.size <= MAX_VALUES) pending.push(valuesOf(value));
    }
  }

  /** For a diff: whether the storage is known to hold `before` as it is now. It also copies `after`. */
  readonly mayCompare = (before: object, after: object, container: Container): boolean => {
    if (!isMutable(before, container)) return true;
    const isKnown = this.#check(before, container);
    if (isKnown) this.#addPair(before, after, container);
    return isKnown;
  };

  /** Finds an edit in place that no diff would, in a small state or near the root of a large one. O(1). */
  checkNearRoot(root: unknown): void {
    const pending = [root];
    let room = SLOTS_CHECKED;
    for (let i = 0; i < pending.length; i++) {
      const container = containerOf(pending[i]);
      if (!container) continue;
      const value = pending[i] as object;
      const copy = this.#copies.get(value);
      // Counting the fields of a large object would take O(n).
      const size = container === OBJECT && copy ? copy.length / 2 : container.size(value);
      if (size <= room) {
        room -= size;
        this.#check(value, container);
        container.forEach(value, (child) => pending.push(child));
      } else if (container === ARRAY && copy && copy.length !== size) this.hasFoundEdit = true;
    }
  }

  readonly #addPair = (_: object, after: object, container: Container): boolean => {
    if (isMutable(after, container) && !this.#check(after, container))
      this.#copies.set(after, copyOf(after, container));
    return true;
  };

  /** Whether the value has a copy. If it differs from that, `hasFoundEdit` is set. */
  #check(value: object, container: Container): boolean {
    const copy = this.#copies.get(value);
    if (copy && isMutable(value, container)) {
      const now = container === ARRAY ? (value as unknown[]) : copyOf(value, container);
      let same = 0;
      while (same < copy.length && Object.is(now[same], copy[same])) same++;
      if (same < copy.length || now.length !== same) this.hasFoundEdit = true;
    }
    return copy !== undefined;
  }
}

const NOTHING: readonly unknown[] = [];

function isMutable(value: object, container: Container): boolean {
  return container === OBJECT || !(isCollection(value) || isHistory(container));
}

/** The elements of an array, or else each key followed by its value. */
function copyOf(value: object, container: Container): unknown[] {
  if (container === ARRAY) return (value as unknown[]).slice();
  if (container !== OBJECT) return [...(value as Map<unknown, unknown>).entries()].flat();
  const names = Object.keys(value);
  const copy = new Array<unknown>(2 * names.length);
  for (let i = 0; i < names.length; i++) {
    copy[2 * i] = names[i];
    copy[2 * i + 1] = (value as Fields)[names[i]];
  }
  return copy;
}

function valuesOf(collection: object): Iterator<unknown> {
  return (collection as Set<unknown>).values();
}
