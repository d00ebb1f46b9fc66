/* The `structural` equivalence: deep equality and hashing of plain data. */
import { equals, isValueObject } from './equality.js';
import { type Equivalence, extendsEquals } from './equivalence.js';
import { combineHashes, hash } from './hash.js';
import { isDate, isPlainObject, isTypedArray } from './kinds.js';
import { nested } from './nested.js';

/**
 * Compares arrays, typed arrays, plain objects (by their enumerable string keys) and Dates by
 * content, at any depth, and all else as `equals` does. A key must not change while it is stored.
 * Comparing or hashing a key is O(its size).
 * @example HashSet.from([{ x: 1 }], structural).has({ x: 1 }); // => true
 */
export const structural: Equivalence<unknown> = /*@__PURE__*/ extendsEquals(
  { equals: equalContent, hash: hashContent },
  { containerOf, partsOf },
);

type Fields = Record<string, unknown>;

/** The type of a container, or undefined for a value that `equals` compares. */
function containerOf(value: unknown): string | undefined {
  if (typeof value !== 'object' || isValueObject(value)) return undefined;
  if (Array.isArray(value)) return 'Array';
  if (isTypedArray(value)) return value[Symbol.toStringTag];
  if (isDate(value)) return 'Date';
  return isPlainObject(value) ? 'Object' : undefined;
}

/** The parts to compare: an array's elements, a Date's time, or sorted keys and then values. */
function partsOf(container: object): unknown[] {
  if (isDate(container)) return [Number(container)];
  if (!isPlainObject(container)) return Array.from(container as unknown[]);
  const names: unknown[] = Object.keys(container).sort();
  return names.concat(names.map((name) => container[name as string]));
}

function equalContent(a: unknown, b: unknown): boolean {
  const container = containerOf(a);
  if (a === b || container === undefined) return equals(a, b);
  if (container !== containerOf(b)) return false;
  if (container === 'Date') return equals(Number(a), Number(b));
  return container === 'Object'
    ? nested(equalFields, a as Fields, b as Fields, Object.keys(a as Fields).length)
    : nested(equalItems, a as unknown[], b as unknown[], (a as unknown[]).length);
}

function equalFields(a: Fields, b: Fields): boolean {
  const keys = Object.keys(a);
  if (keys.length !== Object.keys(b).length) return false;
  for (const key of keys) {
    if (!Object.prototype.propertyIsEnumerable.call(b, key) || !equalContent(a[key], b[key]))
      return false;
  }
  return true;
}

function equalItems(a: unknown[], b: unknown[]): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (!equalContent(a[i], b[i])) return false;
  return true;
}

function hashContent(value: unknown): number {
  const container = containerOf(value);
  if (container === undefined) return hash(value);
  if (container === 'Date') return hash(Number(value));
  return container === 'Object'
    ? nested(hashFields, value as Fields, undefined, Object.keys(value as Fields).length)
    : nested(hashItems, value as unknown[], undefined, (value as unknown[]).length);
}

function hashFields(fields: Fields): number {
  let sum = 0;
  for (const [key, field] of Object.entries(fields))
    sum = (sum + combineHashes(2, combineHashes(hash(key), hashContent(field)))) | 0;
  return sum;
}

function hashItems(items: unknown[]): number {
  let running = 1;
  for (const item of items) running = combineHashes(running, hashContent(item));
  return running;
}
