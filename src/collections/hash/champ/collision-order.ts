/* The order of keys in a collision bucket. It depends on the keys, not on the order of edits. */
import { isValueObject } from '../../../core/equality.js';
import {
  agreesWithEquals,
  structuralHooks,
  EQUIVALENCE,
  type KeyEquivalence,
} from '../../../core/equivalence.js';
import { identityOf } from '../../../core/hash.js';
import { isCollection, isMap, kindOf } from '../../../core/kinds.js';
import { nested } from '../../../core/nested.js';
import { type Comparator, compareSequences, compareTexts } from '../../../sorting/natural.js';
import { contentOrder } from './content-order.js';

type AnyEquivalence = KeyEquivalence<never>;

/** A value, and the equivalence that applies to it in the collection that holds it. */
type Operand = [value: unknown, equivalence?: AnyEquivalence];

/** The family of objects whose equality only user code knows. They are ordered by their fields. */
const OPAQUE = 'opaque';

const compareOpaque = /*@__PURE__*/ contentOrder(3);

/** Values of different families are never equal. Only containers' families are capitalised. */
function familyOf([value, equivalence]: Operand): string {
  if (Object(value) !== value) return value === null ? 'null' : typeof value;
  if (isCollection(value)) return kindOf(value)!;
  if (isValueObject(value) || !agreesWithEquals(equivalence)) return OPAQUE;
  return (equivalence && structuralHooks!.containerOf(value)) ?? 'object';
}

/** The parts of a collection, or of a container that `structural` opens. */
function partsOf(container: unknown): Operand[] {
  if (!isCollection(container))
    return structuralHooks!
      .partsOf(container as object)
      .map((part) => [part, structuralHooks!.equivalence as AnyEquivalence]);
  const equivalence: AnyEquivalence = Reflect.get(container, EQUIVALENCE);
  const items = container.toArray() as unknown[][];
  return isMap(container)
    ? items.flatMap(([key, value]): Operand[] => [[key, equivalence], [value]])
    : items.map((item) => [item, equivalence]);
}

/**
 * Whether the key equals exactly the keys that tie with it in this order, so that a binary search
 * finds it. Otherwise the bucket has to be scanned.
 */
export function isSearchable([key, equivalence]: Operand): boolean {
  const family = familyOf([key, equivalence]);
  if (family === OPAQUE || !agreesWithEquals(equivalence)) return false;
  // Older engines cannot put symbols in a WeakMap, so `identityOf` cannot tell them apart.
  if (family === 'symbol') return identityOf(Symbol.iterator) > 0;
  return family >= 'a' || nested(holdsSearchable, key, undefined, partsOf(key).length);
}

function holdsSearchable(container: unknown): boolean {
  return partsOf(container).every(isSearchable);
}

export function compareColliding(a: unknown, b: unknown, equivalence?: AnyEquivalence): number {
  return compare([a, equivalence], [b, equivalence]);
}

/** Each side has its own equivalence, since they may be keys of two collections. */
function compare(mine: Operand, theirs: Operand): number {
  const [a] = mine;
  const [b] = theirs;
  const family = familyOf(mine);
  const order = compareTexts(family, familyOf(theirs));
  if (order !== 0 || a === b) return order;
  if (family === OPAQUE) return compareOpaque(a, b);
  if (family < 'a') return nested(compareParts, a, b, partsOf(a).length);
  const byText = family === 'object' ? 0 : compareTexts(String(a), String(b));
  if (byText !== 0 || (family !== 'object' && family !== 'symbol')) return byText;
  // Number the stored key `b` first, so that symbols with one description keep insertion order.
  return -identityOf(b as object) + identityOf(a as object);
}

function compareParts(a: unknown, b: unknown): number {
  return compareSequences(partsOf(a), partsOf(b), compare as Comparator<unknown>);
}
