/*
 * Elements that two lists do not share are paired in three rounds: equal ones in the same order,
 * equal ones that moved, and similar ones in the same gap. The rest are spliced.
 */
import { isObject } from '../../core/kinds';
import { deepEquals } from '../records/deep-equals';
import { align } from './align';
import type { Change } from './change';
import type { Level } from './level';
import { type Gap, gapsBetween, type ListGaps } from './list-gaps';
import { type Entry, pair, Placement } from './placement';
import { resemblance, sketchOf } from './resemblance';

/** Gaps with fewer elements between them are aligned as one, since those may have met by chance. */
const NEAR = 32;

/** A longer run that was deleted is not read in search of elements that moved or were edited. */
const LONGEST_READ = 2 ** 16;

/** How far ahead a better partner is sought. */
const LOOKAHEAD = 8;

/** The unshared elements of one gap. Their key is their index. */
interface Stretch {
  readonly olds: Entry[];
  readonly news: Entry[];
}

export function diffLists(level: Level): boolean {
  const found = gapsBetween(level.before, level.after, level.most);
  if (!found) return false;
  const { gaps, theirs } = found;
  const deleted = gaps.reduce((sum, [i, iEnd]) => sum + iEnd - i, 0);
  const inserted = gaps.reduce((sum, [, , j, jEnd]) => sum + jEnd - j, 0);
  if (Math.min(deleted, inserted) > level.most) return false;

  if (Math.min(deleted, inserted) === 0 || deleted > LONGEST_READ + 4 * inserted) {
    for (const [i, iEnd, index, end] of gaps) {
      const values = theirs.elements(index, end);
      level.changes.push({ type: 'splice', path: level.path(), index, deleteCount: iEnd - i, values });
    }
    return true;
  }

  const stretches = stretchesOf(found);
  const olds = stretches.flatMap((stretch) => stretch.olds);
  const news = stretches.flatMap((stretch) => stretch.news);
  if (level.container.placesByValue) pairMembers(stretches, tokenizer(olds, news), level.forStorage);
  else if (olds.length === 1 && news.length === 1 && stretches.length === 1) pairSimilar(stretches[0]);
  else {
    const tokenOf = tokenizer(olds, news);
    const rest = stretches.flatMap((stretch) => pairInOrder(stretch, tokenOf));
    pairMoved(olds, news, tokenOf);
    rest.forEach(pairSimilar);
  }
  emit(level, olds, news);
  return true;
}

function stretchesOf({ mine, theirs, gaps }: ListGaps): Stretch[] {
  const joined: Gap[] = [];
  for (const gap of gaps) {
    const last = joined.at(-1);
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

/** What an element is matched by. Equal tokens are only a likelihood, which the next level checks. */
type Tokenizer = (entry: Entry) => unknown;

function tokenizer(olds: Entry[], news: Entry[]): Tokenizer {
  const oldValues = new Set(olds.map(({ value }) => value));
  const shared = new Set(news.map(({ value }) => value).filter((value) => oldValues.has(value)));
  return ({ value }) => (!isObject(value) || shared.has(value) ? value : sketchOf(value));
}

/** Gives what is left between the pairs. */
function pairInOrder({ olds, news }: Stretch, tokenOf: Tokenizer): Stretch[] {
  const rest: Stretch[] = [];
  let [mine, theirs] = [0, 0];
  const pairUpTo = (end: number): void => {
    while (mine < end) pair(olds[mine++], news[theirs++], true);
  };
  align(olds.map(tokenOf), news.map(tokenOf), (i, iEnd, j, jEnd) => {
    pairUpTo(i);
    rest.push({ olds: olds.slice(i, iEnd), news: news.slice(j, jEnd) });
    [mine, theirs] = [iEnd, jEnd];
  });
  pairUpTo(olds.length);
  return rest;
}

/** An element of a SortedList can be neither edited nor moved, so a pair has to be equal. */
function pairMembers(stretches: Stretch[], tokenOf: Tokenizer, exact: boolean): void {
  const areEqual = exact ? Object.is : deepEquals;
  for (const stretch of stretches) {
    pairInOrder(stretch, tokenOf);
    for (const old of stretch.olds) {
      const fresh = old.partner;
      if (fresh && !areEqual(old.value, fresh.value))
        old.partner = fresh.partner = old.stays = fresh.stays = undefined;
    }
  }
}

function pairMoved(olds: Entry[], news: Entry[], tokenOf: Tokenizer): void {
  const isLoose = ({ partner, value }: Entry): boolean => !partner && isObject(value);
  const waiting = new Map<unknown, Entry[]>();
  for (const old of olds.filter(isLoose).reverse()) {
    const token = tokenOf(old);
    if (!waiting.get(token)?.push(old)) waiting.set(token, [old]);
  }
  for (const fresh of waiting.size > 0 ? news.filter(isLoose) : []) {
    const old = waiting.get(tokenOf(fresh))?.pop();
    if (old) pair(old, fresh, false);
  }
}

/** Goes through the shorter row, and lets the longer skip ahead to the best partner. */
function pairSimilar(stretch: Stretch): void {
  const [olds, news] = [stretch.olds, stretch.news].map((row) => row.filter(({ partner }) => !partner));
  const [shorter, longer] = olds.length <= news.length ? [olds, news] : [news, olds];
  let next = 0;
  shorter.forEach((entry, i) => {
    const spare = Math.min(longer.length - next - (shorter.length - i), LOOKAHEAD);
    const scores = longer.slice(next, next + spare + 1).map(({ value }) => resemblance(entry.value, value));
    const best = Math.max(...scores);
    if (best > 0) pair(entry, longer[(next += scores.indexOf(best))], true);
    next++;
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
