/*
 * The difference between two lists. Inserts and deletes shift the indices, so nodes are paired by
 * identity, not by position. Only the gaps between paired nodes are opened, a level at a time, down
 * to the elements.
 */
import { checkAllocation } from '../core/checks';
import { WIDTH } from '../core/width';
import { findGaps, type Row } from './gaps';
import type { Piece, Sequence } from './pieces';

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

export function splicesBetween<T>(before: Sequence<T>, after: Sequence<T>): Splice<T>[] {
  const splices: Splice<T>[] = [];
  const emit = (index: number, deleteCount: number, end: number): void => {
    checkAllocation(end - index);
    splices.push({ index, deleteCount, values: after.elements(index, end) });
  };

  const compare = (a: Span, b: Span): void => {
    findGaps(rowOf(a), rowOf(b), (i, iEnd, j, jEnd) => refine(part(a, i, iEnd), part(b, j, jEnd)));
  };

  const refine = (a: Span, b: Span): void => {
    const shorter = Math.min(a.to - a.from, b.to - b.from);
    if (shorter === 0) return emit(b.from, a.to - a.from, b.to);
    const height = [...a.pieces, ...b.pieces].reduce(
      (most, piece) => Math.max(most, piece.height),
      0,
    );
    if (height > 0)
      return compare(opened(before, a, height, shorter), opened(after, b, height, shorter));

    const [old, fresh] = [edges(before, a, shorter), edges(after, b, shorter)];
    findGaps(old, fresh, (i, iEnd, j, jEnd) => {
      emit(fresh.offsetOf(j), old.offsetOf(iEnd) - old.offsetOf(i), fresh.offsetOf(jEnd));
    });
  };

  compare(
    { pieces: before.pieces, from: 0, to: before.size },
    { pieces: after.pieces, from: 0, to: after.size },
  );
  return splices;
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
