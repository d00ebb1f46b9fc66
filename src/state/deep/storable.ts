/* Detects data in a native container that storing its children one by one would lose. */
import { indexNamed } from '../../core/checks.js';
import { isNative } from '../../core/kinds.js';
import { lastOf } from '../../core/portable.js';
import type { Container } from '../containers/container.js';
import { ARRAY, MAP, SET, symbolKeysOf } from '../containers/natives.js';

/** A longer array has its values counted, which is six times as fast as listing its keys. */
const LONGEST_LISTED = 1024;

/** The name of a field that was added to a native array, Map, Set or Date, if any. O(n). */
export function addedFieldOf(native: object): PropertyKey | undefined {
  const [symbol] = symbolKeysOf(native);
  if (symbol !== undefined) return symbol;
  if (!Array.isArray(native)) return lastOf(Object.keys(native));
  if (native.length > LONGEST_LISTED && Object.values(native).length === elementsIn(native))
    return undefined;
  // An array's named keys come after its indices.
  const last = lastOf(Object.keys(native));
  return last === undefined || indexNamed(last) >= 0 ? undefined : last;
}

/** The number of elements, not counting holes. */
function elementsIn(array: unknown[]): number {
  return array.includes(undefined) ? array.reduce<number>((count) => count + 1, 0) : array.length;
}

/**
 * Whether a native container is a view, or has fields of its own. Storing it part by part would
 * silently lose those, so the caller passes it whole to the codec, which refuses it.
 */
export function isMoreThanItsParts(value: object, container: Container): boolean {
  if (container === ARRAY) return addedFieldOf(value) !== undefined;
  if (container !== MAP && container !== SET) return false;
  return !isNative(value, container.name) || addedFieldOf(value) !== undefined;
}
