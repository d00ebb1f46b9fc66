/* A value's weight is a quick estimate of the length of its stored text. */
import { isObject, isTypedArray } from '../../core/kinds';
import { containerOf } from '../../state/containers/container-of';
import { isHistory } from '../../state/history/timeline';

/** What is heavier is stored part by part. Writing so much takes about a millisecond. */
export const HEAVY = 2 ** 15;

/** What lies deeper counts as heavy, and is left to a walk that checks for cycles. */
const MOST_LEVELS = 64;

const NUMBER = 6;
const TAG = 40;

/** Stops early once it is over the limit. A history is always over, since it is stored as changes. */
export function weigh(value: unknown, limit: number = HEAVY, levels: number = MOST_LEVELS): number {
  if (!isObject(value)) return typeof value === 'string' ? value.length + 3 : NUMBER;
  if (levels === 0) return Infinity;
  let weight = 2;
  const container =
    Object.getPrototypeOf(value) === Object.prototype ? undefined : containerOf(value);
  if (!container || container.shape === 'fields') {
    if (isTypedArray(value)) return TAG + Math.ceil((value.byteLength * 4) / 3);
    for (const key in value) {
      weight += key.length + 3 + weigh(value[key], limit - weight, levels - 1);
      if (weight > limit) break;
    }
    return Object.getPrototypeOf(value) === Object.prototype ? weight : weight + TAG;
  }
  if (isHistory(container) || container.size(value) > limit / 2) return Infinity;
  if (!Array.isArray(value)) weight += TAG;
  const isMap = container.shape === 'map';
  container.forEach(value, (child, key) => {
    if (isMap && weight <= limit) weight += 2 + weigh(key, limit - weight, levels - 1);
    if (weight <= limit) weight += weigh(child, limit - weight, levels - 1);
  });
  return weight;
}
