import { indexNamed } from '../../core/checks';
import { isNative } from '../../core/kinds';
import type { Container } from '../containers/container';
import { ARRAY, MAP, SET, symbolKeysOf } from '../containers/natives';

/** The only way to find an array's fields lists all its indices, which is too slow for a longer one. */
const LONGEST_SEARCHED = 2 ** 14;

/**
 * Whether its children are not all there is to a native container: it is a view, or has fields of
 * its own. Storing it part by part would lose that in silence, so it is left whole for the codec to refuse.
 */
export function isMoreThanItsParts(value: object, container: Container): boolean {
  if (container === MAP || container === SET)
    return (
      !isNative(value, container.name) || Object.keys(value).length + symbolKeysOf(value).length > 0
    );
  if (container !== ARRAY || container.size(value) > LONGEST_SEARCHED) return false;
  return indexNamed(Object.keys(value).at(-1) ?? '0') < 0 || symbolKeysOf(value).length > 0;
}
