/* What an UndoHistory holds, for the code that has to know without bundling the class. */
import { checkCount, checkIndex } from '../../core/checks.js';
import type { Vector } from '../../collections/vector/vector.js';
import type { Container } from './container.js';

export interface Timeline<T = unknown> {
  /** Oldest first. There is at least one, and at most one more than the limit. */
  readonly versions: Vector<T>;
  readonly position: number;
  /** Infinity if there is none. */
  readonly limit: number;
}

/** To the deep functions a history is a list of its versions, in which `present` names one too. */
export interface HistoryContainer extends Container {
  timelineOf(history: unknown): Timeline;
  /** Throws if the timeline breaks its rules. */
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
