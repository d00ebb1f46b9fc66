import { checkAllocation, checkIterable } from './checks.js';
import { isCollection, type TypedArray } from './kinds.js';

const BLANKS: unknown[] = /*@__PURE__*/ Array.from({ length: 160 }, () => null);

/**
 * A node's array of up to 160 slots, to be filled in. Unlike `new Array(length)` it has no holes,
 * and unlike a pushed array no spare capacity, so V8 sees one kind of array wherever nodes are
 * read.
 */
export function blankArray<T>(length: number): T[] {
  return BLANKS.slice(0, length) as T[];
}

/**
 * An array to fill with elements on their way into nodes. Code that has once met doubles would keep
 * integers as doubles too in a plain `new Array`, and box them when they leave, at 16 bytes each.
 */
export function scratchArray<T>(length: number): T[] {
  const array = new Array<T>(length);
  if (length > 0) array[0] = null as T;
  return array;
}

/**
 * A node's array holding `source[from]` up to `source[to]`, whatever kind of array the source is.
 */
export function copyRange<T>(source: readonly T[], from: number, to: number): T[] {
  const copy = blankArray<T>(to - from);
  for (let i = from; i < to; i++) copy[i - from] = source[i];
  return copy;
}

/** The same, last first. It is quicker than `slice` and `reverse`. */
export function copyReversed<T>(source: readonly T[], from: number, to: number): T[] {
  const copy = blankArray<T>(to - from);
  for (let i = from; i < to; i++) copy[to - 1 - i] = source[i];
  return copy;
}

/**
 * Reads an iterable once. An array comes back as itself, so the result must not be kept or changed.
 */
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

/** Cuts the indices below `count` into ranges of `width`, and makes something of each. */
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
