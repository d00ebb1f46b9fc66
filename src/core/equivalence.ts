import { checkNumber, wrongType } from './checks.js';
import { equals } from './equality.js';
import { hash, hashNumber } from './hash.js';

/** Decides which keys of a hash or insertion-ordered collection are the same key. */
export interface Equivalence<T> {
  equals(a: T, b: T): boolean;
  /** Any number, the same for equal values. */
  hash(value: T): number;
}

/** The equivalence of a collection; `undefined` stands for the default `equals` and `hash`. */
export type How<K> = Equivalence<K> | undefined;

/** The key under which a map or set tells its equivalence. */
export const EQUIVALENCE: unique symbol = /*@__PURE__*/ Symbol.for('perennial.equivalence');

export function checkEquivalence<K>(how: How<K>): How<K> {
  if (how !== undefined && (typeof how?.equals !== 'function' || typeof how.hash !== 'function')) {
    throw wrongType('the equivalence', 'an object with equals(a, b) and hash(value)', how);
  }
  return how;
}

export function hashKey<K>(how: How<K>, key: K): number {
  return how === undefined ? hash(key) : hashNumber(checkNumber(how.hash(key), 'hash(value)'));
}

export function sameKey<K>(how: How<K>, a: K, b: K): boolean {
  return how === undefined ? equals(a, b) : a === b || how.equals(a, b);
}

/** The key as it is stored: by default -0 becomes 0, as in a native Map. */
export function storedKey<K>(how: How<K>, key: K): K {
  return typeof key === 'number' && key === 0 && how === undefined ? (0 as K) : key;
}

/** How `structural` sees the containers that it compares by their contents. */
interface Sight {
  /** Different containers are never equal; any other value gives undefined. */
  containerOf(value: unknown): string | undefined;
  partsOf(container: object): unknown[];
}

interface Anatomy extends Sight {
  readonly how: object;
}

/** `structural` leaves it here, so that a bundle without that holds none of its code. */
export let anatomy: Anatomy | undefined;

/** Marks the one equivalence that judges all but its containers just as `equals` does. */
export function extendsEquals<K>(how: Equivalence<K>, sight: Sight): Equivalence<K> {
  anatomy = { ...sight, how };
  return Object.freeze(how);
}

export function agreesWithEquals<K>(how: How<K>): boolean {
  return how === undefined || how === anatomy?.how;
}
