import type { KeyEquivalence } from '../../core/equivalence.js';
import type { CollectionIterator } from '../../core/iterator.js';
import type { Subtree } from '../../core/new-entries.js';
import type { Owner } from '../../core/owner.js';

/** Stands for the value of a key that is not there, since `undefined` is a value like any other. */
export const ABSENT = {} as never;

export type Visitor<K, V, R = unknown> = (value: V, key: K) => R;

/**
 * Told of a key whose value differs between two tables; a true answer stops the search. A trie with
 * its own equivalence also tells of a key that the other table spells differently, as `theirKey`.
 */
export type ChangeVisitor<K, V> = (key: K, mine: V, theirs: V, theirKey?: K) => unknown;

/** Which keys of two tables to keep. One that is in both keeps my key and takes their value. */
export interface Rule {
  readonly onlyMine: boolean;
  readonly both: boolean;
  readonly onlyTheirs: boolean;
}

export const UNION: Rule = { onlyMine: true, both: true, onlyTheirs: true };
export const INTERSECTION: Rule = { onlyMine: false, both: true, onlyTheirs: false };
export const DIFFERENCE: Rule = { onlyMine: true, both: false, onlyTheirs: false };
export const SYMMETRIC_DIFFERENCE: Rule = { onlyMine: true, both: false, onlyTheirs: true };

/** What decides the order of a table's keys. Only in the first is it no part of the contents. */
export const BY_HASH = 0;
export const BY_ARRIVAL = 1;
export const BY_KEY = 2;
export type Order = typeof BY_HASH | typeof BY_ARRIVAL | typeof BY_KEY;

export const KEYS = 0;
export const VALUES = 1;
export const ENTRIES = 2;
export type Part = typeof KEYS | typeof VALUES | typeof ENTRIES;
export type PartOf<K, V, P extends Part> = [K, V, [K, V]][P];

/**
 * The tree or flat form behind a map or a set; a set's values are all `undefined`. A method that
 * changes nothing returns the table itself, and so may one that edits in place for its owner.
 */
export interface Table<K, V> {
  readonly size: number;
  /** How keys are compared and hashed when two collections are. */
  readonly equivalence: KeyEquivalence<K>;
  readonly order: Order;
  /** A tree that arranges keys as this table does. */
  readonly model: Table<K, V>;
  /** The table is the handler of its version's window, which saves an allocation. */
  get(target: object, key: PropertyKey): unknown;
  /** The same contents as a tree, if this is flat; otherwise this. */
  tree(): Table<K, V>;
  /** The root, as `newEntries` reads it. */
  subtree(): Subtree;

  lookup<F>(key: K, fallback: F): V | F;
  put(key: K, value: V, owner: Owner): Table<K, V>;
  delete(key: K, owner: Owner): Table<K, V>;

  iterate<P extends Part>(part: P): CollectionIterator<PartOf<K, V, P>>;
  forEach(visit: Visitor<K, V>): void;
  some(test: Visitor<K, V>): boolean;
  filter(test: Visitor<K, V>): Table<K, V>;
  mapValues<U>(transform: Visitor<K, V, U>): Table<K, U>;

  /** A table of the same kind with other contents, in which the last value of a key wins. */
  load(keys: readonly K[], values?: readonly V[]): Table<K, V>;
  /** Whether `other` arranges keys alike, in either form, as the methods below need. */
  isLike(other: Table<K, V> | undefined): other is Table<K, V>;
  combine(other: Table<K, V>, rule: Rule): Table<K, V>;
  /** Whether two such tables of one size are equal. With no `this`, it can be given to `nested`. */
  areEqual(this: void, a: Table<K, V>, b: Table<K, V>): boolean;
}

/** Makes a collection of a table, which is always of that collection's own kind. */
export type Wrap<C> = (table: never) => C;
