/* Takes a list of values apart into pieces that are each quick to write. */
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

/** In place of a piece or an item: a moment at which the work can give way. */
export const PAUSE = {} as never;

/** How many children are compared between two pauses. */
export const COMPARED_AT_ONCE = 1000;

/** Only a value that repeats its parts gets so heavy. */
const MAX_SIZE = 2 ** 31;

/** A lighter item may well repeat in a state of ordinary size. */
const TRACKED_SIZE = 2 ** 10;

export class Splitter {
  /** Of the pieces so far. */
  size: number = 0;
  /** Remembers the weights of heavy containers. */
  readonly #walk = new Walk<number>('save');
  readonly #items: readonly unknown[];
  readonly #budget: Budget;
  /** The last notable item that was not split. */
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
    // Weighing a whole state is a long pause, so only one that repeats itself has to bear it.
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

/** The way into a value that can be stored part by part. */
function splittableContainerOf(value: unknown): Container | undefined {
  const container = containerOf(value);
  return container && !isMoreThanItsParts(value as object, container) ? container : undefined;
}

/** The children, with its key before each in an object or a map. */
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

/** The first version, and the changes that lead to each of the others. */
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
