/*
 * A view's loops over a list that never changes. They call the callback themselves: wrapping it for
 * the list's own methods, to add the view, measured slower.
 */
import { checkAllocation } from '../../core/checks.js';
import { NO_INITIAL } from '../../core/collection.js';

export interface FixedList<T> extends Iterable<T> {
  readonly size: number;
  values(): Iterator<T>;
  toArray(): T[];
  slice(start?: number, end?: number): { toArray(): T[] };
  some(test: (value: T, index: number) => unknown): boolean;
}

export type Callback<T> = (value: T, index: number, view: T[]) => unknown;
export type Reducer<T> = (result: unknown, value: T, index: number, view: T[]) => unknown;

/** Small enough to stay in the processor's cache, and out of the space for large objects. */
const PIECE = 4096;

/** The elements in one array, once each piece of them has been rewritten in place. */
function rewritten<T>(list: FixedList<T>, rewrite: (piece: T[], start: number) => void): T[] {
  const { size } = list;
  checkAllocation(size);
  const pieces: T[][] = [];
  for (let start = 0; start < size; start += PIECE) {
    const piece = (size <= PIECE ? list : list.slice(start, start + PIECE)).toArray();
    rewrite(piece, start);
    pieces.push(piece);
  }
  return pieces.length === 1 ? pieces[0] : ([] as T[]).concat(...pieces);
}

export function forEachFixed<T>(list: FixedList<T>, view: T[], visit: Callback<T>): void {
  let index = 0;
  for (const value of list) visit(value, index++, view);
}

export function mapFixed<T>(list: FixedList<T>, view: T[], transform: Callback<T>): unknown[] {
  return rewritten(list, (piece, start) => {
    for (let i = 0; i < piece.length; i++) piece[i] = transform(piece[i], start + i, view) as T;
  });
}

export function filterFixed<T>(list: FixedList<T>, view: T[], test: Callback<T>): T[] {
  return rewritten(list, (piece, start) => {
    let count = 0;
    for (let i = 0; i < piece.length; i++) {
      const value = piece[i];
      if (test(value, start + i, view)) piece[count++] = value;
    }
    piece.length = count;
  });
}

export function reduceFixed<T>(
  list: FixedList<T>,
  view: T[],
  reducer: Reducer<T>,
  result: unknown,
): unknown {
  let index = 0;
  for (const value of list) {
    result = index === 0 && result === NO_INITIAL ? value : reducer(result, value, index, view);
    index++;
  }
  return result;
}
