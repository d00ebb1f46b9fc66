import { undrafted } from '../../core/drafted.js';
import { isObject } from '../../core/kinds.js';
import { type Container, isSameKind } from '../containers/container.js';
import { containerOf } from '../containers/container-of.js';
import { Walk } from '../containers/walk.js';
import { isHistory } from '../containers/timeline.js';
import { deepEquals } from '../equality/deep-equals.js';
import { haveSameKeyRule } from '../equality/key-rule.js';
import { leavesEqual } from '../equality/leaves.js';
import { fastEquals, MANY_ROWS } from '../equality/fast-equals.js';
import type { Change } from './change.js';
import { diffFields } from './diff-fields.js';
import { diffHistories } from './diff-histories.js';
import { diffKeyed } from './diff-keyed.js';
import { diffRows } from './diff-rows.js';
import { type Differ, type DiffOptions, type Level, mayUseFastEquals, type Pair } from './level.js';
import { MOST_NESTED } from './patch-deep.js';
import { isMoreThanItsParts } from './storable.js';

/**
 * The changes that turn one nested value into another, each about as large as what changed; none
 * if the two are deeply equal. O(changes × log n) between related versions, besides the plain
 * objects and arrays on the way, and about linear between others.
 */
export function diffDeep(before: unknown, after: unknown): Change[] {
  return new DeepDiff(before, after).finish();
}

/** A part that occurs again after so many changes is replaced, or sharing could multiply them without end. */
const MOST_REPEATED = 64;

/** What it takes to find an element's partner, in children read. */
const WORK_TO_PAIR = 64;

/** For storage, a container is replaced once so many children have changed, and also this share of them. */
const MANY_CHILDREN = 10_000;
const LARGE_SHARE = 1 / 4;

class Frame implements Level {
  readonly pairs: Pair[] = [];
  next: number = 0;
  most: number = Infinity;

  constructor(
    readonly container: Container,
    readonly before: unknown,
    readonly after: object,
    readonly forStorage: boolean,
    readonly walk: Walk,
    readonly changes: Change[],
    /** How many changes had been made when it began. */
    readonly madeBefore: number,
    readonly parent: Frame | undefined,
    readonly key: unknown,
  ) {}

  path(...keys: unknown[]): unknown[] {
    const path = keys.reverse();
    // eslint-disable-next-line @typescript-eslint/no-this-alias -- a walk up the chain
    for (let frame: Frame = this; frame.parent; frame = frame.parent) path.push(frame.key);
    return path.reverse();
  }
}

/** A comparison that can be run a little at a time. It keeps its own stack. */
export class DeepDiff {
  readonly changes: Change[] = [];
  readonly #frames: Frame[] = [];
  /** Remembers how many changes a part had against each partner. */
  readonly #walk = new Walk<number>('compare');
  readonly #forStorage: boolean;
  readonly #mayCompare: DiffOptions['mayCompare'];
  /** Counts those within the changes of histories too. */
  #made: number = 0;

  constructor(before: unknown, after: unknown, options: DiffOptions = {}) {
    this.#forStorage = options.forStorage ?? false;
    this.#mayCompare = options.mayCompare;
    this.#compare({ key: undefined, before, after, changes: this.changes }, undefined);
  }

  /** Compares up to so many children, and says whether any may be left. */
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

  #compare(pair: Pair, outer: Frame | undefined): void {
    const [before, after] = [undrafted(pair.before), undrafted(pair.after)];
    if (Object.is(before, after)) return;
    const isRow = outer && outer.pairs.length > MANY_ROWS;
    if (isRow && mayUseFastEquals(outer) && fastEquals(before, after)) return;
    const parent = pair.changes ? undefined : outer;
    const changes = pair.changes ?? outer!.changes;
    const container = containerOf(after);
    const forStorage = this.#forStorage;

    if (!container || !isSameKind(container, containerOf(before)) || !isObject(after)) {
      if (!forStorage && !container && !containerOf(before) && leavesEqual(before, after)) return;
    } else {
      const known = this.#walk.recallPair(after, before);
      if (known === 0) return;
      if (known === undefined || known <= MOST_REPEATED) {
        const { key } = pair;
        const frame = new Frame(
          container,
          before,
          after,
          forStorage,
          this.#walk,
          changes,
          this.#made,
          parent,
          key,
        );
        if (this.#open(frame, outer) || (!forStorage && deepEquals(before, after, true))) return;
      }
    }
    this.#made++;
    changes.push({ type: 'set', path: parent?.path(pair.key) ?? [], value: after });
  }

  #open(frame: Frame, outer: Frame | undefined): boolean {
    const { container, before, after } = frame;
    if (container.shape !== 'fields') {
      if (!haveSameKeyRule(before, after)) return false;
      if (frame.forStorage && isMoreThanItsParts(after, container)) return false;
      if (isHistory(container) && this.#openHistories() >= MOST_NESTED) return false;
      const [oldSize, size] = [container.size(before), container.size(after)];
      if (frame.forStorage) frame.most = Math.max(MANY_CHILDREN, size * LARGE_SHARE);
      const isFilledOrCleared = Math.min(oldSize, size) === 0 && oldSize + size > MOST_REPEATED;
      if (isFilledOrCleared) return false;
    }
    if (this.#mayCompare?.(before as object, after, container) === false) return false;
    const { length } = frame.changes;
    this.#walk.enter(frame.key, outer?.container.shape === 'map' ? 'value' : 'field');
    if (!differOf(container)(frame)) return this.#walk.leave(false);
    this.#made += frame.changes.length - length;
    this.#walk.descend(after);
    this.#frames.push(frame);
    return true;
  }

  #openHistories(): number {
    return this.#frames.filter(({ container }) => isHistory(container)).length;
  }

  #close({ container, before, after, madeBefore, pairs }: Frame): void {
    const walk = this.#walk;
    walk.leave(walk.ascend());
    const made = this.#made - madeBefore;
    const work =
      container.size(after) + 1 + (container.shape === 'list' ? WORK_TO_PAIR * pairs.length : 0);
    walk.rememberPair(after, before, made, made > MOST_REPEATED ? Infinity : work);
  }
}

function differOf(container: Container): Differ {
  if (container.shape === 'fields') return diffFields as Differ;
  if (container.shape !== 'list') return diffKeyed;
  return isHistory(container) ? diffHistories : diffRows;
}
