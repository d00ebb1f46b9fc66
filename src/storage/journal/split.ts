/*
 * Splits values into lines that are each quick to encode, so that a save can yield between them.
 * Small values share a line. A large container becomes an opening line, its items, and a CLOSE.
 */
import { type Budget, MAX_VALUES } from '../../state/containers/budget.js';
import type { Container, Fields } from '../../state/containers/container.js';
import { containerOf } from '../../state/containers/container-of.js';
import { fieldNamesOf } from '../../state/containers/natives.js';
import { Walk } from '../../state/containers/walk.js';
import type { DiffOptions } from '../../state/deep/level.js';
import { isMoreThanItsParts } from '../../state/deep/storable.js';
import { isHistory, type Timeline } from '../../state/containers/timeline.js';
import { budgetFor } from '../json/budget.js';
import { settingsOf, stepFrom } from '../json/history.js';
import { CLOSE, ITEMS, OPEN, OPEN_HISTORY } from './format.js';
import { LARGE, estimateSize, estimateLeafSize } from './estimate-size.js';

/** A line of a save, before its data is turned into text. */
export interface Line {
  readonly mark: string;
  readonly data?: unknown;
}

/** Stands in for a line or an item, to mark a point at which the caller may yield. */
export const PAUSE = {} as never;

/** Children diffed between chances to yield. More would block longer; fewer, add overhead. */
export const COMPARED_AT_ONCE = 1000;

/** A larger save is refused. Only a value with many references to shared parts gets this large. */
const MAX_SIZE = 2 ** 31;

/**
 * A repeat of an item over this size hints at a value with shared parts, and brings the budget's
 * O(n) size check forward. With a lower threshold, ordinary states would pay for that check.
 */
const TRACKED_SIZE = 2 ** 10;

export class Splitter {
  /** The estimated size of the lines produced so far. */
  size: number = 0;
  /** Detects cycles, and remembers the estimated size of each container that was split. */
  readonly #walk = new Walk<number>('save');
  readonly #items: readonly unknown[];
  readonly #budget: Budget;
  /** The last item over TRACKED_SIZE that was not split. */
  #lastTracked: unknown;

  constructor(items: readonly unknown[]) {
    this.#items = items;
    this.#budget = budgetFor(items, 'save');
  }

  lines(): Iterable<Line> {
    return this.#batches(this.#items);
  }

  *#batches(items: Iterable<unknown>): Generator<Line> {
    let batch: unknown[] = [];
    let batchSize = 0;
    for (const item of items) {
      if (item === PAUSE) {
        yield PAUSE;
        continue;
      }
      const size = estimateSize(item);
      const container = size > LARGE ? splittableContainerOf(item) : undefined;
      if (batch.length > 0 && (container || batchSize > LARGE)) {
        yield { mark: ITEMS, data: batch };
        [batch, batchSize] = [[], 0];
      }
      if (container) yield* this.#parts(item as object, container);
      else {
        const counted = size > LARGE ? estimateLeafSize(item) : size;
        if (counted > TRACKED_SIZE) {
          if (item === this.#lastTracked) this.#budget.checkSooner(counted);
          this.#lastTracked = item;
        }
        batch.push(item);
        batchSize += counted;
        if ((this.size += counted) > MAX_SIZE) this.#budget.spend(Infinity);
      }
    }
    if (batch.length > 0) yield { mark: ITEMS, data: batch };
  }

  *#parts(value: object, container: Container): Generator<Line> {
    const walk = this.#walk;
    // The budget's size check is a long pause, so only a repeated container brings it forward.
    this.#budget.checkSooner(walk.recall(value) ?? 0);
    if (container.shape !== 'fields' && container.size(value) > MAX_VALUES)
      this.#budget.spend(Infinity);
    const sizeBefore = this.size;
    walk.descend(value);
    if (isHistory(container)) {
      const timeline = container.timelineOf(value);
      yield { mark: OPEN_HISTORY, data: settingsOf(timeline) };
      yield* this.#batches(versionsOf(timeline));
    } else {
      yield { mark: OPEN, data: container.rebuild(value, [], []) };
      yield* this.#batches(itemsOf(value, container));
    }
    yield { mark: CLOSE };
    walk.ascend();
    walk.remember(value, this.size - sizeBefore);
  }
}

/** Returns the value's Container if the value can be stored part by part. */
function splittableContainerOf(value: unknown): Container | undefined {
  const container = containerOf(value);
  return container && !isMoreThanItsParts(value as object, container) ? container : undefined;
}

/** Yields the children. In an object or a map, each child follows its key. */
function* itemsOf(value: object, { shape }: Container): Generator<unknown> {
  if (shape === 'fields') {
    for (const name of fieldNamesOf(value)) {
      yield name;
      yield (value as Fields)[name];
    }
  } else if (shape !== 'map') yield* value as Iterable<unknown>;
  else {
    for (const [key, child] of value as Iterable<unknown[]>) {
      yield key;
      yield child;
    }
  }
}

/** Yields a history's first version, then the changes to each later one, with PAUSEs between. */
export function* versionsOf(
  timeline: Timeline,
  mayCompare?: DiffOptions['mayCompare'],
): Generator<unknown> {
  yield timeline.versions.first();
  for (let index = 0; index < timeline.versions.size - 1; index++) {
    const step = stepFrom(timeline, index, mayCompare);
    do yield PAUSE;
    while (step.advance(COMPARED_AT_ONCE));
    yield step.changes;
  }
}
