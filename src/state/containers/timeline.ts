/* The contents of an UndoHistory, for code that needs them but should not bundle the class. */
import { checkCount, checkIndex } from '../../core/checks.js';
import type { Vector } from '../../collections/vector/vector.js';
import type { Container } from './container.js';

export interface Timeline<T = unknown> {
  /** The oldest version comes first. There are between 1 and `limit + 1` versions. */
  readonly versions: Vector<T>;
  readonly position: number;
  /** The most undo steps that are kept, or Infinity for no limit. */
  readonly limit: number;
}

/** Deep functions see a history as a list of versions, where the key 'present' is valid too. */
export interface HistoryContainer extends Container {
  timelineOf(history: unknown): Timeline;
  /** Throws if the timeline does not pass `checkTimeline`. */
  historyOf(timeline: Timeline): unknown;
}

export function isHistory(container: Container | undefined): container is HistoryContainer {
  return container?.name === 'UndoHistory';
}

export function checkTimeline<T>(timeline: Timeline<T>): Timeline<T> {
  const { versions, position, limit } = timeline;
  if (limit !== Infinity) checkCount(limit, 'the limit');
  checkIndex(position, versions.size);
  if (versions.size > limit + 1)
    throw new RangeError(`${versions.size} versions are too many for a limit of ${limit} steps`);
  return timeline;
}
