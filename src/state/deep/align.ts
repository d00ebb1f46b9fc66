import { findGaps, type GapListener } from '../changes/gaps';

/**
 * Pairs off identical items of two rows, and reports the gaps between the pairs. The gaps are the
 * least possible if there are few. If not, it settles for what can be found in linear time.
 */
export function align(a: readonly unknown[], b: readonly unknown[], report: GapListener): void {
  const last = shortestEdit(a, b, 16 * (a.length + b.length) + 1024);
  const offsetOf = (index: number): number => index;
  if (!last) return findGaps({ items: a, offsetOf }, { items: b, offsetOf }, report);
  const runs: Run[] = [];
  for (let run: Run | undefined = last; run; run = run.previous)
    if (run.start < run.end || run === last) runs.push(run);
  let [i, j] = [0, 0];
  for (const { start, end, shift } of runs.reverse()) {
    if (i < start || j < start + shift) report(i, start, j, start + shift);
    [i, j] = [end, end + shift];
  }
}

/** The items of the first row from `start` up to `end` are those that lie `shift` further in the second. */
interface Run {
  readonly start: number;
  readonly end: number;
  readonly shift: number;
  readonly previous: Run | undefined;
}

/** Myers' search: each round allows one more edit, and keeps for each shift the run that reaches furthest. */
function shortestEdit(a: readonly unknown[], b: readonly unknown[], steps: number): Run | undefined {
  const runFrom = (start: number, shift: number, previous?: Run): Run => {
    let end = start;
    while (end < a.length && end + shift < b.length && Object.is(a[end], b[end + shift])) end++;
    steps -= end - start + 4;
    return { start, end, shift, previous };
  };
  for (let runs = [runFrom(0, 0)]; steps > 0; ) {
    const whole = runs.find(({ end, shift }) => end === a.length && end + shift === b.length);
    if (whole) return whole;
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
  return undefined;
}
