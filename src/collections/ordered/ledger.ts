/*
 * Insertion order, from the two other trees. Each key gets a serial number above all present ones:
 *
 *   index   a hash trie    key    -> entry     for lookups
 *   log     a B+tree       serial -> entry     for order
 *
 * A deleted entry leaves both, so there are no holes to compact and nothing grows under churn.
 * Only the index calls a user's code, so it is always edited first.
 */
import { relativeIndex } from '../../core/checks';
import { equals } from '../../core/equality';
import { type How, sameKey, storedKey } from '../../core/equivalence';
import { BuiltInIterator, type CollectionIterator } from '../../core/iterator';
import type { Owner } from '../../core/owner';
import { emptyTrie, type Trie } from '../hash/champ/trie';
import {
  ABSENT,
  type ChangeVisitor,
  KEYS,
  type Part,
  type PartOf,
  type Rule,
  type Table,
  UNION,
  VALUES,
  type Visitor,
} from '../keyed/table';
import { matches } from '../sorted/btree/algebra';
import { type BTree, emptyBTree } from '../sorted/btree/btree';
import { lastKey } from '../sorted/btree/node';

export interface Entry<K, V> {
  readonly serial: number;
  readonly key: K;
  readonly value: V;
}

export class Ledger<K, V> implements Table<K, V> {
  declare readonly index: Trie<K, Entry<K, V>>;
  declare readonly log: BTree<number, Entry<K, V>>;

  constructor(index: Trie<K, Entry<K, V>>, log: BTree<number, Entry<K, V>>) {
    this.index = index;
    this.log = log;
  }

  get size(): number {
    return this.index.size;
  }

  get how(): How<K> {
    return this.index.how;
  }

  get ordered(): boolean {
    return true;
  }

  get nextSerial(): number {
    return this.size === 0 ? 0 : lastKey(this.log.root) + 1;
  }

  lookup<F>(key: K, fallback: F): V | F {
    const entry = this.index.lookup(key, undefined);
    return entry ? entry.value : fallback;
  }

  /** The entry at an index, which counts from the end if it is negative. */
  at(index: number): [K, V] | undefined {
    const entry = this.log.at(relativeIndex(index, this.size))?.[1];
    return entry && [entry.key, entry.value];
  }

  put(key: K, value: V, owner: Owner): Ledger<K, V> {
    const old = this.index.lookup(key, undefined);
    if (old)
      return Object.is(value, old.value)
        ? this
        : this.place({ serial: old.serial, key: old.key, value }, owner);
    return this.place({ serial: this.nextSerial, key: storedKey(this.how, key), value }, owner);
  }

  /** Stores an entry whose serial is its key's own, or is free. */
  place(entry: Entry<K, V>, owner: Owner): Ledger<K, V> {
    return new Ledger(
      this.index.put(entry.key, entry, owner),
      this.log.put(entry.serial, entry, owner),
    );
  }

  /** Stores such entries. Many are loaded apart and merged in, which saves a fifth of the time. */
  putAll(entries: Entry<K, V>[]): Ledger<K, V> {
    if (entries.length <= this.size / 8) {
      const owner = {};
      return entries.reduce<Ledger<K, V>>((ledger, entry) => ledger.place(entry, owner), this);
    }
    const index = this.index.load(
      entries.map((entry) => entry.key),
      entries,
    );
    return new Ledger(
      this.index.combine(index, UNION),
      this.log.combine(this.logOf(entries), UNION),
    );
  }

  delete(key: K, owner: Owner): Ledger<K, V> {
    const old = this.index.lookup(key, undefined);
    return old
      ? new Ledger(this.index.delete(key, owner), this.log.delete(old.serial, owner))
      : this;
  }

  iterate<P extends Part>(part: P): CollectionIterator<PartOf<K, V, P>> {
    return new LedgerIterator<K, V, PartOf<K, V, P>>(this.log.iterate(VALUES), part);
  }

  forEach(visit: Visitor<K, V>): void {
    this.log.forEach((entry) => visit(entry.value, entry.key));
  }

  some(test: Visitor<K, V>): boolean {
    return this.log.some((entry) => test(entry.value, entry.key));
  }

  filter(test: Visitor<K, V>): Ledger<K, V> {
    const owner = {};
    let { index } = this;
    const log = this.log.filter(({ key, value }) => {
      const kept = test(value, key);
      if (!kept) index = index.delete(key, owner);
      return kept;
    });
    return log === this.log ? this : new Ledger(index, log);
  }

  mapValues<U>(transform: Visitor<K, V, U>): Ledger<K, U> {
    const log = this.log.mapValues((entry): Entry<K, unknown> => {
      const { serial, key } = entry;
      const value = transform(entry.value, key);
      return Object.is(value, entry.value) ? entry : { serial, key, value };
    });
    if (log === this.log) return this as Ledger<K, V & U>;
    const index = this.index.mapValues((entry) => log.lookup(entry.serial, entry));
    return new Ledger(index, log) as Ledger<K, U>;
  }

  load(keys: readonly K[], values?: readonly V[]): Ledger<K, V> {
    const entries: Entry<K, V>[] = new Array(keys.length);
    for (let serial = 0; serial < keys.length; serial++) {
      entries[serial] = {
        serial,
        key: storedKey(this.how, keys[serial]),
        value: values?.[serial] as V,
      };
    }
    const index = this.index.load(keys, entries);
    if (index.size === keys.length) return new Ledger(index, this.logOf(entries));
    // Some keys repeat, and each has to keep its first place.
    const owner = {};
    return entries.reduce((ledger, { key, value }) => ledger.put(key, value, owner), this.load([]));
  }

  logOf(entries: Entry<K, V>[]): BTree<number, Entry<K, V>> {
    return this.log.load(
      entries.map((entry) => entry.serial),
      entries,
    );
  }

  isLike(other: Table<K, V> | undefined): other is Ledger<K, V> {
    return other instanceof Ledger && other.how === this.how;
  }

  /** My keys keep their order, and theirs follow in their own. */
  combine(other: Ledger<K, V>, rule: Rule): Ledger<K, V> {
    if (!rule.onlyTheirs && this.size <= other.size) {
      return this.filter((_, key) =>
        other.index.lookup(key, undefined) ? rule.both : rule.onlyMine,
      );
    }
    if (this.size === 0) return other.size > 0 ? other : this;
    const owner = {};
    const entries: Entry<K, V>[] = [];
    let rest: Ledger<K, V> = rule.onlyMine ? this : this.load([]);
    let serial = this.nextSerial;
    other.forEach((value, key) => {
      const mine = this.index.lookup(key, undefined);
      if (!mine) {
        if (rule.onlyTheirs) entries.push({ serial: serial++, key, value });
      } else if (!rule.both) {
        rest = rest.delete(key, owner);
      } else if (!rule.onlyMine || !Object.is(value, mine.value)) {
        entries.push({ serial: mine.serial, key: mine.key, value });
      }
    });
    return rest.putAll(entries);
  }

  areEqual(this: void, ledger: Ledger<K, V>, other: Ledger<K, V>): boolean {
    return matches(
      ledger.log.root,
      other.log.root,
      (_, __, mine, theirs) =>
        sameKey(ledger.how, mine.key, theirs.key) && equals(mine.value, theirs.value),
    );
  }

  /**
   * The changes, in an order in which they turn this ledger into the other. An addition is at the
   * end.
   */
  someChange(other: Ledger<K, V>, visit: ChangeVisitor<K, V>): boolean {
    const updated = (mine: Entry<K, V>, theirs: Entry<K, V>): unknown =>
      !Object.is(mine.value, theirs.value) && visit(mine.key, mine.value, theirs.value);

    // Up to their first entry that I do not have under the same serial, the two orders agree.
    let split = Infinity;
    const stopped = this.log.someChange(other.log, (serial, mine, theirs) => {
      if (theirs !== ABSENT && serial < split) {
        if (mine !== ABSENT && sameKey(this.how, mine.key, theirs.key))
          return updated(mine, theirs);
        split = serial;
      }
      return (
        mine !== ABSENT &&
        !other.index.lookup(mine.key, undefined) &&
        visit(mine.key, mine.value, ABSENT)
      );
    });
    if (stopped) return true;

    // From there on their keys stay while they come in my order. All after that are added anew.
    const agreed = other.log.before(split);
    let latest = other.log.at(agreed - 1)?.[0] ?? -1;
    return other.log.slice(agreed, other.size).some((theirs) => {
      const mine = this.index.lookup(theirs.key, undefined);
      latest = mine && mine.serial > latest ? mine.serial : Infinity;
      if (mine && latest < Infinity) return updated(mine, theirs);
      return (
        (mine && visit(mine.key, mine.value, ABSENT)) || visit(theirs.key, ABSENT, theirs.value)
      );
    });
  }
}

class LedgerIterator<K, V, T> extends BuiltInIterator<T> {
  readonly #entries: Iterator<Entry<K, V>, undefined>;
  readonly #part: Part;

  constructor(entries: Iterator<Entry<K, V>, undefined>, part: Part) {
    super();
    this.#entries = entries;
    this.#part = part;
  }

  next(): IteratorResult<T, undefined> {
    const entry = this.#entries.next().value;
    const part = this.#part;
    const value =
      entry &&
      (part === KEYS ? entry.key : part === VALUES ? entry.value : [entry.key, entry.value]);
    return { value, done: !entry } as IteratorResult<T, undefined>;
  }
}

export function emptyLedger<K, V>(how: How<K>): Ledger<K, V> {
  return new Ledger<K, V>(emptyTrie(how), emptyBTree());
}
