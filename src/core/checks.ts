/* Argument checks, their error messages, and the conversion of index arguments. */
import { isIterable } from './kinds.js';
import { describe } from './print.js';

const MAX_SIZE = 0x7fffffff;
const MAX_ALLOCATION = 100_000_000;

export function wrongType(name: string, expected: string, value: unknown): TypeError {
  return new TypeError(`Expected ${name} to be ${expected}, but got ${describe(value)}`);
}

export function checkFunction<F>(value: F, name: string = 'the callback'): F {
  if (typeof value !== 'function') throw wrongType(name, 'a function', value);
  return value;
}

export function checkIterable<I>(value: I, name: string = 'the values'): I {
  if (!isIterable(value)) throw wrongType(name, 'iterable', value);
  return value;
}

export function checkNumber(value: unknown, name: string): number {
  if (typeof value !== 'number') throw wrongType(name, 'a number', value);
  return value;
}

/** Whether the value is a whole number from 0 up to, but not including, `end`. */
export function isIndex(value: unknown, end: number): boolean {
  return typeof value === 'number' && value >>> 0 === value && value < end;
}

/** The array index that a property key names, or -1. */
export function indexNamed(key: PropertyKey): number {
  const index = typeof key === 'string' ? Number(key) : -1;
  return isIndex(index, 2 ** 32 - 1) && String(index) === key ? index : -1;
}

/** Checks the index of an element, or with `end = size + 1` of a gap between elements. */
export function checkIndex(index: number, size: number, end: number = size): void {
  if (!isIndex(index, end)) {
    throw new RangeError(`Index ${checkNumber(index, 'the index')} is invalid for size ${size}`);
  }
}

export function checkRange(from: number, to: number, size: number): void {
  checkNumber(from, 'the start of the range');
  checkNumber(to, 'the end of the range');
  if (!isIndex(to, size + 1) || !isIndex(from, to + 1)) {
    throw new RangeError(`Range ${from} to ${to} is invalid for size ${size}`);
  }
}

export function checkCount(count: number, name: string): void {
  if (!Number.isInteger(checkNumber(count, name)) || count < 0) {
    throw new RangeError(`Expected ${name} to be a whole number, 0 or more, but got ${count}`);
  }
}

export function checkSize(size: number): void {
  if (size > MAX_SIZE) throw new RangeError(`Size ${size} is over the limit of ${MAX_SIZE}`);
}

/** Throws before an allocation so large that it would exhaust the heap and end the process. */
export function checkAllocation(count: number): void {
  if (count > MAX_ALLOCATION) {
    throw new RangeError(`Cannot allocate ${count} elements: the limit is ${MAX_ALLOCATION}`);
  }
}

/** Converts an argument to an integer as the native Array methods do. */
export function toInteger(value: number | undefined): number {
  return Math.trunc(value as number) || 0;
}

/** The index meant by `at(index)`: a negative one counts from the end. It may be out of range. */
export function relativeIndex(index: number | undefined, size: number): number {
  const integer = toInteger(index);
  return integer < 0 ? integer + size : integer;
}

/** The position meant by an argument of `slice`, from 0 to `size`. */
export function clampedIndex(index: number | undefined, size: number): number {
  return Math.min(Math.max(relativeIndex(index, size), 0), size);
}
