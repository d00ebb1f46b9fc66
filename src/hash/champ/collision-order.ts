/*
 * The order of keys that share a whole hash. It depends on the keys alone, never on their history.
 */
import { agreesWithEquals, type How } from '../../core/equivalence';
import { isCollection, isVector } from '../../core/kinds';
import { compareNumbers, compareSequences } from '../../order/natural';

/** How deep to look into the fields of an object, which may be cyclic. */
const FIELD_LEVELS = 3;

/**
 * Whether the key is equal to just those keys that tie with it, so that a binary search finds it.
 * Only a user's own `equals` knows which of the other keys are equal, and each has to be asked.
 */
export function isSearchable<K>(how: How<K>, key: K): boolean {
  return agreesWithEquals(how) && isPlainData(key);
}

function isPlainData(value: unknown): boolean {
  if (isVector(value)) return value.toArray().every(isPlainData);
  return Object(value) !== value && typeof value !== 'symbol';
}

export function compareColliding(a: unknown, b: unknown, levels: number = FIELD_LEVELS): number {
  const kind = familyOf(a);
  if (kind !== familyOf(b)) return kind < familyOf(b) ? -1 : 1;
  if (kind === 'number') return compareNumbers(a as number, b as number);
  if (kind === 'vector') {
    return compareSequences(a as [], b as [], (x, y) => compareColliding(x, y, levels));
  }
  if (kind !== 'object') return String(a) < String(b) ? -1 : String(a) > String(b) ? 1 : 0;
  if (levels === 0) return 0;
  return compareSequences(partsOf(a), partsOf(b), (x, y) => compareColliding(x, y, levels - 1));
}

function familyOf(value: unknown): string {
  return isVector(value) ? 'vector' : value === null ? 'null' : typeof value;
}

function partsOf(value: unknown): Iterable<unknown> {
  return isCollection(value) ? value : Object.values(value as object);
}
