/*
 * `diffDeep` walks two values together, and skips whatever they share. Each pair of containers is
 * compared one level deep, by diff-fields.ts (objects), diff-keyed.ts (maps and sets), diff-rows.ts
 * (lists) or diff-histories.ts. The children that differ then get the same treatment.
 */
import { undrafted } from '../../core/drafted.js';
import { type Container, isSameKind } from '../containers/container.js';
import { containerOf } from '../containers/container-of.js';
import { Walk } from '../containers/walk.js';
import { isHistory } from '../containers/timeline.js';
import { haveSameKeyRule } from '../equality/key-rule.js';
import { leavesEqual } from '../equality/leaves.js';
import { fastEquals, MANY_ROWS } from '../equality/fast-equals.js';
import type { Change } from './change.js';
import { diffFields } from './diff-fields.js';
import { diffHistories } from './diff-histories.js';
import { diffKeyed } from './diff-keyed.js';
import { diffRows } from './diff-rows.js';
import {
  type Differ,
  type DiffOptions,
  isUnchanged,
  type Level,
  mayUseFastEquals,
  type Pair,
  pathOf,
} from './level.js';
import { MAX_NESTED_HISTORIES } from './patch-deep.js';
import { isMoreThanItsParts } from './storable.js';

/**
 * Returns the changes that turn one nested value into another, each about as large as what changed.
 * There are none if the two are deeply equal and use the same comparators and equivalences. Between
 * related versions it costs O(changes × log n), plus the size of each plain object or array that
 * changed. Between unrelated values it is about O(n).
 * @example
 * diffDeep({ a: 1, b: 1 }, { a: 1, b: 2 }); // => [ { type: 'set', path: [ 'b' ], value: 2 } ]
 */
export function diffDeep(before: unknown, after: unknown): Change[] {
  return new DeepDiff(before, after).finish();
}

/**
 * A shared part that took more changes than this is replaced whole where it occurs again, or
 * sharing could multiply the changes exponentially. A lower limit would send more values whole.
 */
const MAX_REPEATED = 64;

/** Matching one row of a list takes about as long as reading this many children. */
const WORK_PER_MATCH = 64;

/**
 * For storage, a container is replaced if its changed children exceed both this number and this
 * share. Higher limits would write less, but spend longer on a diff that saves little.
 */
const MANY_CHILDREN = 10_000;
const LARGE_SHARE = 1 / 4;

/** A level on the stack, with the index of its next pair and the count of changes when it began. */
type Frame = Level<object> & { next: number; readonly countBefore: number };

/** A depth-first comparison. It keeps its own stack, so that the journal can run it a little at a time. */
export class DeepDiff {
  readonly changes: Change[] = [];
  readonly #frames: Frame[] = [];
  /** Guards against cycles, and remembers how many changes each pair of parts took. */
  readonly #walk = new Walk<number>('compare');
  readonly #options: DiffOptions;
  /** The number of changes so far, including those nested in the changes of histories. */
  #count: number = 0;

  constructor(before: unknown, after: unknown, options: DiffOptions = {}) {
    this.#options = options;
    this.#compare({ key: undefined, before, after, changes: this.changes }, undefined);
  }

  /** Compares up to `count` children, and returns whether there may be more. */
  advance(count: number): boolean {
    const frames = this.#frames;
    while (frames.length > 0 && count-- > 0) {
      const frame = frames[frames.length - 1];
      if (frame.next < frame.pairs.length) this.#compare(frame.pairs[frame.next++], frame);
      else this.#close(frames.pop()!);
    }
    return frames.length > 0;
  }

  finish(): Change[] {
    this.advance(Infinity);
    return this.changes;
  }

  /** Skips a pair that is equal, opens it as a new level, or else replaces the old value by the new. */
  #compare(pair: Pair, outer: Frame | undefined): void {
    const [before, after] = [undrafted(pair.before), undrafted(pair.after)] as object[];
    if (Object.is(before, after)) return;
    const isRow = outer && outer.pairs.length > MANY_ROWS;
    if (isRow && mayUseFastEquals(outer) && fastEquals(before, after)) return;
    const { key, changes = outer!.changes } = pair;
    const parent = pair.changes ? undefined : outer;
    const { forStorage = false } = this.#options;
    const [container, oldContainer] = [containerOf(after), containerOf(before)];
    if (container && isSameKind(container, oldContainer)) {
      const known = this.#walk.recallPair(after, before);
      if (known === 0) return;
      if (known === undefined || known <= MAX_REPEATED) {
        const frame: Frame = {
          key,
          before,
          after,
          container,
          parent,
          forStorage,
          walk: this.#walk,
          maxChanges: Infinity,
          changes,
          pairs: [],
          next: 0,
          countBefore: this.#count,
        };
        if (this.#open(frame, outer) || isUnchanged(frame, before, after)) return;
      }
    } else if (!forStorage && !container && !oldContainer && leavesEqual(before, after)) return;
    this.#count++;
    changes.push({ type: 'set', path: parent ? pathOf(parent, key) : [], value: after });
  }

  /** Compares two containers at their own level. Returns false if the old one has to be replaced. */
  #open(frame: Frame, outer: Frame | undefined): boolean {
    const { container, before, after } = frame;
    if (container.shape !== 'fields') {
      if (!haveSameKeyRule(before, after)) return false;
      if (frame.forStorage && isMoreThanItsParts(after, container)) return false;
      if (isHistory(container) && this.#openHistories() >= MAX_NESTED_HISTORIES) return false;
      const [oldSize, size] = [container.size(before), container.size(after)];
      if (frame.forStorage) frame.maxChanges = Math.max(MANY_CHILDREN, size * LARGE_SHARE);
      // Filling or clearing a large container is shorter as one `set` than as a change for each child.
      if (Math.min(oldSize, size) === 0 && oldSize + size > MAX_REPEATED) return false;
    }
    if (this.#options.mayCompare?.(before, after, container) === false) return false;
    const { length } = frame.changes;
    this.#walk.enter(frame.key, outer?.container.shape === 'map' ? 'value' : 'field');
    if (!differOf(container)(frame)) return this.#walk.leave(false);
    this.#count += frame.changes.length - length;
    this.#walk.descend(after);
    this.#frames.push(frame);
    return true;
  }

  #openHistories(): number {
    return this.#frames.filter(({ container }) => isHistory(container)).length;
  }

  #close({ container, before, after, countBefore, pairs }: Frame): void {
    const walk = this.#walk;
    walk.leave(walk.ascend());
    const count = this.#count - countBefore;
    const matching = container.shape === 'list' ? WORK_PER_MATCH * pairs.length : 0;
    const work = count > MAX_REPEATED ? Infinity : container.size(after) + 1 + matching;
    walk.rememberPair(after, before, count, work);
  }
}

function differOf(container: Container): Differ {
  if (container.shape === 'fields') return diffFields as Differ;
  if (container.shape !== 'list') return diffKeyed;
  return isHistory(container) ? diffHistories : diffRows;
}
