/* The default hash function, and helpers that combine and cache hashes. */
import { checkNumber } from './checks.js';
import { ascend, descend } from './depth.js';
import { isValueObject } from './equality.js';

/**
 * Returns a signed 32-bit hash that agrees with `equals`. For primitives, and collections of them,
 * it is the same in every process. A value object is hashed by its `hashCode()`, and any other
 * object by identity. O(1), but O(n) for a string or a collection's first hash.
 * @example hash(Vector.of(1, 2)) === hash(Vector.range(1, 3)); // => true
 */
export function hash(value: unknown): number {
  if (typeof value === 'number') return hashNumber(value);
  if (typeof value === 'string') return hashString(value);
  if (isValueObject(value)) return hashNumber(checkNumber(value.hashCode(), 'hashCode()'));
  if (Object(value) === value) return identityOf(value as object);
  return ~hashString(String(value));
}

const doubleBits = /*@__PURE__*/ new DataView(/*@__PURE__*/ new ArrayBuffer(8));

/** A 32-bit integer is its own hash; any other number is folded into 32 bits. */
export function hashNumber(value: number): number {
  if ((value | 0) === value || value !== value) return value | 0;
  doubleBits.setFloat64(0, value);
  return combineHashes(scramble(doubleBits.getInt32(0)), doubleBits.getInt32(4));
}

/** A variant of FNV-1a over UTF-16 units, seeded with the length. */
function hashString(text: string): number {
  let state = text.length;
  for (let i = 0; i < text.length; i++) state = Math.imul(state ^ text.charCodeAt(i), 0x01000193);
  return scramble(state);
}

/** Adds one more hash to a running one; the order matters. */
export function combineHashes(running: number, next: number): number {
  return scramble((Math.imul(running, 0x9e3779b1) + next) | 0);
}

/** The hash of a list: a Vector and an array of the same elements have the same one. */
export function hashSequence<T>(items: Iterable<T>, hashItem: (item: T) => number): number {
  descend();
  try {
    let running = 1;
    for (const item of items) running = combineHashes(running, hashItem(item));
    return running;
  } finally {
    ascend();
  }
}

/** A hash that is the same in whatever order the items come. */
export function hashUnordered<T>(items: Iterable<T>, hashItem: (item: T) => number): number {
  descend();
  try {
    let sum = 0;
    for (const item of items) sum = (sum + combineHashes(2, hashItem(item))) | 0;
    return sum;
  } finally {
    ascend();
  }
}

/** The lowbias32 mixer: one-to-one, and every bit affects the low bits that a trie reads first. */
function scramble(bits: number): number {
  bits = Math.imul(bits ^ (bits >>> 16), 0x7feb352d);
  bits = Math.imul(bits ^ (bits >>> 15), 0x846ca68b);
  return bits ^ (bits >>> 16);
}

interface Identities {
  hashes: WeakMap<WeakKey, number>;
  count: number;
}

let identities: Identities | undefined;

/** A unique number for an object or a symbol, or 0 for a symbol that a WeakMap cannot hold. */
export function identityOf(value: object | symbol): number {
  identities ??= sharedIdentities();
  let code = identities.hashes.get(value);
  try {
    if (code === undefined) {
      const serial = ++identities.count;
      identities.hashes.set(value, (code = typeof value === 'symbol' ? serial : scramble(serial)));
    }
  } catch {
    return 0;
  }
  return code;
}

/** The table is global because all loaded copies of the library must hash an object alike. */
function sharedIdentities(): Identities {
  const key = Symbol.for('perennial.identities');
  const value: Identities = { hashes: new WeakMap(), count: 0 };
  Reflect.defineProperty(globalThis, key, { value });
  return Reflect.get(globalThis, key) ?? value;
}

const cached = /*@__PURE__*/ new WeakMap<object, number>();

/** Caches a tree's hash in a WeakMap. Few collections are hashed, so a field would waste memory. */
export function cachedHash(tree: object, compute: () => number): number {
  let code = cached.get(tree);
  if (code === undefined) cached.set(tree, (code = compute()));
  return code;
}
