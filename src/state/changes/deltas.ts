/*
 * The differences between two tables of one kind, and how to replay them on a table derived from
 * one.
 */
import type { Owner } from '../../core/owner';
import { ABSENT, type ChangeVisitor, type Table } from '../../collections/keyed/table';
import { compareWith } from '../../sorting/natural';
import { Ledger } from '../../collections/ordered/ledger';
import { matches, someChange } from '../../collections/sorted/btree/algebra';
import { BTree } from '../../collections/sorted/btree/btree';

export interface Delta<K, V> {
  readonly key: K;
  /** ABSENT for a key that is new. */
  readonly before: V;
  /** ABSENT for a key that is gone. */
  readonly after: V;
  /** In an ordered map, the entry's place. */
  readonly serial?: number;
}

/** What a {@link ChangeVisitor} is told. */
type Difference<K, V> = Parameters<ChangeVisitor<K, V>>;

/** The differences, in an order in which they can be applied. */
export function differences<K, V>(mine: Table<K, V>, theirs: Table<K, V>): Difference<K, V>[] {
  const found: Difference<K, V>[] = [];
  try {
    mine.someChange(theirs, (...difference) => void found.push(difference));
    return found;
  } catch (error) {
    if (!(mine instanceof BTree && error instanceof TypeError)) throw error;
    return differencesWithoutOrder(mine, theirs as BTree<K, V>);
  }
}

/**
 * Two sorted collections may hold keys that have no order between them. Such a pair is taken for a
 * tie, so one gives way to the other, and all deletions come first, so that the two never meet.
 */
function differencesWithoutOrder<K, V>(mine: BTree<K, V>, theirs: BTree<K, V>): Difference<K, V>[] {
  // An error is slow to make, so after many the rest are not asked about.
  let patience = 256 + (mine.size + theirs.size) / 128;
  const lenient = (a: K, b: K): number => {
    try {
      return patience > 0 ? compareWith(mine.comparator, a, b) : 0;
    } catch (error) {
      if (!(error instanceof TypeError)) throw error;
      patience--;
      return 0;
    }
  };
  const deletions: Difference<K, V>[] = [];
  const others: Difference<K, V>[] = [];
  someChange(mine.root, theirs.root, lenient, (...difference) => {
    (difference[2] === ABSENT ? deletions : others).push(difference);
  });
  return deletions.concat(others);
}

/**
 * The differences as a selector needs them: deletions first, a key that was replaced by any other,
 * even an equal one, as a deletion and an addition, and in an ordered map an addition at any place,
 * not just at the end. Undefined if there are more than `limit`.
 */
export function deltasBetween<K, V>(
  mine: Table<K, V>,
  theirs: Table<K, V>,
  limit: number,
): Delta<K, V>[] | undefined {
  if (Math.abs(mine.size - theirs.size) > limit) return undefined;
  const deletions: Delta<K, V>[] = [];
  const others: Delta<K, V>[] = [];
  const record = (key: K, before: V, after: V, theirKey: K, serial?: number): boolean => {
    if (before !== ABSENT && after !== ABSENT && Object.is(key, theirKey)) {
      if (!Object.is(before, after)) others.push({ key, before, after, serial });
    } else {
      if (before !== ABSENT) deletions.push({ key, before, after: ABSENT, serial });
      if (after !== ABSENT) others.push({ key: theirKey, before: ABSENT, after, serial });
    }
    return deletions.length + others.length > limit;
  };
  const visit = (...[key, before, after, theirKey = key]: Difference<K, V>): boolean =>
    record(key, before, after, theirKey);
  let tooMany: boolean;
  try {
    tooMany =
      mine instanceof Ledger
        ? mine.log.someChange((theirs as Ledger<K, V>).log, (serial, old, fresh) =>
            // ABSENT's `key` is undefined, and `record` reads no key of a side that is absent.
            record(
              old.key,
              old === ABSENT ? ABSENT : old.value,
              fresh === ABSENT ? ABSENT : fresh.value,
              fresh.key,
              serial,
            ),
          )
        : mine.someChange(theirs, visit);
  } catch (error) {
    if (!(mine instanceof BTree && error instanceof TypeError)) throw error;
    deletions.length = others.length = 0;
    tooMany = differencesWithoutOrder(mine, theirs as BTree<K, V>).some((each) => visit(...each));
  }
  return tooMany ? undefined : deletions.concat(others);
}

/** How many deltas are replayed in about the time that a pass over the table takes. */
export function deltasWorthReplaying(size: number): number {
  return 16 + size / 64;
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
  if (!(table instanceof Ledger)) return table.put(key, value, owner);
  return Object.is(table.lookup(key, ABSENT), value)
    ? table
    : table.place({ serial: serial!, key, value }, owner);
}

/** Whether two tables of one kind would look the same to a user. */
export function lookAlike<K, V>(a: Table<K, V>, b: Table<K, V>): boolean {
  if (a.size !== b.size) return false;
  if (a instanceof Ledger) {
    return matches(
      a.log.root,
      (b as Ledger<K, V>).log.root,
      (_, __, x, y) => Object.is(x.key, y.key) && Object.is(x.value, y.value),
    );
  }
  if (!(a instanceof BTree)) return !a.someChange(b, () => true);
  return matches(
    a.root,
    (b as BTree<K, V>).root,
    (myKey, theirKey, mine, theirs) => Object.is(myKey, theirKey) && Object.is(mine, theirs),
  );
}
