/* Where two lists of one class differ by identity, skipping the nodes that they share. */
import { INTERNAL } from '../../core/internal.js';
import { isCollection, isObject } from '../../core/kinds.js';
import { lastOf } from '../../core/portable.js';
import { areSameOrder } from '../../sorting/plan.js';
import { SortedList } from '../../collections/sorted/sorted-list.js';
import { treeOf, Vector } from '../../collections/vector/vector.js';
import { align, commonRuns, reportBetween } from '../diff/align.js';
import { findGaps, type GapListener } from '../diff/gaps.js';
import { listSequence, type Sequence, vectorSequence } from '../diff/list-nodes.js';
import { splicesWithin } from '../diff/diff-lists.js';
import { fastEquals } from '../equality/fast-equals.js';

/** The old elements from `i` up to `iEnd` give way to the new from `j` up to `jEnd`. */
export type Gap = [i: number, iEnd: number, j: number, jEnd: number];

export interface ListGaps {
  readonly mine: Pick<Sequence<unknown>, 'elements'>;
  readonly theirs: Pick<Sequence<unknown>, 'elements'>;
  readonly gaps: Gap[];
}

/** What finding one changed element may take, in the steps of `splicesWithin`. */
const STEPS_A_CHANGE = 64;

/** Undefined if the two are ordered differently, or have far more than `most` changes. */
export function gapsBetween(before: unknown, after: unknown, most: number): ListGaps | undefined {
  const gaps: Gap[] = [];
  if (!isCollection(before)) {
    const [mine, theirs] = ([before, after] as unknown[][]).map((items) => ({
      items,
      offsetOf: (index: number) => index,
      elements: (from: number, to: number) => Array.from(items.slice(from, to)),
    }));
    findGaps(mine, theirs, (...gap) => gaps.push(gap));
    return straightened({ mine, theirs, gaps });
  }
  const [mine, theirs] = sequencesOf(before, after) ?? [];
  const splices = mine && theirs && splicesWithin(mine, theirs, most * STEPS_A_CHANGE);
  if (!splices) return undefined;
  let growth = 0;
  for (const { index, deleteCount, values } of splices) {
    gaps.push([index - growth, index - growth + deleteCount, index, index + values.length]);
    growth += values.length - deleteCount;
  }
  return straightened({ mine, theirs, gaps });
}

/** So many gaps, so close together on average, may all come of one wrong turn. */
const MANY_GAPS = 16;
const CLOSE = 1024;

/**
 * Among a few primitives that repeat, the nearest match can lead astray for good. A search for the
 * shortest edit mends that, at a cost in proportion to the gaps.
 */
function straightened(found: ListGaps): ListGaps {
  const { mine, theirs, gaps } = found;
  if (gaps.length < MANY_GAPS) return found;
  const [[oldStart, , start], [, oldEnd, , end]] = [gaps[0], lastOf(gaps)!];
  const span = Math.max(oldEnd - oldStart, end - start);
  if (span > CLOSE * gaps.length) return found;
  const firsts = new Set(
    gaps.flatMap(([, , j, jEnd]) => theirs.elements(j, Math.min(j + 1, jEnd))),
  );
  if (firsts.size > gaps.length / 4 || [...firsts].every(isObject)) return found;
  const rival: Gap[] = [];
  const report: GapListener = (i, iEnd, j, jEnd) =>
    rival.push([oldStart + i, oldStart + iEnd, start + j, start + jEnd]);
  align(mine.elements(oldStart, oldEnd), theirs.elements(start, end), report, 4 * span);
  return insertedIn(rival) + rival.length < insertedIn(gaps) + gaps.length
    ? { mine, theirs, gaps: rival }
    : found;
}

/** A shorter gap is quick to pair in any case. */
const LONG_GAP = 64;

/**
 * Two loads of one list share no row, though most are equal. If few edits lie between them, this
 * finds those rows ten times faster than pairing them would.
 */
export function withoutEqualRows({ mine, theirs, gaps }: ListGaps): ListGaps {
  const narrowed = (gap: Gap): Gap[] => {
    const [i, iEnd, j, jEnd] = gap;
    const shorter = Math.min(iEnd - i, jEnd - j);
    if (shorter < LONG_GAP || Math.max(iEnd - i, jEnd - j) > 2 * shorter) return [gap];
    const [olds, news] = [mine.elements(i, iEnd), theirs.elements(j, jEnd)];
    if (!isObject(news[0])) return [gap];
    const areEqual = (old: number, fresh: number): boolean =>
      fastEquals(olds[old], news[fresh]) === true;
    const runs = commonRuns(olds.length, news.length, areEqual, 2 * shorter);
    if (!runs) return [gap];
    const rest: Gap[] = [];
    reportBetween(runs, (a, aEnd, b, bEnd) => rest.push([i + a, i + aEnd, j + b, j + bEnd]));
    return rest;
  };
  return { mine, theirs, gaps: gaps.flatMap(narrowed) };
}

export function insertedIn(gaps: Gap[]): number {
  return gaps.reduce((sum, [, , j, jEnd]) => sum + jEnd - j, 0);
}

function sequencesOf(before: unknown, after: unknown): Sequence<unknown>[] | undefined {
  if (before instanceof Vector && after instanceof Vector)
    return [before, after].map((vector) => vectorSequence(treeOf(vector)));
  if (!(before instanceof SortedList && after instanceof SortedList)) return undefined;
  if (!areSameOrder(before.comparator, after.comparator)) return undefined;
  return [before, after].map((list) => listSequence(SortedList.unwrap(INTERNAL, list)));
}
