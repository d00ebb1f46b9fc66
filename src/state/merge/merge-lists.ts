/*
 * The merge of Vectors and of arrays, as in diff3. Each side's changes are hunks of the base. Mine
 * are applied to their version, unless they overlap one of theirs.
 */
import { treeOf, Vector } from '../../collections/vector/vector.js';
import type { Splice } from '../diff/diff-lists.js';
import { vectorNodes } from '../diff/list-nodes.js';
import { patch } from '../diff/patch.js';
import type { Comparison } from '../equality/deep-equals.js';
import { type Hunk, hunksOf, type Rows, rowsBetween } from './hunks.js';
import type { Merger, Three } from './merger.js';
import { idOf, isVersionOf, Tokens } from './row-identity.js';

/** One of my hunks, and what becomes of it. */
interface Placed {
  readonly hunk: Hunk;
  /** Where it starts in their version. */
  readonly index: number;
  /** The rows to write. There are none if they made the same change. */
  readonly rows?: readonly unknown[];
  /** If we both edited one row: its three versions. */
  readonly row?: Three;
}

export function mergeLists(merger: Merger, versions: Three): unknown {
  const [, mine, theirs] = versions;
  // The work is in other functions, to keep this frame small enough for 1,000 levels.
  const { placed, hasConflict } = placeHunks(versions, merger.comparison);
  const splices: Splice<unknown>[] = [];
  for (let i = 0, growth = 0; i < placed.length; i++) {
    const { hunk, row } = placed[i];
    const index = placed[i].index + growth;
    const values = row ? [merger.child(row, index)] : placed[i].rows;
    if (!values || (row && Object.is(values[0], row[2]))) continue;
    splices.push({ index, deleteCount: hunk.to - hunk.from, values });
    growth += values.length - (hunk.to - hunk.from);
  }
  const result = withSplices(theirs, splices);
  // Two sides that made the same move have no conflict, although their hunks are held back.
  return hasConflict && !merger.comparison.equal(mine, theirs)
    ? merger.conflict(versions, result)
    : result;
}

function placeHunks(
  versions: Three,
  comparison: Comparison,
): { placed: Placed[]; hasConflict: boolean } {
  const [base, myRows, theirRows] = versions.map((list): Rows =>
    Array.isArray(list) ? list : vectorNodes(treeOf(list as Vector<unknown>)),
  );
  const [mine, theirs] = [hunksOf(base, myRows, comparison), hunksOf(base, theirRows, comparison)];
  const isNew = newToThem(theirs, comparison);
  const placed: Placed[] = [];
  const refused = new Set<Hunk>();
  let [next, growth] = [0, 0];
  for (const hunk of mine) {
    // Their insertion at the start of my hunk counts as before it.
    for (; next < theirs.length && theirs[next].to <= hunk.from; next++)
      growth += theirs[next].rows.length - (theirs[next].to - theirs[next].from);
    const index = hunk.from + growth;
    const other: Hunk | undefined = theirs[next];
    if (!other || other.from >= hunk.to) {
      const mayRepeat = !hunk.isEdit && hunk.partners.length === 0;
      placed.push({ hunk, index, rows: mayRepeat ? hunk.rows.filter(isNew) : hunk.rows });
      continue;
    }
    const isAlike =
      other.from === hunk.from &&
      other.to === hunk.to &&
      hunk.partners.length + other.partners.length === 0;
    const row = isAlike ? rowEditedByBoth(base, hunk, other) : undefined;
    if (row) placed.push({ hunk, index, row });
    else if (!isAlike || !comparison.equal(hunk.rows, other.rows)) refused.add(hunk);
  }
  // A Set visits what is added while it is being read, so this follows chains of moves.
  for (const hunk of refused) for (const partner of hunk.partners) refused.add(partner);
  return { placed: placed.filter(({ hunk }) => !refused.has(hunk)), hasConflict: refused.size > 0 };
}

/** A row that we both inserted, with one id and equal contents, is the same insertion. */
function newToThem(theirs: Hunk[], comparison: Comparison): (row: unknown) => boolean {
  const tokens = new Tokens(comparison, []);
  const inserted = new Map<unknown, unknown>();
  for (const { rows, isEdit } of theirs)
    for (const row of isEdit ? [] : rows)
      if (idOf(row) !== undefined) inserted.set(tokens.of(row), row);
  return (row) =>
    inserted.size === 0 ||
    idOf(row) === undefined ||
    !comparison.equal(row, inserted.get(tokens.of(row)));
}

function rowEditedByBoth(base: Rows, mine: Hunk, theirs: Hunk): Three | undefined {
  if (mine.to - mine.from !== 1 || mine.rows.length !== 1 || theirs.rows.length !== 1)
    return undefined;
  const [old] = rowsBetween(base, mine.from, mine.to);
  const isSure = [mine, theirs].every(({ isEdit, rows }) => isEdit || isVersionOf(old, rows[0]));
  return isSure ? [old, mine.rows[0], theirs.rows[0]] : undefined;
}

/** Each splice's index assumes that the earlier ones have been made. */
function withSplices(list: unknown, splices: Splice<unknown>[]): unknown {
  if (splices.length === 0) return list;
  if (!Array.isArray(list)) return patch(Vector.from(list as Vector<unknown>), splices);
  const result: unknown[] = [];
  let read = 0;
  for (const { index, deleteCount, values } of splices) {
    while (result.length < index) result.push(list[read++]);
    for (const value of values) result.push(value);
    read += deleteCount;
  }
  return result.concat(list.slice(read));
}
