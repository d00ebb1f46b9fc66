/* Reads and checks the arguments of `Vector.from` and `Vector.range`. */
import { readAll } from '../../core/arrays.js';
import { checkAllocation, checkCount, checkNumber, wrongType } from '../../core/checks.js';
import { isIterable, isObject } from '../../core/kinds.js';
import { repeat } from './rrb/build.js';
import { map } from './rrb/update.js';
import type { Tree } from './rrb/tree.js';

/** What `Vector.from` takes. */
export type VectorSource<T> = Iterable<T> | Iterator<T> | ArrayLike<T>;

/** Like `Array.from`, it transforms each value before it reads the next. */
export function readSource(source: VectorSource<unknown>, transform: unknown): readonly unknown[] {
  const values = iterableOf(source);
  if (typeof transform !== 'function') return readAll(values);
  const mapped: unknown[] = [];
  for (const value of values) checkAllocation(mapped.push(transform(value, mapped.length)));
  return mapped;
}

function iterableOf<T>(source: VectorSource<T>): Iterable<T> {
  if (isIterable(source)) return source;
  if (isObject(source) && typeof source.next === 'function')
    return { [Symbol.iterator]: () => source as Iterator<T> };
  if (isObject(source) && 'length' in source) {
    checkCount(source.length as number, 'the length');
    checkAllocation(source.length as number);
    return Array.from(source as ArrayLike<T>);
  }
  throw wrongType('the values', 'an iterable, an iterator or an array-like', source);
}

export function numberRange(start: number, end: number, step: number): Tree<number> {
  const bounds = [checkNumber(start, 'start'), checkNumber(end, 'end'), checkNumber(step, 'step')];
  if (!bounds.every(Number.isFinite) || step === 0) {
    throw new RangeError(`The range from ${start} to ${end} in steps of ${step} is not finite`);
  }
  let count = Math.max(Math.ceil((end - start) / step), 0);
  // Rounding can make the last step land on the end, which is excluded.
  if (count > 0 && (start + (count - 1) * step - end) * Math.sign(step) >= 0) count--;
  checkAllocation(count);
  return map(repeat(count, start), (_, index) => start + index * step);
}
