import { type CommonRun, type Gap, gapsAround } from './gaps.js';

/** An edit path, by its last run of equal items. Old item `i` lies at `i + shift` in the new list. */
interface Path {
  readonly start: number;
  readonly end: number;
  readonly shift: number;
  readonly previous: Path | undefined;
}

/**
 * The fewest deletions and insertions within a region, by Myers' O(ND) algorithm. Each round allows
 * one more edit, and keeps for each shift the path that reaches furthest.
 * @param steps About how many comparisons it may make. If they run out, the result is undefined.
 */
export function shortestEdit(
  region: Gap,
  areEqual: (i: number, j: number) => boolean,
  steps: number,
): Gap[] | undefined {
  const [i, iEnd, j, jEnd] = region;
  const extend = (start: number, shift: number, previous?: Path): Path => {
    let end = start;
    while (steps > 0 && end < iEnd && end + shift < jEnd && areEqual(end, end + shift)) end++;
    // Making a path takes about as long as four comparisons.
    steps -= end - start + 4;
    return { start, end, shift, previous };
  };
  for (let paths = [extend(i, j - i)]; ;) {
    let path = paths.find(({ end, shift }) => end === iEnd && end + shift === jEnd);
    if (path) {
      const runs: CommonRun[] = [];
      for (; path; path = path.previous)
        if (path.start < path.end)
          runs.push([path.start, path.start + path.shift, path.end - path.start]);
      return gapsAround(runs.reverse(), region);
    }
    if (steps <= 0) return undefined;
    const next: Path[] = [];
    for (let k = 0; k <= paths.length; k++) {
      const [below, above]: (Path | undefined)[] = [paths[k - 1], paths[k]];
      if (below && !(above && above.end >= below.end))
        next.push(extend(below.end, below.shift + 1, below));
      else next.push(extend(above.end + 1, above.shift - 1, above));
    }
    paths = next;
  }
}
