/*
 * Aligns two arrays by the identity of their items. Every list diff ends here, whether the items
 * are elements, tree nodes or the hashes of rows.
 *
 * A greedy pass comes first: it is linear, and nearly always right. Items that repeat, such as
 * blank lines, can mislead it. If its result shows signs of that, Myers' algorithm is tried for a
 * linear time, and failing that a patience diff. The cheaper result is returned.
 */
import { lastOf } from '../../core/portable.js';
import { cheaperOf, type CommonRun, type Gap, gapsAround, NONE, trim } from './gaps.js';
import { longestIncreasing } from './longest-increasing.js';
import { shortestEdit } from './shortest-edit.js';

type Items = readonly unknown[];

/**
 * A second try is made only if it could save one item in this many. A larger number gives shorter
 * diffs, and takes longer.
 */
const READS_PER_SAVING = 1024;

/** With more steps, Myers' algorithm would solve more lists, but waste more time on the rest. */
const STEPS_PER_ITEM = 8;

/** The most items in one Map. A larger one would find more distant matches, but use more memory. */
const MAX_INDEXED = 2 ** 21;

/**
 * The gaps between the items that two arrays have in common. O(n log n), and usually O(n).
 * @param offsets If the items are tree nodes: for each array, the element at which each node
 * starts.
 */
export function align(a: Items, b: Items, offsets: number[][] = []): Gap[] {
  const greedy = (region: Gap): Gap[] => alignGreedily(a, b, region, offsets);
  const gaps = greedy([0, a.length, 0, b.length]);
  if (gaps.length < 2) return gaps;
  const [[i, , j], [, iEnd, , jEnd]] = [gaps[0], lastOf(gaps)!];
  const size = iEnd - i + (jEnd - j);
  if (size > MAX_INDEXED || countReinserted(a, b, gaps) * READS_PER_SAVING < size) return gaps;
  const region: Gap = [i, iEnd, j, jEnd];
  const other =
    shortestEdit(region, (x, y) => Object.is(a[x], b[y]), STEPS_PER_ITEM * (size + 128)) ??
    gapsAround(uniqueMatches(a, b, region), region).flatMap(greedy);
  return cheaperOf(gaps, other);
}

/** Counts the inserted items that were also deleted. No other alignment can save more than those. */
function countReinserted(a: Items, b: Items, gaps: Gap[]): number {
  const deleted = new Set<unknown>();
  let count = 0;
  for (const [i, iEnd] of gaps) for (let k = i; k < iEnd; k++) deleted.add(a[k]);
  for (const [, , j, jEnd] of gaps) for (let k = j; k < jEnd; k++) if (deleted.has(b[k])) count++;
  return count;
}

/** The anchors of a patience diff: the most items that occur once in `a` and are in order in `b`. */
function uniqueMatches(a: Items, b: Items, [i, iEnd, j, jEnd]: Gap): CommonRun[] {
  const indices = new Map<unknown, number>();
  for (let k = i; k < iEnd; k++) indices.set(a[k], indices.has(a[k]) ? NONE : k);
  const matches = Array.from(b.slice(j, jEnd), (item) => indices.get(item) ?? NONE);
  return longestIncreasing(matches)
    .map((match, k): CommonRun => [match, j + k, 1])
    .filter(([x, y]) => x !== NONE && Object.is(a[x], b[y]));
}

/** After each mismatch, goes on from the nearest place where the two arrays have the same item. */
function alignGreedily(a: Items, b: Items, region: Gap, offsets: number[][]): Gap[] {
  const gaps: Gap[] = [];
  const areSame = (i: number, j: number): boolean => Object.is(a[i], b[j]);
  for (let rest = trim(region, areSame); rest[0] < rest[1] || rest[2] < rest[3];) {
    const [i, iEnd, j, jEnd] = rest;
    const match =
      i < iEnd &&
      j < jEnd &&
      nearestMatch(scanOf(a, i, iEnd, offsets[0]), scanOf(b, j, jEnd, offsets[1]));
    const [iNext, jNext] = match || [iEnd, jEnd];
    gaps.push([i, iNext, j, jNext]);
    rest = trim([iNext, iEnd, jNext, jEnd], areSame);
  }
  return gaps;
}

/** Reads both arrays ahead at the same pace, until one shows an item that the other has shown. */
function nearestMatch(a: Scan, b: Scan): [i: number, j: number] | undefined {
  while (a.next < a.end || b.next < b.end) {
    const scan = a.distanceTo(a.next) <= b.distanceTo(b.next) ? a : b;
    const other = scan === a ? b : a;
    const index = scan.next++;
    const item = scan.items[index];
    let match = other.seen.get(item);
    if (match !== undefined && Object.is(other.items[match], item)) {
      // If the item repeats, the copy that shifts the arrays least is the likeliest match.
      const here = scan.distanceTo(index);
      const isNextNearer = other.distanceTo(other.next) - here < here - other.distanceTo(match);
      if (isNextNearer && Object.is(other.items[other.next], item)) match = other.next;
      return scan === a ? [index, match] : [match, index];
    }
    if (scan.seen.size === MAX_INDEXED) scan.seen.clear();
    scan.seen.set(item, index);
  }
  return undefined;
}

interface Scan {
  readonly items: Items;
  next: number;
  readonly end: number;
  /** The latest index of each item read so far. */
  readonly seen: Map<unknown, number>;
  distanceTo(index: number): number;
}

function scanOf(items: Items, start: number, end: number, offsets?: number[]): Scan {
  const distanceTo = (index: number): number =>
    index >= end ? Infinity : offsets ? offsets[index] - offsets[start] : index - start;
  return { items, next: start, end, seen: new Map(), distanceTo };
}
