/* The interface between the map and set classes and the data structures behind them. */
import type { KeyEquivalence } from '../../core/equivalence.js';
import type { CollectionIterator } from '../../core/iterator.js';
import type { Subtree } from '../../core/new-entries.js';
import type { Owner } from '../../core/owner.js';

/** Stands for the value of a key that is not there, since `undefined` is a value like any other. */
export const ABSENT = {} as never;

export type Visitor<K, V, R = unknown> = (value: V, key: K) => R;

/**
 * Is called for a key whose value differs between two tables, and returns true to stop the search.
 * If the other table may hold an equivalent but not identical key, that is passed as `theirKey`.
 */
export type ChangeVisitor<K, V> = (key: K, mine: V, theirs: V, theirKey?: K) => unknown;

/** Which keys a set operation keeps. For a key in both, it keeps this key and the other value. */
export interface Rule {
  readonly onlyMine: boolean;
  readonly both: boolean;
  readonly onlyTheirs: boolean;
}

export const UNION: Rule = { onlyMine: true, both: true, onlyTheirs: true };
export const INTERSECTION: Rule = { onlyMine: false, both: true, onlyTheirs: false };
export const DIFFERENCE: Rule = { onlyMine: true, both: false, onlyTheirs: false };
export const SYMMETRIC_DIFFERENCE: Rule = { onlyMine: true, both: false, onlyTheirs: true };

/** What orders a table's keys. The order counts for equality, except with BY_HASH. */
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
  /** The equivalence that `equals` and `hashCode` of the collection use for keys. */
  readonly equivalence: KeyEquivalence<K>;
  readonly order: Order;
  /** A tree of this table's kind, with the same equivalence or comparator. */
  readonly model: Table<K, V>;
  /** The table is the handler of its collection's inspection proxy, which saves an allocation. */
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
  /** Visits the entries ranked `from` up to `to`. Only an insertion-ordered tree has this. */
  forEachBetween?(from: number, to: number, visit: Visitor<K, V>): void;
  some(test: Visitor<K, V>): boolean;
  filter(test: Visitor<K, V>): Table<K, V>;
  mapValues<U>(transform: Visitor<K, V, U>): Table<K, U>;

  /** A table of the same kind with other contents, in which the last value of a key wins. */
  load(keys: readonly K[], values?: readonly V[]): Table<K, V>;
  /**
   * Whether `other`, flat or not, has the same kind of order and the same equivalence or
   * comparator. `combine` and `areEqual` require that.
   */
  isLike(other: Table<K, V> | undefined): other is Table<K, V>;
  combine(other: Table<K, V>, rule: Rule): Table<K, V>;
  /** Compares two like tables of equal size. It uses no `this`, so `nested` can call it. */
  areEqual(this: void, a: Table<K, V>, b: Table<K, V>): boolean;
}

/** Wraps a table in a collection. The caller guarantees that the table is of the right kind. */
export type Wrap<C> = (table: never) => C;
