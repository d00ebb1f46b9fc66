/*
 * A fast path for deep equality. Most rows are small plain data, and compare several times faster
 * without the guards against cycles and shared parts. Bounds on depth and size take their place.
 */
import { DRAFT } from '../../core/drafted.js';
import { isObject } from '../../core/kinds.js';
import type { Fields } from '../containers/container.js';

/** The most levels and children read. Higher limits answer more often, but fail more slowly. */
export const FAST_EQUALS_DEPTH = 4;
const MAX_CHILDREN = 128;

/** A container with more children than this probably holds rows, for which `fastEquals` pays. */
export const MANY_ROWS = 16;

const DIFFERENT = -1;
const UNSURE = -2;

/** Whether two values are deeply equal. Undefined if they are too large, or not plain data. */
export function fastEquals(a: unknown, b: unknown): boolean | undefined {
  const left = compare(a, b, MAX_CHILDREN, FAST_EQUALS_DEPTH);
  return left === UNSURE ? undefined : left >= 0;
}

/** Returns DIFFERENT, UNSURE or, if the values are equal, how many children may still be read. */
function compare(a: unknown, b: unknown, left: number, levels: number): number {
  if (a === b) return left;
  if (!isObject(a) || !isObject(b)) {
    if (isObject(a) || isObject(b) || typeof a === 'function') return UNSURE;
    return Object.is(a, b) ? left : DIFFERENT;
  }
  const prototype: unknown = Object.getPrototypeOf(a);
  if (levels === 0 || prototype !== Object.getPrototypeOf(b)) return UNSURE;
  if (prototype !== Object.prototype && prototype !== Array.prototype) return UNSURE;
  if (a[DRAFT] || b[DRAFT]) return UNSURE;
  if (prototype === Object.prototype) return compareFields(a, b, left, levels - 1);
  if (!Array.isArray(a) || !Array.isArray(b)) return UNSURE;
  if (a.length !== b.length) return DIFFERENT;
  if ((left -= a.length) < 0) return UNSURE;
  for (let i = 0; i < a.length && left >= 0; i++) left = compare(a[i], b[i], left, levels - 1);
  return left;
}

function compareFields(a: Fields, b: Fields, left: number, levels: number): number {
  const names = Object.keys(a);
  if ((left -= names.length) < 0) return UNSURE;
  const theirNames = Object.keys(b);
  if (names.length !== theirNames.length) return DIFFERENT;
  for (let i = 0; i < names.length; i++) {
    const name = names[i];
    if (name !== theirNames[i]) return UNSURE;
    if ((left = compare(a[name], b[name], left, levels)) < 0) return left;
  }
  return hasSymbols(a) || hasSymbols(b) ? UNSURE : left;
}

function hasSymbols(object: object): boolean {
  return Object.getOwnPropertySymbols(object).length > 0;
}
