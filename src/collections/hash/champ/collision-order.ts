/*
 * The order of keys that share a whole hash. It depends on the keys alone, never on their history.
 */
import { isValueObject } from '../../../core/equality';
import { agreesWithEquals, anatomyOf, EQUIVALENCE, type How } from '../../../core/equivalence';
import { identityOf } from '../../../core/hash';
import { type AnyCollection, isCollection, isMap, kindOf } from '../../../core/kinds';
import { nested } from '../../../core/nested';
import { compareNumbers, compareSequences, compareTexts } from '../../../sorting/natural';
import { lookOrder } from './look-order';

type AnyHow = How<never>;

/** Only a user's own code knows which of these are equal, so they go by the look of their fields. */
const OPAQUE = 'opaque';

const compareOpaque = /*@__PURE__*/ lookOrder(3);

/** Values of different families are never equal. Those of `structural` begin with a capital. */
function familyOf(value: unknown, how: AnyHow): string {
  if (Object(value) !== value) return value === null ? 'null' : typeof value;
  if (isCollection(value)) return kindOf(value)!;
  if (isValueObject(value) || !agreesWithEquals(how)) return OPAQUE;
  return anatomyOf(how)?.containerOf(value) ?? 'object';
}

function equivalenceOf(collection: object): AnyHow {
  return Reflect.get(collection, EQUIVALENCE);
}

/**
 * Whether the key is equal to just those keys that tie with it, so that a binary search finds it.
 * If not, each of the other keys has to be asked.
 */
export function isSearchable<K>(how: How<K>, key: unknown): boolean {
  const family = familyOf(key, how);
  if (family === OPAQUE || !agreesWithEquals(how)) return false;
  // Older engines cannot number symbols.
  if (family === 'symbol') return identityOf(Symbol.iterator) > 0;
  return family >= 'a' || nested(holdsSearchable, key as object, how, sizeOf(key, how));
}

function holdsSearchable(container: object, how: AnyHow): boolean {
  if (!isCollection(container)) return partsOf(container, how).every((part) => isSearchable(how, part));
  const own = equivalenceOf(container);
  return container
    .toArray()
    .every((item) =>
      isMap(container)
        ? isSearchable(own, (item as unknown[])[0]) &&
          isSearchable(undefined, (item as unknown[])[1])
        : isSearchable(own, item),
    );
}

export function compareColliding(a: unknown, b: unknown, how?: AnyHow): number {
  return compare(a, b, how, how);
}

/** Each side has its own equivalence, since they may be keys of two collections. */
function compare(a: unknown, b: unknown, aHow: AnyHow, bHow: AnyHow): number {
  const family = familyOf(a, aHow);
  const order = compareTexts(family, familyOf(b, bHow));
  if (order !== 0 || a === b) return order;
  if (family === 'number') return compareNumbers(a as number, b as number);
  if (family === OPAQUE) return compareOpaque(a, b);
  if (isCollection(a)) return nested(compareCollections, a, b as AnyCollection, a.size);
  if (family < 'a') return nested((partOrder ??= comparingParts(aHow)), a, b, sizeOf(a, aHow));
  // The stored key is numbered first, so that symbols of one name lie in the order they came.
  const byIdentity = (): number => -identityOf(b as object) + identityOf(a as object);
  if (family === 'object') return byIdentity();
  return compareTexts(String(a), String(b)) || (family === 'symbol' ? byIdentity() : 0);
}

/** Only `structural` opens arrays and plain objects, so one function serves. */
let partOrder: ((a: unknown, b: unknown) => number) | undefined;

function comparingParts(how: AnyHow): (a: unknown, b: unknown) => number {
  return (a, b) =>
    compareSequences(partsOf(a, how), partsOf(b, how), (x, y) => compare(x, y, how, how));
}

function compareCollections(a: AnyCollection, b: AnyCollection): number {
  const compareKeys = (x: unknown, y: unknown): number =>
    compare(x, y, equivalenceOf(a), equivalenceOf(b));
  const compareEntries = (x: unknown[], y: unknown[]): number =>
    compareKeys(x[0], y[0]) || compareColliding(x[1], y[1]);
  return compareSequences(a, b, isMap(a) ? (compareEntries as typeof compareKeys) : compareKeys);
}

function partsOf(container: unknown, how: AnyHow): unknown[] {
  return anatomyOf(how)!.partsOf(container as object);
}

function sizeOf(container: unknown, how: AnyHow): number {
  return isCollection(container) ? container.size : partsOf(container, how).length;
}
