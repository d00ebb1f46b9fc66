/* An UndoHistory is stored as its oldest version, and the changes that lead to each later one. */
import { wrongType } from '../../core/checks.js';
import { isPlainObject } from '../../core/kinds.js';
import { lastOf } from '../../core/portable.js';
import { Vector } from '../../collections/vector/vector.js';
import { DeepDiff } from '../../state/deep/diff-deep.js';
import type { DiffOptions } from '../../state/deep/level.js';
import { patched } from '../../state/deep/patch-deep.js';
import type { Timeline } from '../../state/containers/timeline.js';
import { HISTORY } from '../../state/history/undo-history.js';
import type { Encoder } from './encoder.js';
import type { Json } from './format.js';
import { spliceAsStored } from './stored-order.js';

interface StoredHistory {
  readonly position: number;
  /** Left out if there is none. */
  readonly limit?: number;
  readonly first: unknown;
  readonly steps: readonly unknown[];
}

/** Starts the diff from the version at `index` to the next version. */
export function stepFrom(
  { versions }: Timeline,
  index: number,
  mayCompare?: DiffOptions['mayCompare'],
): DeepDiff {
  const options = { forStorage: true, mayCompare };
  return new DeepDiff(versions.get(index), versions.get(index + 1), options);
}

export function settingsOf({ position, limit }: Timeline): { position: number; limit?: number } {
  return limit === Infinity ? { position } : { position, limit };
}

export function storedHistory(timeline: Timeline): StoredHistory {
  const { versions } = timeline;
  const steps = Array.from({ length: versions.size - 1 }, (_, i) => stepFrom(timeline, i).finish());
  return { ...settingsOf(timeline), first: versions.first(), steps };
}

export function encodeHistory(timeline: Timeline, { walk, tag, encodeValue }: Encoder): Json {
  const { first, steps, ...settings } = storedHistory(timeline);
  const encodeStep = (changes: unknown, i: number): Json => {
    const mark = walk.mark();
    try {
      return encodeValue(i + 1, changes, 'value');
    } catch (error) {
      // Encode the version itself, to throw with a path in the version rather than in its changes.
      walk.backTo(mark);
      encodeValue(i + 1, timeline.versions.get(i + 1), 'value');
      throw error;
    }
  };
  // Count depth as `decode` will, or a deep history could be stored but never read back.
  walk.descend(settings);
  const encodedFirst = encodeValue(0, first, 'value');
  walk.descend(steps);
  const data = { ...settings, first: encodedFirst, steps: steps.map(encodeStep) };
  walk.ascend();
  walk.ascend();
  return tag('UndoHistory', data, undefined, 2);
}

export function readHistory(stored: unknown): unknown {
  const { position, limit = Infinity, first, steps, ...rest } = Object(stored) as StoredHistory;
  const isWhole = isPlainObject(stored) && 'first' in stored && Object.keys(rest).length === 0;
  if (!isWhole || !Array.isArray(steps) || !steps.every(Array.isArray))
    throw wrongType('a history', 'its position, limit, first version and steps', stored);
  const versions = [first];
  for (const step of steps) versions.push(patched(lastOf(versions), step, spliceAsStored));
  return HISTORY.historyOf({ versions: Vector.from(versions), position, limit });
}
