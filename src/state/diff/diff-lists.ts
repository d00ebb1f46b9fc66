/*
 * The difference between two lists. Inserts and deletes shift the indices, so nodes are paired by
 * identity, not by position. Only the gaps between paired nodes are opened, a level at a time, down
 * to the elements. That takes the first pairs it meets, so a long result is checked against the best.
 */
import { checkAllocation } from '../../core/checks.js';
import { lastOf } from '../../core/portable.js';
import { WIDTH } from '../../core/width.js';
import { type Allowance, anchorsBetween } from './repeated-runs.js';
import { findGaps, type Row } from './gaps.js';
import type { Piece, Sequence } from './list-nodes.js';

/** A change to a Vector or a SortedList. Its index counts the splices before it as made. */
export interface Splice<T> {
  readonly index: number;
  readonly deleteCount: number;
  readonly values: readonly T[];
}

/** Neighbouring pieces, which hold the elements `from` up to `to`. */
interface Span {
  readonly pieces: Piece[];
  readonly from: number;
  readonly to: number;
}

/** A splice whose values are yet to be read. */
interface Edit {
  readonly index: number;
  deleteCount: number;
  end: number;
}

export function splicesBetween<T>(before: Sequence<T>, after: Sequence<T>): Splice<T>[] {
  return splicesWithin(before, after, Infinity)!;
}

/** What a splice costs to find and to apply, in pieces or elements read. */
const STEPS_A_SPLICE = 32;

/** Undefined if it takes more than about so many steps. */
export function splicesWithin<T>(
  before: Sequence<T>,
  after: Sequence<T>,
  steps: number,
): Splice<T>[] | undefined {
  const allows: Allowance = (count) => (steps -= count) >= 0;
  const whole = ({ pieces, size }: Sequence<T>): Span => ({ pieces, from: 0, to: size });
  let edits = editsIn(before, after, [[whole(before), whole(after)]], allows);
  if (steps < 0) return undefined;

  // Only what is both deleted and inserted could have been kept.
  const doubtful = Math.min(insertedBy(edits), insertedBy(edits) + before.size - after.size);
  if (doubtful > 4 * edits.length + 8) {
    let spare = Math.min(WIDTH * doubtful + 2 ** 14, 2 ** 21);
    const gaps = gapsBetweenAnchors(
      before,
      after,
      (count) => (spare -= count) >= 0 && allows(count),
    );
    const kept = after.size - gaps.reduce((sum, [, { from, to }]) => sum + to - from, 0);
    if (kept > 0 && after.size - kept < insertedBy(edits) + 4 * WIDTH * gaps.length) {
      const rival = editsIn(before, after, gaps, allows);
      if (steps >= 0 && insertedBy(rival) + rival.length < insertedBy(edits) + edits.length)
        edits = rival;
    }
  }
  return edits.map(({ index, deleteCount, end }) => {
    checkAllocation(end - index);
    return { index, deleteCount, values: after.elements(index, end) };
  });
}

function insertedBy(edits: Edit[]): number {
  return edits.reduce((sum, { index, end }) => sum + end - index, 0);
}

function gapsBetweenAnchors<T>(
  before: Sequence<T>,
  after: Sequence<T>,
  allows: Allowance,
): [Span, Span][] {
  const span = (from: number, to: number): Span => ({
    pieces: from < to ? [{ node: [], height: 0, start: from }] : [],
    from,
    to,
  });
  const gaps: [Span, Span][] = [];
  const end = { mine: before.size, theirs: after.size, length: 0 };
  let [i, j] = [0, 0];
  for (const { mine, theirs, length } of [...anchorsBetween(before, after, allows), end]) {
    if (i < mine || j < theirs) gaps.push([span(i, mine), span(j, theirs)]);
    [i, j] = [mine + length, theirs + length];
  }
  return gaps;
}

/** The edits within pairs of spans. They are incomplete if the allowance ran out. */
function editsIn<T>(
  before: Sequence<T>,
  after: Sequence<T>,
  spans: [Span, Span][],
  allows: Allowance,
): Edit[] {
  const edits: Edit[] = [];
  const emit = (index: number, deleteCount: number, end: number): void => {
    const last = lastOf(edits);
    // Edits that touch are one, so the neighbours of each are elements that both lists hold.
    if (last?.end === index)
      Object.assign(last, { deleteCount: last.deleteCount + deleteCount, end });
    else if (allows(STEPS_A_SPLICE)) edits.push({ index, deleteCount, end });
  };

  const compare = (a: Span, b: Span): void => {
    if (!allows(a.pieces.length + b.pieces.length)) return;
    findGaps(rowOf(a), rowOf(b), (i, iEnd, j, jEnd) => refine(part(a, i, iEnd), part(b, j, jEnd)));
  };

  const refine = (a: Span, b: Span): void => {
    const shorter = Math.min(a.to - a.from, b.to - b.from);
    if (shorter === 0) return emit(b.from, a.to - a.from, b.to);
    const height = [...a.pieces, ...b.pieces].reduce(
      (most, piece) => Math.max(most, piece.height),
      0,
    );
    if (!allows(height > 0 ? 0 : shorter)) return;
    if (height > 0)
      return compare(opened(before, a, height, shorter), opened(after, b, height, shorter));

    const [old, fresh] = [edges(before, a, shorter), edges(after, b, shorter)];
    findGaps(old, fresh, (i, iEnd, j, jEnd) => {
      emit(fresh.offsetOf(j), old.offsetOf(iEnd) - old.offsetOf(i), fresh.offsetOf(jEnd));
    });
  };

  for (const [a, b] of spans) compare(a, b);
  return edits;
}

function rowOf({ pieces, to }: Span): Row {
  return {
    items: pieces.map((piece) => piece.node),
    offsetOf: (index) => pieces[index]?.start ?? to,
  };
}

function part({ pieces, to }: Span, i: number, end: number): Span {
  return {
    pieces: pieces.slice(i, end),
    from: pieces[i]?.start ?? to,
    to: pieces[end]?.start ?? to,
  };
}

/** So many pieces at each end of a span are opened however short its rival is. */
const ALWAYS_OPENED = 32;

/**
 * Opens the pieces of one height. Of a span far longer than its rival, the middle is passed
 * over, which keeps deleting a long range logarithmic. What survived there counts as new.
 */
function opened<T>(
  sequence: Sequence<T>,
  { pieces, from, to }: Span,
  height: number,
  reach: number,
): Span {
  const next: Piece[] = [];
  pieces.forEach((piece, i) => {
    const nearEnd =
      Math.min(i, pieces.length - 1 - i) < ALWAYS_OPENED ||
      Math.min(piece.start - from, to - piece.start) <= reach;
    if (piece.height < height) next.push(piece);
    else if (nearEnd) next.push(...sequence.childrenOf(piece));
    else next.push({ node: [], height: 0, start: piece.start });
    checkAllocation(next.length * WIDTH);
  });
  return { pieces: next, from, to };
}

/** The elements of a span; if it is far longer than its rival, one item stands for its middle. */
function edges<T>(sequence: Sequence<T>, { from, to }: Span, shorter: number): Row {
  const reach = shorter + 4 * WIDTH;
  if (to - from <= 2 * reach)
    return { items: sequence.elements(from, to), offsetOf: (i) => from + i };
  return {
    items: [...sequence.elements(from, from + reach), {}, ...sequence.elements(to - reach, to)],
    offsetOf: (i) => (i <= reach ? from + i : to - (2 * reach + 1 - i)),
  };
}
