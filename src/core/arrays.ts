/* Helpers that allocate and copy arrays in the forms that V8 handles fastest. */
import { checkAllocation, checkIterable } from './checks.js';
import { isCollection, type TypedArray } from './kinds.js';

const BLANKS: unknown[] = /*@__PURE__*/ Array.from({ length: 160 }, () => null);

/**
 * Allocates a node's array, of at most 160 slots. It has no holes, unlike `new Array(length)`, and
 * no spare capacity, unlike a pushed array, so V8 sees one kind of array wherever nodes are read.
 */
export function blankArray<T>(length: number): T[] {
  return BLANKS.slice(0, length) as T[];
}

/**
 * Allocates a temporary array for elements that will go into nodes. Storing null first stops V8,
 * once this code has seen doubles, from keeping integers as doubles and boxing each in 16 bytes.
 */
export function scratchArray<T>(length: number): T[] {
  const array = new Array<T>(length);
  if (length > 0) array[0] = null as T;
  return array;
}

/** Copies `source[from]` up to `source[to]` into a `blankArray`, whatever the source's kind. */
export function copyRange<T>(source: readonly T[], from: number, to: number): T[] {
  const copy = blankArray<T>(to - from);
  for (let i = from; i < to; i++) copy[i - from] = source[i];
  return copy;
}

/** Like `copyRange`, but in reverse order. It is faster than `slice` and `reverse`. */
export function copyReversed<T>(source: readonly T[], from: number, to: number): T[] {
  const copy = blankArray<T>(to - from);
  for (let i = from; i < to; i++) copy[to - 1 - i] = source[i];
  return copy;
}

/** Reads an iterable once. An array is not copied, so do not keep or change the result. */
export function readAll<T>(values: Iterable<T>, name?: string): readonly T[] {
  if (Array.isArray(values)) {
    checkAllocation(values.length);
    return values;
  }
  if (ArrayBuffer.isView(values)) checkAllocation((values as unknown as TypedArray).length);
  if (isCollection(values)) return values.toArray() as T[];
  const all: T[] = [];
  for (const value of checkIterable(values, name)) checkAllocation(all.push(value));
  return all;
}

/** Cuts the indices below `count` into ranges of `width`, and calls `make` for each range. */
export function mapRanges<T>(
  count: number,
  width: number,
  make: (from: number, to: number) => T,
): T[] {
  const made: T[] = [];
  for (let from = 0; from < count; from += width)
    made.push(make(from, Math.min(from + width, count)));
  return made;
}
