/*
 * A save compares the new state with the one saved before, and relies on the storage holding exactly
 * that. A plain object, array, Map or Set can be changed in place, after which changes worked out
 * from it would land on the wrong elements. So the journal keeps a shallow copy of each one that it
 * has stored, and of each Date, which may be a key. If it meets one that no longer matches its copy, it writes the whole state.
 */
import { isDate, isMap, isObject } from '../../core/kinds.js';
import { MAX_VALUES } from '../../state/containers/budget.js';
import { type Container, contentsOf, haveSameContents } from '../../state/containers/container.js';
import { containerOf } from '../../state/containers/container-of.js';
import { ARRAY, MAP, OBJECT, SET } from '../../state/containers/natives.js';
import { isHistory } from '../../state/containers/timeline.js';
import type { TimeSlicer } from './time-slicing.js';
import { versionsOf } from './split.js';
import { estimateSize } from './estimate-size.js';

/**
 * Past so many copies in one save or load, a value no heavier than LIGHT gets none. That bounds the
 * memory, at the price of writing such a value whole the first time that it changes.
 */
const MAX_COPIES = 2 ** 18;
const SMALL = 256;

/** How many keys and values near the root each save checks, even where the state is the same object. */
const SLOTS_CHECKED = 256;

/** How many values are visited between two looks at the clock. */
const VISITED_AT_ONCE = 512;

export class Copies {
  /** Whether something was found to differ from its copy. */
  hasFoundEdit: boolean = false;
  /** A collection is its own copy. It is listed so that it is not entered twice. */
  readonly #copies = new WeakMap<object, object>();
  readonly #times = new WeakMap<Date, number>();
  /** The objects with more than SLOTS_CHECKED fields, which it would take O(n) to count again. */
  readonly #large = new WeakSet<object>();

  /** Copies what the value holds, at any depth. Call it before the value is encoded. O(n). */
  async add(root: unknown, slicer: TimeSlicer): Promise<void> {
    const pending: Iterator<unknown>[] = [[root].values()];
    // A value with more parts than MAX_VALUES is about to be refused.
    for (let visits = 1, count = 0; pending.length > 0 && visits < MAX_VALUES; visits++) {
      if (visits % VISITED_AT_ONCE === 0 && slicer.isDue) await slicer.yield();
      const { value, done } = pending[pending.length - 1].next();
      if (done) pending.pop();
      const container = containerOf(value);
      if (!container && isDate(value)) this.#addDate(value);
      if (!container || this.#check(value, container)) continue;
      if (count >= MAX_COPIES && estimateSize(value, SMALL) <= SMALL) continue;
      count++;
      if (isMutable(container)) {
        const children = this.#copy(value, container);
        if (children.some(isObject)) pending.push(children.values());
        continue;
      }
      this.#copies.set(value, value);
      // The versions of a history share nearly everything, so only their differences are entered.
      if (isHistory(container)) pending.push(versionsOf(container.timelineOf(value), this.#addNew));
      else if (container.size(value) <= MAX_VALUES) {
        pending.push(value.values());
        if (isMap(value)) pending.push(value.keys());
      }
    }
  }

  /** For a diff: whether the storage is known to hold `before` as it is now. It also copies `after`. */
  readonly mayCompare = (before: object, after: object, container: Container): boolean =>
    !isMutable(container) ||
    (this.#check(before, container) && this.#addNew(before, after, container));

  /** Finds an edit in place that no diff would, in a small state or near the root of a large one. O(1). */
  checkNearRoot(root: unknown): void {
    const values = [root] as object[];
    let room = SLOTS_CHECKED;
    for (const value of values) {
      const container = containerOf(value);
      if (!container || this.#large.has(value)) continue;
      const size = container.size(value);
      if (size <= room) {
        room -= size;
        this.#check(value, container);
        container.forEach(value, (child) => values.push(child as object));
      } else if (container !== OBJECT) {
        const copy = this.#copies.get(value);
        this.hasFoundEdit ||= copy !== undefined && container.size(copy) !== size;
      }
    }
  }

  readonly #addNew = (_: object, after: object, container: Container): true => {
    if (isMutable(container) && !this.#check(after, container)) this.#copy(after, container);
    return true;
  };

  #addDate(date: Date): void {
    const time = date.getTime();
    if (!this.#times.has(date)) this.#times.set(date, time);
    else this.hasFoundEdit ||= !Object.is(this.#times.get(date), time);
  }

  /** Keeps a copy of a mutable container, and gives its children and keys. */
  #copy(value: object, container: Container): unknown[] {
    if (container !== OBJECT) {
      const [children, keys] =
        container === ARRAY ? [value as unknown[], []] : contentsOf(container, value);
      this.#copies.set(value, container.rebuild(value, children, keys) as object);
      return container === MAP ? children.concat(keys) : children;
    }
    // A spread is three times as fast to make and keep as a list of the fields.
    const copy = { ...value };
    const children = Object.values(copy);
    this.#copies.set(value, copy);
    if (children.length > SLOTS_CHECKED) this.#large.add(value);
    return children;
  }

  /** Whether the value has a copy. If it differs from that, `hasFoundEdit` is set. */
  #check(value: object, container: Container): boolean {
    const copy = this.#copies.get(value);
    if (copy && copy !== value) this.hasFoundEdit ||= !haveSameContents(container, copy, value);
    return copy !== undefined;
  }
}

function isMutable(container: Container): boolean {
  return container === OBJECT || container === ARRAY || container === MAP || container === SET;
}
