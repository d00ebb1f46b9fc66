import { lastOf } from '../../core/portable.js';
import type { Change } from './change.js';
import { areEqualAfterAll, type Level, mayUseFastEquals } from './level.js';
import { type Gap, gapsBetween, insertedIn, type ListGaps, withoutEqualRows } from './list-gaps.js';
import { pairRows, type Stretch } from './pair-rows.js';
import { type Entry, Placement } from './placement.js';

/** Gaps with fewer elements between them are aligned as one, since those may have met by chance. */
const NEAR = 32;

/** A longer run that was deleted is not read in search of elements that moved or were edited. */
const LONGEST_READ = 2 ** 16;

export function diffLists(level: Level): boolean {
  const byIdentity = gapsBetween(level.before, level.after, level.most);
  if (!byIdentity) return false;
  const found = mayUseFastEquals(level) ? withoutEqualRows(byIdentity) : byIdentity;
  const { gaps, theirs } = found;
  const deleted = gaps.reduce((sum, [i, iEnd]) => sum + iEnd - i, 0);
  const inserted = insertedIn(gaps);
  if (Math.min(deleted, inserted) > level.most) return false;

  if (Math.min(deleted, inserted) === 0 || deleted > LONGEST_READ + 4 * inserted) {
    for (const [i, iEnd, index, end] of gaps) {
      const values = theirs.elements(index, end);
      level.changes.push({
        type: 'splice',
        path: level.path(),
        index,
        deleteCount: iEnd - i,
        values,
      });
    }
    return true;
  }

  const stretches = stretchesOf(found);
  const olds = stretches.flatMap((stretch) => stretch.olds);
  const news = stretches.flatMap((stretch) => stretch.news);
  pairRows(level, stretches, { olds, news });
  const displaced = [...olds, ...news]
    .filter(({ stays }) => !stays)
    .map(({ key }) => key as number);
  if (displaced.length > 0 && areEqualAfterAll(level, displaced)) return true;
  emit(level, olds, news);
  return true;
}

function stretchesOf({ mine, theirs, gaps }: ListGaps): Stretch[] {
  const joined: Gap[] = [];
  for (const gap of gaps) {
    const last = lastOf(joined);
    if (last && gap[0] - last[1] < NEAR) [last[1], last[3]] = [gap[1], gap[3]];
    else joined.push(gap);
  }
  let unshared = 0;
  return joined.map(([i, iEnd, j, jEnd]) => {
    const gap = i - unshared;
    unshared += iEnd - i;
    return {
      olds: mine.elements(i, iEnd).map((value, k) => ({ key: i + k, value, gap })),
      news: theirs.elements(j, jEnd).map((value, k) => ({ key: j + k, value, gap })),
    };
  });
}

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
      ? { type: 'set', path: level.path(index), value: values[0] }
      : { type: 'splice', path: level.path(), index, deleteCount, values };

  for (const { entry, isOld } of placement.row) {
    const { key, value, partner } = entry;
    if (!partner) {
      const index = isOld ? placement.remove(entry) : placement.insert(entry);
      if (splice && splice.index + splice.values.length !== index) flush();
      splice ??= { index, deleteCount: 0, values: [] };
      if (isOld) splice.deleteCount++;
      else splice.values.push(value);
    } else if (!isOld) {
      if (!entry.stays) {
        flush();
        const [from, index] = [placement.remove(partner), placement.insert(entry)];
        if (from !== index) changes.push({ type: 'move', path: level.path(from), index });
      }
      if (!container.placesByValue && !Object.is(partner.value, value))
        level.pairs.push({ key, before: partner.value, after: value });
    }
  }
  flush();
}
