/* UndoHistory, and the container through which drafts and the deep functions read and edit it. */
import { checkIndex, isIndex, wrongType } from '../../core/checks.js';
import { draftedOf, undrafted } from '../../core/drafted.js';
import { combineHashes } from '../../core/hash.js';
import { checkInternal, INTERNAL } from '../../core/internal.js';
import type { CollectionIterator } from '../../core/iterator.js';
import { isPlainObject } from '../../core/kinds.js';
import { INSPECT, type Inspect, inspectCollection, print } from '../../core/print.js';
import { inspectionProxy, InspectionHandler } from '../../core/inspection.js';
import { Vector } from '../../collections/vector/vector.js';
import { ABSENT, OWN_CONTAINER } from '../containers/container.js';
import { containerOf } from '../containers/container-of.js';
import { type DraftableContainer, familyOf } from '../drafts/contents.js';
import { FIELDS } from '../drafts/families.js';
import { HistoryDraft } from './draft.js';
import { diffVersions } from '../diff/diff-versions.js';
import {
  checkTimeline,
  type HistoryContainer,
  isHistory,
  type Timeline,
} from '../containers/timeline.js';
import { immerStateOf } from '../drafts/immer.js';
import { snapshot } from '../drafts/snapshot.js';

/**
 * Holds the versions of a value, oldest first, and knows which of them is the present. It is
 * persistent, and its versions share all that they have in common. A method that returns a history
 * is typed to return its receiver's type, so that the result fits where Immer's `Draft` has
 * rewritten it. Undoing and redoing are O(1), and a commit is O(log n).
 * @example UndoHistory.of('a').commit('ab').undo().present; // => 'a'
 */
export class UndoHistory<T> implements Iterable<T> {
  /** @internal */
  static readonly name: string = 'UndoHistory';

  readonly #timeline: Timeline<T>;
  /** @internal */
  declare readonly _contents: object;

  /** @deprecated Use `of`. This throws, and is declared only so that `instanceof` compiles. */
  constructor(...internal: [unknown, unknown, unknown]);
  /** @internal */
  constructor(key: object, timeline: Timeline<T>);
  constructor(key: object, timeline: Timeline<T>) {
    checkInternal(key);
    this.#timeline = Object.freeze(timeline);
    const { versions, position, limit } = timeline;
    this._contents = inspectionProxy(
      new InspectionHandler({ toArray: () => [{ position, limit }, ...versions] }),
    );
  }

  /** @internal */
  static unwrap<T>(key: object, history: UndoHistory<T>): Timeline<T> {
    checkInternal(key);
    return history.#timeline;
  }

  /**
   * Makes a history of one version. `limit` counts the steps that can be undone; by default all
   * can. O(1).
   * @example UndoHistory.of(1, { limit: 1 }).commit(2).commit(3); // => UndoHistory [2, 3] at 1
   */
  static of<T>(initial: T, options: { readonly limit?: number } = {}): UndoHistory<T> {
    if (!isPlainObject(options) || Object.keys(options).some((name) => name !== 'limit'))
      throw wrongType('the options', 'an object with a limit', options);
    const { limit = Infinity } = options;
    return historyOf({ versions: Vector.of(versionOf(initial)), position: 0, limit });
  }

  /** The current version, which is the one at `position`. O(log n). */
  get present(): T {
    return this.get(this.position) as T;
  }

  /** The number of versions, including those that were undone. O(1). */
  get size(): number {
    return this.#timeline.versions.size;
  }

  /** The index of the present. O(1). */
  get position(): number {
    return this.#timeline.position;
  }

  /** Tells whether there is a version before the present. O(1). */
  get canUndo(): boolean {
    return this.position > 0;
  }

  /** Tells whether there is a version after the present. O(1). */
  get canRedo(): boolean {
    return this.position < this.size - 1;
  }

  get [Symbol.toStringTag](): 'UndoHistory' {
    return 'UndoHistory';
  }

  /** Returns the version at an index, or undefined if there is no such index. O(log n). */
  get(index: number): T | undefined {
    return this.#timeline.versions.get(index);
  }

  /**
   * Makes `next` the present, as a step that can be undone, and drops the versions that were
   * undone. Returns this history if `next` is the present already. O(log n), plus a search for
   * Immer's drafts in the plain objects and arrays that `next` does not share with the present.
   * @example UndoHistory.of(1).commit(2); // => UndoHistory [1, 2] at 1
   */
  commit<Self>(this: Self, next: T): Self;
  commit(next: T): UndoHistory<T> {
    return this.#endingIn(versionOf(next, this.present), this.position + 1);
  }

  /**
   * Replaces the present without adding a step, so that typing or a drag is undone at once. It
   * drops the versions that were undone, unless `next` is the present already. O(log n), plus the
   * search for Immer's drafts that `commit` makes.
   * @example UndoHistory.of(1).commit(2).amend(3); // => UndoHistory [1, 3] at 1
   */
  amend<Self>(this: Self, next: T): Self;
  amend(next: T): UndoHistory<T> {
    return this.#endingIn(versionOf(next, this.present), this.position);
  }

  /**
   * Returns a history whose present is the previous version, or this one if there is none. O(1).
   * @example UndoHistory.of(1).commit(2).undo(); // => UndoHistory [1, 2] at 0
   */
  undo<Self>(this: Self): Self;
  undo(): UndoHistory<T> {
    return this.canUndo ? this.goTo(this.position - 1) : this;
  }

  /**
   * Returns a history whose present is the next version, or this one if there is none. O(1).
   * @example UndoHistory.of(1).commit(2).undo().redo().present; // => 2
   */
  redo<Self>(this: Self): Self;
  redo(): UndoHistory<T> {
    return this.canRedo ? this.goTo(this.position + 1) : this;
  }

  /**
   * Returns a history whose present is the version at an index. O(1).
   * @throws RangeError if there is no such index.
   * @example UndoHistory.of('a').commit('b').commit('c').goTo(0).present; // => 'a'
   */
  goTo<Self>(this: Self, index: number): Self;
  goTo(index: number): UndoHistory<T> {
    checkIndex(index, this.size);
    return index === this.position ? this : historyOf({ ...this.#timeline, position: index + 0 });
  }

  /** Returns a history of only the present version. O(log n). */
  clear<Self>(this: Self): Self;
  clear(): UndoHistory<T> {
    if (this.size === 1) return this;
    return historyOf({ ...this.#timeline, versions: Vector.of(this.present), position: 0 });
  }

  /** Iterates over the versions, oldest first. O(n) in all. */
  [Symbol.iterator](): CollectionIterator<T> {
    return this.#timeline.versions.values();
  }

  /**
   * Returns whether the other is a history with equal versions, the same position and the same
   * limit. O(n).
   * @example UndoHistory.of(1).commit(2).equals(UndoHistory.of(1).commit(2)); // => true
   */
  equals(other: unknown): boolean {
    other = undrafted(other);
    const container = containerOf(other);
    if (!isHistory(container)) return false;
    const theirs = container.timelineOf(other);
    return haveSameFrame(this.#timeline, theirs) && this.#timeline.versions.equals(theirs.versions);
  }

  /**
   * Returns a hash code that is the same for equal histories. O(n).
   * @example UndoHistory.of(1).hashCode() === UndoHistory.of(1).hashCode(); // => true
   */
  hashCode(): number {
    return combineHashes(this.#timeline.versions.hashCode(), this.position);
  }

  /**
   * Returns the position and the versions for `JSON.stringify`, which writes each version whole.
   * `./json` writes only the changes. O(n).
   * @example UndoHistory.of(1).commit(2).toJSON(); // => { position: 1, versions: [ 1, 2 ] }
   */
  toJSON(): { position: number; versions: T[] } {
    return { position: this.position, versions: this.#timeline.versions.toArray() };
  }

  /**
   * Returns the first 100 versions and the position as text, such as `UndoHistory [1, 2, 3] at 2`.
   */
  toString(): string {
    return `${print(this.#timeline.versions).replace('Vector', 'UndoHistory')} at ${this.position}`;
  }

  /** @internal */
  [INSPECT](...args: Parameters<Inspect>): string {
    return `${inspectCollection(this, args)} at ${this.position}`;
  }

  /** @internal */
  get [OWN_CONTAINER](): HistoryContainer {
    return HISTORY;
  }

  /** Keeps the versions before `index`, appends `next`, and drops the oldest beyond the limit. */
  #endingIn(next: T, index: number): UndoHistory<T> {
    if (Object.is(next, this.present)) return this;
    const { versions, limit } = this.#timeline;
    const kept = versions
      .slice(0, index)
      .push(next)
      .slice(Math.max(index - limit, 0));
    return historyOf({ versions: kept, position: kept.size - 1, limit });
  }
}

/**
 * A version outlives the recipe that made it, so a draft is stored as a snapshot. `produce`
 * replaces its drafts deeper in the value when the recipe ends. Immer does not, so this searches
 * for its drafts where Immer itself would look: in plain objects and arrays that are not frozen.
 */
function versionOf<T>(value: T, old?: unknown): T {
  return snapshot(undrafted(value), old, mayHoldImmerDraft);
}

function mayHoldImmerDraft(part: object): boolean {
  if (draftedOf(part)) return false;
  return !!immerStateOf(part) || (familyOf(part) === FIELDS && !Object.isFrozen(part));
}

function historyOf<T>(timeline: Timeline<T>): UndoHistory<T> {
  return new UndoHistory(INTERNAL, checkTimeline(timeline));
}

function timelineOf(history: unknown): Timeline {
  const plain = undrafted(history) as UndoHistory<unknown>;
  const own = plain[OWN_CONTAINER];
  return own === HISTORY ? UndoHistory.unwrap(INTERNAL, plain) : own.timelineOf(plain);
}

function haveSameFrame(a: Timeline, b: Timeline): boolean {
  return a.position === b.position && a.limit === b.limit;
}

function withVersions(history: unknown, versions: Vector<unknown>): unknown {
  const timeline = timelineOf(history);
  return versions === timeline.versions ? history : historyOf({ ...timeline, versions });
}

function indexOf(history: unknown, key: unknown): number {
  return (key === 'present' ? (history as UndoHistory<unknown>).position : key) as number;
}

export const HISTORY: HistoryContainer = /*@__PURE__*/ Object.freeze<
  HistoryContainer & DraftableContainer
>({
  name: 'UndoHistory',
  shape: 'list',
  ordered: true,
  placesByValue: false,
  Draft: HistoryDraft,
  settleNew(history, old, finalize) {
    const timeline = timelineOf(history);
    const base = isHistory(containerOf(old)) ? timelineOf(old) : undefined;
    let { versions } = timeline;
    let previous = base?.versions.get(base.position);
    for (const [, , start, end] of base ? diffVersions(base, timeline) : [[0, 0, 0, versions.size]])
      for (let i = start; i < end; i++)
        versions = versions.set(i, (previous = finalize(versions.get(i), previous)));
    return withVersions(history, versions);
  },
  timelineOf,
  historyOf: ({ versions, position, limit }) =>
    historyOf({ versions: Vector.from(versions), position, limit }),
  size: (history) => (history as UndoHistory<unknown>).size,
  get(history, key) {
    const [index, list] = [indexOf(history, key), history as UndoHistory<unknown>];
    return isIndex(index, list.size) ? list.get(index) : ABSENT;
  },
  set: (history, key, version) =>
    withVersions(history, timelineOf(history).versions.set(indexOf(history, key), version)),
  delete() {
    throw new TypeError('Cannot delete one version of an UndoHistory');
  },
  forEach(history, visit) {
    let index = 0;
    for (const version of history as UndoHistory<unknown>) visit(version, index++);
  },
  rebuild: (model, versions) => withVersions(model, Vector.from(versions)),
  sameFrame: (a, b) => haveSameFrame(timelineOf(a), timelineOf(b)),
});
