/*
 * Lets shared code get from a map or set to its table and back. Each class keeps its table in its
 * own #private field, and repeats `size`, `get`, `has`, `set`, `add` and `delete`. A small map's
 * `set` measured 25% slower with method and field in a base class, and 130% with the method alone.
 */
import { Collection } from '../../core/collection.js';
import { INTERNAL } from '../../core/internal.js';
import { isObject } from '../../core/kinds.js';
import { HALF } from '../../core/width.js';
import { emptyFlat, type Flat, flattened } from './flat.js';
import type { Table } from './table.js';

type AnyTable = Table<never, never>;

interface KeyedClass {
  new (key: object, table: never): object;
  /**
   * The table of an instance, and undefined for any other object. It tests the class as well as the
   * #field, since Babel's loose mode may turn the fields of all six classes into one property.
   */
  unwrap(key: object, value: object): unknown;
}

/** Wraps tables in one class of map or set, and unwraps them. */
export class Kind {
  declare readonly Class: KeyedClass;
  declare readonly unwrap: KeyedClass['unwrap'];
  /** The empty table with default equality or natural order. */
  declare readonly emptyTable: Flat<never, never>;
  declare sharedEmpty: object | undefined;

  constructor(Class: KeyedClass, model: Table<never, number>) {
    this.Class = Class;
    this.unwrap = Class.unwrap;
    this.emptyTable = emptyFlat(model);
    this.sharedEmpty = undefined;
  }

  wrap<C, K, V>(table: Table<K, V>): C {
    const { Class, emptyTable } = this;
    if (table.size > 0 || !emptyTable.isLike(table as AnyTable))
      return new Class(INTERNAL, table as never) as C;
    return (this.sharedEmpty ??= Object.freeze(new Class(INTERNAL, emptyTable as never))) as C;
  }

  /** Wraps a table that was made from `source`, or returns `source` if the table is its own. */
  from<C, K, V>(source: unknown, table: Table<K, V>): C {
    const isOwn = isObject(source) && this.unwrap(INTERNAL, source) === table;
    return isOwn ? (source as C) : this.wrap(table);
  }

  /** Wraps the result of an edit to `version`, whose table was `before`, unless nothing changed. */
  after<C, K, V>(version: unknown, before: { readonly size: number }, table: Table<K, V>): C {
    if (table === before) return version as C;
    return before.size > HALF ? this.compact(table) : this.wrap(table);
  }

  /** A tree turns flat only at HALF entries, so that edits near WIDTH do not convert each time. */
  compact<C, K, V>(table: Table<K, V>): C {
    return this.wrap(table.size <= HALF ? flattened(this.emptyTable as Flat<K, V>, table) : table);
  }
}

/** The map classes, and the set classes, that the application's bundle includes. */
export const MAP_KINDS: Kind[] = [];
export const SET_KINDS: Kind[] = [];

/** Mark the call as pure and use its result in the class, so a bundler keeps both or neither. */
export function defineKind(
  kinds: Kind[],
  Class: KeyedClass,
  emptyTree: () => Table<never, number>,
): Kind {
  // BaseMap and BaseSet have no constructor, so `super()` may skip them. Compiled by Babel, as in
  // React Native, the call would take a fifth of a write. The instances still inherit from them.
  Object.setPrototypeOf(Class, Collection);
  const kind = new Kind(Class, emptyTree());
  kinds.push(kind);
  return kind;
}

export function tableAmong<K, V>(kinds: Kind[], value: unknown): Table<K, V> | undefined {
  for (let i = 0; isObject(value) && i < kinds.length; i++) {
    const table = kinds[i].unwrap(INTERNAL, value);
    if (table) return table as Table<K, V>;
  }
  return undefined;
}

export function kindAmong(kinds: Kind[], version: unknown): Kind {
  return kinds.find((kind) => kind.unwrap(INTERNAL, version as object))!;
}

/**
 * Calls `Kind.after` for the class of `version`. The caller passes the old table, `before`, because
 * a callback may since have made a sorted collection replace its flat table with a tree.
 */
export function nextVersion<C, K, V>(
  kinds: Kind[],
  version: C,
  before: Table<K, V>,
  table: Table<K, V>,
): C {
  return kindAmong(kinds, version).after(version, before, table);
}
