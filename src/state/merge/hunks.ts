/* One side's changes to a list, as hunks: the separate stretches of the base that it has replaced. */
import { checkAllocation } from '../../core/checks.js';
import { align } from '../diff/align.js';
import { diffLists } from '../diff/diff-lists.js';
import { deletedBy, type Gap, insertedBy } from '../diff/gaps.js';
import type { ListNodes } from '../diff/list-nodes.js';
import type { Comparison } from '../equality/deep-equals.js';
import { Tokens } from './row-identity.js';

export type Rows = readonly unknown[] | ListNodes<unknown>;

/** The base's rows `from` up to `to` are replaced by `rows`. */
export interface Hunk {
  readonly from: number;
  readonly to: number;
  readonly rows: readonly unknown[];
  /** Whether it replaces one row by another version of it, with the same id. */
  readonly isEdit: boolean;
  /** The hunks that a row has moved to or from. They have to be applied together or not at all. */
  readonly partners: Hunk[];
}

export function rowsBetween(list: Rows, from: number, to: number): readonly unknown[] {
  checkAllocation(to - from);
  return 'length' in list ? list.slice(from, to) : list.elements(from, to);
}

/** Finds the gaps by identity first, which is fast, and then aligns the rows of each by content. */
export function hunksOf(base: Rows, side: Rows, comparison: Comparison): Hunk[] {
  const gaps: Gap[] =
    'length' in base ? align(base, side as unknown[]) : diffLists(base, side as ListNodes<unknown>);
  const news = gaps.map(([, , j, jEnd]) => rowsBetween(side, j, jEnd));
  // With nothing to match, a long range that was deleted need not be read.
  if (deletedBy(gaps) === 0 || insertedBy(gaps) === 0)
    return gaps.map(([from, to], g) => ({ from, to, rows: news[g], isEdit: false, partners: [] }));

  const olds = gaps.map(([i, iEnd]) => rowsBetween(base, i, iEnd));
  const tokens = new Tokens(comparison, [olds.flat(), news.flat()]);
  const hunks: Hunk[] = [];
  const [deletions, insertions] = [new Map<unknown, Hunk>(), [] as [token: unknown, hunk: Hunk][]];
  gaps.forEach(([start], g) => {
    const [was, now] = [olds[g], news[g]].map((rows) => rows.map((row) => tokens.of(row)));
    let [i, j] = [0, 0];
    for (const [iStart, iEnd, jStart, jEnd] of [
      ...align(was, now),
      [was.length, was.length, now.length, now.length],
    ]) {
      for (; i < iStart; i++, j++) {
        if (!comparison.equal(olds[g][i], news[g][j], start + i))
          hunks.push({
            from: start + i,
            to: start + i + 1,
            rows: [news[g][j]],
            isEdit: true,
            partners: [],
          });
      }
      if (iStart === iEnd && jStart === jEnd) continue;
      const hunk: Hunk = {
        from: start + iStart,
        to: start + iEnd,
        rows: news[g].slice(jStart, jEnd),
        isEdit: false,
        partners: [],
      };
      hunks.push(hunk);
      for (; i < iEnd; i++) deletions.set(was[i], hunk);
      for (; j < jEnd; j++) insertions.push([now[j], hunk]);
    }
  });
  for (const [token, hunk] of insertions) {
    const source = deletions.get(token);
    if (!source || hunk.partners[hunk.partners.length - 1] === source) continue;
    hunk.partners.push(source);
    source.partners.push(hunk);
  }
  return hunks;
}
