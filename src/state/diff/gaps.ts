/* How the differences of two lists are described: as gaps, or as the matches between the gaps. */

/** The old items from `i` up to `iEnd` are replaced by the new items from `j` up to `jEnd`. */
export type Gap = [i: number, iEnd: number, j: number, jEnd: number];

/** For each new item, the index of the old item that it matches, or NONE. */
export type Matches = number[];

export const NONE = -1;

export function deletedBy(gaps: Gap[]): number {
  return gaps.reduce((sum, [i, iEnd]) => sum + iEnd - i, 0);
}

export function insertedBy(gaps: Gap[]): number {
  return gaps.reduce((sum, [, , j, jEnd]) => sum + jEnd - j, 0);
}

/** Gaps between two slices, as gaps between the lists from which those were cut at `i` and `j`. */
export function shifted(gaps: Gap[], i: number, j: number): Gap[] {
  return gaps.map(([x, xEnd, y, yEnd]) => [i + x, i + xEnd, j + y, j + yEnd]);
}

/** Picks the diff that is cheaper to send, counting its new items and its gaps. `a` wins a tie. */
export function cheaperOf(a: Gap[], b: Gap[]): Gap[] {
  return insertedBy(b) + b.length < insertedBy(a) + a.length ? b : a;
}

/** `length` old items from index `i` on match as many new items from index `j` on. */
export type CommonRun = readonly [i: number, j: number, length: number];

/** The gaps that remain of a region once its common runs, given in order, are taken out. */
export function gapsAround(runs: CommonRun[], [i, iEnd, j, jEnd]: Gap): Gap[] {
  const gaps: Gap[] = [];
  for (const [oldStart, start, length] of [...runs, [iEnd, jEnd, 0]]) {
    if (i < oldStart || j < start) gaps.push([i, oldStart, j, start]);
    [i, j] = [oldStart + length, start + length];
  }
  return gaps;
}

/** Narrows a region past the equal items at its start and at its end. */
export function trim([i, iEnd, j, jEnd]: Gap, areEqual: (i: number, j: number) => boolean): Gap {
  for (; i < iEnd && j < jEnd && areEqual(i, j); i++) j++;
  for (; i < iEnd && j < jEnd && areEqual(iEnd - 1, jEnd - 1); iEnd--) jEnd--;
  return [i, iEnd, j, jEnd];
}
