/* Quick estimates of the length of a value's stored text, for splitting and for compaction. */
import { isDate, isError, isObject, isTypedArray } from '../../core/kinds.js';
import { containerOf } from '../../state/containers/container-of.js';
import type { Change } from '../../state/deep/change.js';
import { isHistory } from '../../state/containers/timeline.js';
import { dataOfError } from '../json/built-ins.js';

/**
 * A larger container is split into lines. This much takes about a millisecond to write. A higher
 * limit would block for longer, and a lower one would make more lines.
 */
export const LARGE = 2 ** 15;

/** A deeper value counts as large, which leaves it to the Splitter and its check for cycles. */
const MAX_LEVELS = 64;

/** The assumed lengths of a value such as `true` or `null`, and of a tagged value's wrapper. */
const SCALAR = 6;
const TAG = 40;

/** Stops early once over `limit`. A history counts as Infinity, since it is stored as changes. */
export function estimateSize(
  value: unknown,
  limit: number = LARGE,
  levels: number = MAX_LEVELS,
): number {
  if (!isObject(value)) return estimateScalarSize(value);
  if (levels === 0) return Infinity;
  let size = 2;
  const isLiteral = Object.getPrototypeOf(value) === Object.prototype;
  const container = isLiteral ? undefined : containerOf(value);
  if (!container || container.shape === 'fields') {
    if (isTypedArray(value)) return TAG + Math.ceil((value.byteLength * 4) / 3);
    const data = container || isLiteral ? value : dataOf(value);
    if (data !== value) return TAG + estimateSize(data, limit, levels - 1);
    for (const key in value) {
      size += key.length + 3 + estimateSize(value[key], limit - size, levels - 1);
      if (size > limit) break;
    }
    return isLiteral ? size : size + TAG;
  }
  if (isHistory(container) || container.size(value) > limit / 2) return Infinity;
  if (!Array.isArray(value)) size += TAG;
  const isMap = container.shape === 'map';
  container.forEach(value, (child, key) => {
    if (isMap && size <= limit) size += 2 + estimateSize(key, limit - size, levels - 1);
    if (size <= limit) size += estimateSize(child, limit - size, levels - 1);
  });
  return size;
}

/** The data that the codec stores for an instance, which need not be its fields. */
function dataOf(instance: object): unknown {
  if (isDate(instance)) return instance;
  if (isError(instance)) return dataOfError(instance) ?? instance;
  const Class = instance.constructor as { fromJSON?: unknown; name: string } | undefined;
  if (Class?.name === 'RegExp' || Class?.name === 'URL') return `${instance}`;
  return Class?.fromJSON ? (instance as Date).toJSON?.() : instance;
}

/**
 * Estimates a value that is never split, so it keeps counting far beyond LARGE. If the value is too
 * deep or too long to count, the result is LARGE.
 */
export function estimateLeafSize(leaf: unknown): number {
  const size = estimateSize(leaf, 2 ** 26);
  return size === Infinity ? LARGE : size;
}

/**
 * The size of the `move` changes, which must not count towards the state's size. A move adds no
 * data, and the reverse diff does not cancel it out: many moves may be undone by a single one.
 */
export function estimateSizeOfMoves(changes: readonly Change[]): number {
  let size = 0;
  for (const change of changes) {
    if (change.type === 'move') size += estimateLeafSize(change);
    else if (change.type === 'history')
      for (const part of change.versions)
        if ('changes' in part) size += estimateSizeOfMoves(part.changes);
  }
  return size;
}

function estimateScalarSize(value: unknown): number {
  if (typeof value === 'string') return value.length + 3;
  if (typeof value === 'bigint') return TAG + `${value}`.length;
  if (typeof value !== 'number') return SCALAR;
  if (value >>> 0 !== value) return String(value).length + 1;
  let size = 2;
  for (let bound = 10; bound <= value; bound *= 10) size++;
  return size;
}
