import { isError } from '../../core/kinds.js';

/**
 * Like `set.has`, but returns false if the set's comparator or equivalence throws a TypeError
 * because it cannot take the value, such as null in a set of strings.
 */
export function holds<T>(set: { has(value: T): boolean }, value: T): boolean {
  try {
    return set.has(value);
  } catch (error) {
    if (isError(error) && error.name === 'TypeError') return false;
    throw error;
  }
}
