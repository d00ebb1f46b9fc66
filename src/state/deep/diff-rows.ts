/*
 * The part of `diffDeep` that compares two lists. It finds the gaps between the rows that they
 * share, and matches the rows in those gaps, so that an edited or moved row is not sent whole.
 */
import { isCollection, isObject } from '../../core/kinds.js';
import { lastOf } from '../../core/portable.js';
import { align } from '../diff/align.js';
import { diffLists, splicesOf } from '../diff/diff-lists.js';
import { deletedBy, type Gap, insertedBy, NONE, shifted } from '../diff/gaps.js';
import { type ListNodes, nodesOf } from '../diff/list-nodes.js';
import { fastEquals } from '../equality/fast-equals.js';
import type { Change } from './change.js';
import { areEqualAfterAll, isUnchanged, type Level, mayUseFastEquals, pathOf } from './level.js';
import { matchRows, skipEqualRows } from './match-rows.js';
import { type Entry, link, markUnmoved, Placement } from './placement.js';
import { cheapHashesOf } from './row-hashes.js';

type List = Pick<ListNodes<unknown>, 'elements'>;

/**
 * Gaps with fewer elements than this between them are matched as one, since those elements may be
 * equal by chance. A larger distance finds more edited rows, but reads more that did not change.
 */
const NEAR = 32;

/** A longer deletion is not searched for moved or edited rows: that would cost O(n) for one change. */
const LONGEST_READ = 2 ** 16;

/** A shorter gap goes straight to `matchRows`, which is fast enough for it. */
const LONG_GAP = 64;

/** The steps of `diffLists` that one change may take before the list is replaced whole. */
const STEPS_PER_CHANGE = 64;

export function diffRows(level: Level): boolean {
  const [old, next, byIdentity] = alignByIdentity(level) ?? [];
  if (!old || !next || !byIdentity) return false;
  const gaps = mayUseFastEquals(level)
    ? byIdentity.flatMap((gap) => withoutEqualRows(old, next, gap))
    : byIdentity;
  const [deleted, inserted] = [deletedBy(gaps), insertedBy(gaps)];
  if (Math.min(deleted, inserted) > level.maxChanges) return false;
  if (Math.min(deleted, inserted) === 0 || deleted > LONGEST_READ + 4 * inserted) {
    for (const splice of splicesOf(gaps, next))
      level.changes.push({ type: 'splice', path: pathOf(level), ...splice });
    return true;
  }

  const [olds, news] = matchedEntries(level, old, next, gaps);
  const displaced = [...olds, ...news].flatMap(({ key, stays }) => (stays ? [] : (key as number)));
  if (displaced.length === 0 || !areEqualAfterAll(level, displaced)) emit(level, olds, news);
  return true;
}

/** Gives no gaps if the lists differ too much, or come from another loaded copy of the library. */
function alignByIdentity({ before, after, maxChanges }: Level): [List, List, Gap[]?] | undefined {
  if (!isCollection(before)) {
    const [a, b] = [before, after] as unknown[][];
    return [listOf(a), listOf(b), align(a, b)];
  }
  const [a, b] = [nodesOf(before), nodesOf(after)];
  return a && b ? [a, b, diffLists(a, b, maxChanges * STEPS_PER_CHANGE)] : undefined;
}

function listOf(array: unknown[]): List {
  return { elements: (from, to) => [...array.slice(from, to)] };
}

function withoutEqualRows(old: List, next: List, gap: Gap): Gap[] {
  const [i, iEnd, j, jEnd] = gap;
  const shorter = Math.min(iEnd - i, jEnd - j);
  if (shorter < LONG_GAP || Math.max(iEnd - i, jEnd - j) > 2 * shorter) return [gap];
  const [olds, news] = [old.elements(i, iEnd), next.elements(j, jEnd)];
  if (!isObject(news[0])) return [gap];
  const areEqual = (x: number, y: number): boolean => fastEquals(olds[x], news[y]) === true;
  return shifted(skipEqualRows(olds.length, news.length, areEqual), i, j);
}

/** The rows in and near the gaps, each linked to its match. A row's key is its index. */
function matchedEntries(level: Level, old: List, next: List, gaps: Gap[]): Entry[][] {
  const joined: Gap[] = [];
  for (const gap of gaps) {
    const last = lastOf(joined);
    if (last && gap[0] - last[1] < NEAR) [last[1], last[3]] = [gap[1], gap[3]];
    else joined.push(gap);
  }
  const [olds, news]: Entry[][] = [[], []];
  const entryGaps = joined.map(([i, iEnd, j, jEnd]): Gap => {
    const [oldStart, start, sharedBefore] = [olds.length, news.length, i - olds.length];
    old.elements(i, iEnd).forEach((value, k) => olds.push({ key: i + k, value, sharedBefore }));
    next.elements(j, jEnd).forEach((value, k) => news.push({ key: j + k, value, sharedBefore }));
    return [oldStart, olds.length, start, news.length];
  });

  let hashes: Map<unknown, unknown> | undefined;
  const hashOf = (row: unknown): unknown =>
    (hashes ??= cheapHashesOf(olds, news, level)).get(row) ?? row;
  const [oldRows, rows] = [olds, news].map((entries) => entries.map(({ value }) => value));
  // An element of a SortedList can be neither edited nor moved, so it matches only an equal one in order.
  const isSorted = level.container.placesByValue;
  matchRows(oldRows, rows, entryGaps, hashOf, false).forEach((i, j) => {
    if (i !== NONE && (!isSorted || isUnchanged(level, oldRows[i], rows[j])))
      link(olds[i], news[j]);
  });
  markUnmoved(olds, news);
  for (const entry of isSorted ? [...olds, ...news] : []) if (!entry.stays) entry.match = undefined;
  return [olds, news];
}

/** Adds the splices and moves to the level's changes, and the edited rows to its pairs. */
function emit(level: Level, olds: Entry[], news: Entry[]): void {
  const placement = new Placement(olds, news);
  const { changes, container } = level;
  let splice: { index: number; deleteCount: number; values: unknown[] } | undefined;
  const flush = (): void => {
    if (splice) changes.push(changeOf(splice));
    splice = undefined;
  };
  const changeOf = ({ index, deleteCount, values }: NonNullable<typeof splice>): Change =>
    deleteCount === 1 && values.length === 1 && !container.placesByValue
      ? { type: 'set', path: pathOf(level, index), value: values[0] }
      : { type: 'splice', path: pathOf(level), index, deleteCount, values };

  for (const { entry, isOld } of placement.slots) {
    const { key, value, match } = entry;
    if (!match) {
      const index = isOld ? placement.remove(entry) : placement.insert(entry);
      if (splice && splice.index + splice.values.length !== index) flush();
      splice ??= { index, deleteCount: 0, values: [] };
      if (isOld) splice.deleteCount++;
      else splice.values.push(value);
    } else if (!isOld) {
      if (!entry.stays) {
        flush();
        const [from, index] = [placement.remove(match), placement.insert(entry)];
        if (from !== index) changes.push({ type: 'move', path: pathOf(level, from), index });
      }
      if (!container.placesByValue && !Object.is(match.value, value))
        level.pairs.push({ key, before: match.value, after: value });
    }
  }
  flush();
}
