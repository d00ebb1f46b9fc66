/*
 * A list view's loops over an immutable source. They call the callback directly: wrapping it to add
 * the view argument, and passing it to the source's own methods, measured slower.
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

/**
 * The number of elements copied at a time. A larger chunk may not fit in the processor's cache, or
 * may go to the engine's large-object space. A smaller one means more slices.
 */
const CHUNK = 4096;

/** Copies the list in chunks, lets `rewrite` change each chunk in place, and joins them. */
function rewritten<T>(list: FixedList<T>, rewrite: (chunk: T[], start: number) => void): T[] {
  const { size } = list;
  checkAllocation(size);
  const chunks: T[][] = [];
  for (let start = 0; start < size; start += CHUNK) {
    const chunk = (size <= CHUNK ? list : list.slice(start, start + CHUNK)).toArray();
    rewrite(chunk, start);
    chunks.push(chunk);
  }
  return chunks.length === 1 ? chunks[0] : ([] as T[]).concat(...chunks);
}

export function forEachFixed<T>(list: FixedList<T>, view: T[], visit: Callback<T>): void {
  let index = 0;
  for (const value of list) visit(value, index++, view);
}

export function mapFixed<T>(list: FixedList<T>, view: T[], transform: Callback<T>): unknown[] {
  return rewritten(list, (chunk, start) => {
    for (let i = 0; i < chunk.length; i++) chunk[i] = transform(chunk[i], start + i, view) as T;
  });
}

export function filterFixed<T>(list: FixedList<T>, view: T[], test: Callback<T>): T[] {
  return rewritten(list, (chunk, start) => {
    let count = 0;
    for (let i = 0; i < chunk.length; i++) {
      const value = chunk[i];
      if (test(value, start + i, view)) chunk[count++] = value;
    }
    chunk.length = count;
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
