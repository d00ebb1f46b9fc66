import { indexNamed } from '../../core/checks.js';
import { isNative } from '../../core/kinds.js';
import { lastOf } from '../../core/portable.js';
import type { Container } from '../containers/container.js';
import { ARRAY, MAP, SET, symbolKeysOf } from '../containers/natives.js';

/** Listing the keys makes a string of each index. For a longer array, counting its values is six times faster. */
const LONGEST_LISTED = 1024;

/** The name of a field that was added to a native array, Map, Set or Date, if there is one. O(n) for an array. */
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

/** Holes aside. */
function elementsIn(array: unknown[]): number {
  return array.includes(undefined) ? array.reduce<number>((count) => count + 1, 0) : array.length;
}

/**
 * Whether its children are not all there is to a native container: it is a view, or has fields of
 * its own. Storing it part by part would lose that in silence, so it is left whole for the codec to refuse.
 */
export function isMoreThanItsParts(value: object, container: Container): boolean {
  if (container === ARRAY) return addedFieldOf(value) !== undefined;
  if (container !== MAP && container !== SET) return false;
  return !isNative(value, container.name) || addedFieldOf(value) !== undefined;
}
