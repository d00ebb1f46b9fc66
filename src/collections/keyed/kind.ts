/*
 * How shared code gets from a map or set to its table and back. Each class keeps its table in a
 * #private field of its own, and writes its own `size`, `get`, `has`, `set`, `add` and `delete`.
 * In a base class a small `set` measured 25% slower with the field there, and 130% without it.
 */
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

  /** The collection of a table that was made of `source`: `source` itself, if that is its own. */
  from<C, K, V>(source: unknown, table: Table<K, V>): C {
    const isOwn = isObject(source) && this.unwrap(INTERNAL, source) === table;
    return isOwn ? (source as C) : this.wrap(table);
  }

  /** The version that follows one whose table was `before`. */
  after<C, K, V>(version: unknown, before: { readonly size: number }, table: Table<K, V>): C {
    if (table === before) return version as C;
    return before.size > HALF ? this.compact(table) : this.wrap(table);
  }

  /** A tree turns flat only at half the size at which it stopped being so, lest each step convert it. */
  compact<C, K, V>(table: Table<K, V>): C {
    return this.wrap(table.size <= HALF ? flattened(this.emptyTable as Flat<K, V>, table) : table);
  }
}

/** The classes of map, and of set, that the application's bundle holds. */
export const MAP_KINDS: Kind[] = [];
export const SET_KINDS: Kind[] = [];

/** Call it as a pure call, and use its result in the class, so that the two are bundled together. */
export function defineKind(
  kinds: Kind[],
  Class: KeyedClass,
  emptyTree: () => Table<never, number>,
): Kind {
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
 * The version after this one, whose table was `before`. That cannot be read again here: meanwhile a
 * callback may have made a sorted collection swap its flat form for a tree.
 */
export function nextVersion<C, K, V>(
  kinds: Kind[],
  version: C,
  before: Table<K, V>,
  table: Table<K, V>,
): C {
  return kindAmong(kinds, version).after(version, before, table);
}
