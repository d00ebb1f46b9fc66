/*
 * Detects edits in place. A save diffs the new state against the last one saved, and relies on the
 * storage holding exactly that. If a plain object, array, Map or Set has been mutated since, the
 * changes would land on the wrong elements. So the journal keeps a shallow copy of each one that it
 * stores, and of each Date (which may be a key). On a mismatch, it writes the whole state.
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
 * After MAX_COPIES copies in one save or load, a value whose estimated size is at most SMALL gets
 * no copy. That bounds the memory, but such a value is written whole the first time it changes.
 */
const MAX_COPIES = 2 ** 18;
const SMALL = 256;

/** Values near the root that every save checks. More would find more edits, but slow each save. */
const SLOTS_CHECKED = 256;

/** Values visited between chances to yield. More would block longer; fewer, add overhead. */
const VISITED_AT_ONCE = 512;

export class Copies {
  /** Whether something was found to differ from its copy. */
  hasFoundEdit: boolean = false;
  /** A persistent collection is listed as its own copy, so that it is not visited twice. */
  readonly #copies = new WeakMap<object, object>();
  readonly #times = new WeakMap<Date, number>();
  /** The objects with over SLOTS_CHECKED fields, since counting their fields again takes O(n). */
  readonly #large = new WeakSet<object>();

  /** Copies every mutable container in `root`. Call it before `root` is encoded. O(n). */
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
      // A history's versions share nearly everything, so only their differences are visited.
      if (isHistory(container)) pending.push(versionsOf(container.timelineOf(value), this.#addNew));
      else if (container.size(value) <= MAX_VALUES) {
        pending.push(value.values());
        if (isMap(value)) pending.push(value.keys());
      }
    }
  }

  /** Lets the diff enter `before` only if it is immutable or has a copy. It also copies `after`. */
  readonly mayCompare = (before: object, after: object, container: Container): boolean =>
    !isMutable(container) ||
    (this.#check(before, container) && this.#addNew(before, after, container));

  /** Looks near the root for edits in place, which a diff skips as identical objects. O(1). */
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

  /** Returns whether the value has a copy, and sets `hasFoundEdit` if the two differ. */
  #check(value: object, container: Container): boolean {
    const copy = this.#copies.get(value);
    if (copy && copy !== value) this.hasFoundEdit ||= !haveSameContents(container, copy, value);
    return copy !== undefined;
  }
}

function isMutable(container: Container): boolean {
  return container === OBJECT || container === ARRAY || container === MAP || container === SET;
}
