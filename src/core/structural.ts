import { ascend, descend } from './depth';
import { equals, isValueObject } from './equality';
import { type Equivalence, extendsEquals } from './equivalence';
import { combineHashes, hash, hashSequence, hashUnordered } from './hash';
import { isPlainObject, isTypedArray } from './kinds';

/**
 * Compares arrays, typed arrays, plain objects (by their enumerable string keys) and Dates by
 * content, at any depth, and all else as `equals` does. A key must not change while it is stored.
 */
export const structural: Equivalence<unknown> = /*@__PURE__*/ extendsEquals({
  equals: equalContent,
  hash: hashContent,
});

type Fields = Record<string, unknown>;

/** Different containers are never equal; other values are left to `equals`. */
function containerOf(value: unknown): string | undefined {
  if (typeof value !== 'object' || isValueObject(value)) return undefined;
  if (Array.isArray(value)) return 'Array';
  if (isTypedArray(value)) return value[Symbol.toStringTag];
  if (value instanceof Date) return 'Date';
  return isPlainObject(value) ? 'Object' : undefined;
}

function equalContent(a: unknown, b: unknown): boolean {
  const container = containerOf(a);
  if (a === b || container === undefined) return equals(a, b);
  if (container !== containerOf(b)) return false;
  if (container === 'Date') return equals(Number(a), Number(b));
  if (container !== 'Object') return equalElements(a as unknown[], b as unknown[], equalContent);
  const [mine, theirs] = [a as Fields, b as Fields];
  const keys = Object.keys(mine);
  return (
    keys.length === Object.keys(theirs).length &&
    keys.every((key) => Object.prototype.propertyIsEnumerable.call(theirs, key)) &&
    equalElements(
      keys.map((key) => mine[key]),
      keys.map((key) => theirs[key]),
      equalContent,
    )
  );
}

export function equalElements(
  a: ArrayLike<unknown>,
  b: ArrayLike<unknown>,
  same: (a: unknown, b: unknown) => boolean,
): boolean {
  if (a.length !== b.length) return false;
  descend();
  try {
    for (let i = 0; i < a.length; i++) if (!same(a[i], b[i])) return false;
    return true;
  } finally {
    ascend();
  }
}

function hashContent(value: unknown): number {
  const container = containerOf(value);
  if (container === undefined) return hash(value);
  if (container === 'Date') return hash(Number(value));
  if (container !== 'Object') return hashSequence(value as unknown[], hashContent);
  return hashUnordered(Object.entries(value as Fields), ([key, field]) =>
    combineHashes(hash(key), hashContent(field)),
  );
}
