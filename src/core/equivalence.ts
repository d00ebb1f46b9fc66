/* Hashing and comparing keys, under a custom equivalence or the default one. */
import { checkNumber, wrongType } from './checks.js';
import { equals } from './equality.js';
import { hash, hashNumber } from './hash.js';

/** Decides which keys of a hash or insertion-ordered collection are the same key. */
export interface Equivalence<T> {
  /** Returns whether the two values are the same key. */
  equals(a: T, b: T): boolean;
  /** Returns any number that is the same for equal values. */
  hash(value: T): number;
}

/** The equivalence of a collection; `undefined` stands for the default `equals` and `hash`. */
export type KeyEquivalence<K> = Equivalence<K> | undefined;

/** The property that exposes a map's or set's equivalence, even to another copy of the library. */
export const EQUIVALENCE: unique symbol = /*@__PURE__*/ Symbol.for('perennial.equivalence');

export function checkEquivalence<K>(equivalence: KeyEquivalence<K>): KeyEquivalence<K> {
  if (
    equivalence !== undefined &&
    (typeof equivalence?.equals !== 'function' || typeof equivalence.hash !== 'function')
  ) {
    throw wrongType('the equivalence', 'an object with equals(a, b) and hash(value)', equivalence);
  }
  return equivalence;
}

export function hashKey<K>(equivalence: KeyEquivalence<K>, key: K): number {
  return equivalence === undefined
    ? hash(key)
    : hashNumber(checkNumber(equivalence.hash(key), 'hash(value)'));
}

export function sameKey<K>(equivalence: KeyEquivalence<K>, a: K, b: K): boolean {
  return equivalence === undefined ? equals(a, b) : a === b || equivalence.equals(a, b);
}

/** The key as it is stored: by default -0 becomes 0, as in a native Map. */
export function storedKey<K>(equivalence: KeyEquivalence<K>, key: K): K {
  return typeof key === 'number' && key === 0 && equivalence === undefined ? (0 as K) : key;
}

/** How `structural` takes containers apart. A hash trie needs this to order colliding keys. */
interface StructuralHooks {
  /** Names a container's type, or gives undefined. Containers of different types are unequal. */
  containerOf(value: unknown): string | undefined;
  partsOf(container: object): unknown[];
}

interface RegisteredHooks extends StructuralHooks {
  readonly equivalence: object;
}

/** `structural` registers its hooks here, so that a bundle that does not use it omits its code. */
export let structuralHooks: RegisteredHooks | undefined;

/** Registers `structural`, the one equivalence that agrees with `equals` except on containers. */
export function extendsEquals<K>(
  equivalence: Equivalence<K>,
  hooks: StructuralHooks,
): Equivalence<K> {
  structuralHooks = { ...hooks, equivalence };
  return Object.freeze(equivalence);
}

export function agreesWithEquals<K>(equivalence: KeyEquivalence<K>): boolean {
  return equivalence === undefined || equivalence === structuralHooks?.equivalence;
}
