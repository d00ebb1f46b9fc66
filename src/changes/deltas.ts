/*
 * The differences between two tables of one kind, and how to replay them on a table derived from
 * one.
 */
import { equals } from '../core/equality';
import type { Owner } from '../core/owner';
import { ABSENT, type Table } from '../keyed/table';
import { naturalOrder } from '../order/natural';
import { Ledger } from '../ordered/ledger';
import { matches } from '../sorted/btree/algebra';
import { BTree } from '../sorted/btree/btree';

export interface Delta<K, V> {
  readonly key: K;
  /** ABSENT for a key that is new. */
  readonly before: V;
  /** ABSENT for a key that is gone. */
  readonly after: V;
  /** In an ordered map, the entry's place. */
  readonly serial?: number;
}

/** Tells `visit` of each difference, in an order in which they can be applied. */
export function forEachChange<K, V>(
  mine: Table<K, V>,
  theirs: Table<K, V>,
  visit: (key: K, before: V, after: V, theirKey?: K) => void,
): void {
  if (!areComparable(mine, theirs)) {
    mine.forEach((value, key) => visit(key, value, ABSENT));
    theirs.forEach((value, key) => visit(key, ABSENT, value));
  } else {
    mine.someChange(theirs, (...change) => void visit(...change));
  }
}

/**
 * Two collections in natural order may hold keys of different kinds, which have no order between
 * them.
 */
function areComparable<K, V>(mine: Table<K, V>, theirs: Table<K, V>): boolean {
  if (!(mine instanceof BTree) || mine.comparator !== naturalOrder || mine.size * theirs.size === 0)
    return true;
  try {
    (theirs as BTree<K, V>).before(mine.at(0)![0]);
    return true;
  } catch (error) {
    if (error instanceof TypeError) return false;
    throw error;
  }
}

/**
 * The differences as a selector needs them: deletions first, a key that was replaced by a
 * look-alike as a deletion and an addition, and in an ordered map an addition at any place, not
 * just at the end.
 */
export function deltasBetween<K, V>(mine: Table<K, V>, theirs: Table<K, V>): Delta<K, V>[] {
  const deletions: Delta<K, V>[] = [];
  const others: Delta<K, V>[] = [];
  const record = (key: K, before: V, after: V, theirKey: K, serial?: number): void => {
    if (before !== ABSENT && after !== ABSENT && equals(key, theirKey)) {
      if (!Object.is(before, after)) others.push({ key, before, after, serial });
    } else {
      if (before !== ABSENT) deletions.push({ key, before, after: ABSENT, serial });
      if (after !== ABSENT) others.push({ key: theirKey, before: ABSENT, after, serial });
    }
  };
  if (mine instanceof Ledger) {
    mine.log.someChange((theirs as Ledger<K, V>).log, (serial, old, fresh) => {
      // ABSENT's `key` is undefined, and `record` reads no key of a side that is absent.
      record(
        old.key,
        old === ABSENT ? ABSENT : old.value,
        fresh === ABSENT ? ABSENT : fresh.value,
        fresh.key,
        serial,
      );
    });
  } else {
    forEachChange(mine, theirs, (key, before, after, theirKey = key) =>
      record(key, before, after, theirKey),
    );
  }
  return deletions.concat(others);
}

/**
 * Gives the delta's key a value, or deletes it if that is ABSENT, at the place it has in the
 * source.
 */
export function replay<K, U>(
  table: Table<K, U>,
  { key, serial }: Delta<K, unknown>,
  value: U,
  owner: Owner,
): Table<K, U> {
  if (value === ABSENT) return table.delete(key, owner);
  if (!(table instanceof Ledger)) return table.set(key, value, owner);
  return Object.is(table.get(key, ABSENT), value)
    ? table
    : table.put({ serial: serial!, key, value }, owner);
}

/** Whether two tables of one kind would look the same to a user. */
export function lookAlike<K, V>(a: Table<K, V>, b: Table<K, V>): boolean {
  if (a.size !== b.size || !areComparable(a, b)) return false;
  return a instanceof Ledger
    ? matches(
        a.log.root,
        (b as Ledger<K, V>).log.root,
        (_, __, x, y) => equals(x.key, y.key) && Object.is(x.value, y.value),
      )
    : !a.someChange(
        b,
        (key, before, after, theirKey) => !Object.is(before, after) || !equals(key, theirKey),
      );
}
