/* Lining up two rows, so that as much as possible stays in its order. */
import { lastOf } from '../../core/portable.js';
import { findGaps, type GapListener } from './gaps.js';

/** The partner of an item that has none. */
export const NONE = -1;

/**
 * Pairs off identical items of two rows, and reports the gaps between the pairs. The gaps are the
 * least possible if there are few. If not, it settles for what can be found in linear time.
 */
export function align(
  a: readonly unknown[],
  b: readonly unknown[],
  report: GapListener,
  steps: number = 16 * (a.length + b.length) + 1024,
): void {
  const runs = commonRuns(a.length, b.length, (i, j) => Object.is(a[i], b[j]), steps);
  const offsetOf = (index: number): number => index;
  if (runs) reportBetween(runs, report);
  else findGaps({ items: a, offsetOf }, { items: b, offsetOf }, report);
}

/** Reports the gaps that the runs of {@link commonRuns} leave. */
export function reportBetween(runs: Run[], report: GapListener): void {
  let [i, j] = [0, 0];
  for (const { start, end, shift } of runs) {
    if (i < start || j < start + shift) report(i, start, j, start + shift);
    [i, j] = [end, end + shift];
  }
}

/** The items of the first row from `start` up to `end` are those that lie `shift` further in the second. */
export interface Run {
  readonly start: number;
  readonly end: number;
  readonly shift: number;
  readonly previous: Run | undefined;
}

/**
 * The runs that a shortest edit keeps, of which the last ends both rows and may be empty; or undefined
 * if the steps run out. Myers' search: each round allows one more edit, and keeps for each shift the
 * run that reaches furthest.
 */
export function commonRuns(
  oldSize: number,
  size: number,
  matches: (i: number, j: number) => boolean,
  steps: number,
): Run[] | undefined {
  const runFrom = (start: number, shift: number, previous?: Run): Run => {
    let end = start;
    while (steps > 0 && end < oldSize && end + shift < size && matches(end, end + shift)) end++;
    steps -= end - start + 4;
    return { start, end, shift, previous };
  };
  for (let runs = [runFrom(0, 0)]; ;) {
    const whole = runs.find(({ end, shift }) => end === oldSize && end + shift === size);
    if (whole) return runsUpTo(whole);
    if (steps <= 0) return undefined;
    const next: Run[] = [];
    for (let i = 0; i <= runs.length; i++) {
      const [below, above]: (Run | undefined)[] = [runs[i - 1], runs[i]];
      const deletes = !below || (above && above.end >= below.end);
      next.push(
        deletes
          ? runFrom(above.end + 1, above.shift - 1, above)
          : runFrom(below.end, below.shift + 1, below),
      );
    }
    runs = next;
  }
}

function runsUpTo(last: Run): Run[] {
  const runs = [last];
  for (let run = last.previous; run; run = run.previous) if (run.start < run.end) runs.push(run);
  return runs.reverse();
}

/** The most partners that are still in their old order: all others have to move. O(n log n). */
export function longestIncreasing(partners: number[]): Set<number> {
  // For each length, the rising run of that length whose last partner is least, by where it ends.
  const ends: number[] = [];
  const before = partners.map((partner, j) => {
    if (partner === NONE) return NONE;
    let [low, high] = [0, ends.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (partners[ends[middle]] < partner) low = middle + 1;
      else high = middle;
    }
    ends[low] = j;
    return ends[low - 1] ?? NONE;
  });
  const run = new Set<number>();
  for (let j = lastOf(ends) ?? NONE; j !== NONE; j = before[j]) run.add(partners[j]);
  return run;
}
