import { isError } from '../../core/kinds.js';

/**
 * Asks a set about a value from elsewhere. One of a type that its comparator or equivalence cannot
 * take, such as null among strings, is no member.
 */
export function holds<T>(set: { has(value: T): boolean }, value: T): boolean {
  try {
    return set.has(value);
  } catch (error) {
    if (isError(error) && error.name === 'TypeError') return false;
    throw error;
  }
}
