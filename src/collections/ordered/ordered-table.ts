/*
 * Insertion order. Each key has a numeric label, and a new key gets one above all the others:
 *
 *   index   a hash trie      key   -> label          for lookups
 *   log     a counted tree   label -> key, value     for order
 *
 * Replacing a value leaves the index alone. A deleted entry leaves both, so there are no holes to
 * compact and nothing grows under churn. Only the index calls a user's code, so it is edited first.
 * Labels never show: two ledgers with the same entries in the same order are equal.
 */
import { equals } from '../../core/equality.js';
import { checkEquivalence, hashKey, type How, sameKey, storedKey } from '../../core/equivalence.js';
import type { CollectionIterator } from '../../core/iterator.js';
import type { Subtree } from '../../core/new-entries.js';
import type { Owner } from '../../core/owner.js';
import { build } from '../hash/champ/build.js';
import {
  insert as indexInsert,
  lookup as indexLookup,
  remove as indexRemove,
} from '../hash/champ/edit.js';
import { EMPTY_NODE, type Node as Index, sizeOf as indexSize } from '../hash/champ/node.js';
import { lookInto } from '../keyed/contents.js';
import {
  BY_ARRIVAL,
  type ChangeVisitor,
  type Order,
  type Part,
  type PartOf,
  type Rule,
  type Table,
  UNION,
  type Visitor,
} from '../keyed/table.js';
import { someAppendingChange } from './changes.js';
import { insert, remove, replace } from './order-tree/edit.js';
import { EMPTY_LOG, type Node as Log, rootOver, sizeOf } from './order-tree/node.js';
import {
  addTo,
  forEach,
  keyOf,
  mapValues,
  nextLabel,
  type Run,
  runBetween,
  some,
  valueOf,
} from './order-tree/read.js';
import { iterate, matches, someDifference, subtreeOf } from './order-tree/walk.js';

export class Ledger<K, V> implements Table<K, V> {
  declare readonly how: How<K>;
  declare readonly index: Index<K, number>;
  declare readonly log: Log<K, V>;

  constructor(how: How<K>, index: Index<K, number>, log: Log<K, V>) {
    this.how = how;
    this.index = index;
    this.log = log;
  }

  get size(): number {
    return sizeOf(this.log);
  }

  get order(): Order {
    return BY_ARRIVAL;
  }

  get model(): this {
    return this;
  }

  get(target: object, key: PropertyKey): unknown {
    return lookInto(this, target, key);
  }

  tree(): this {
    return this;
  }

  labelOf(key: K, hash: number = hashKey(this.how, key)): number | undefined {
    return indexLookup(this.index, 0, this.how, hash, key, undefined);
  }

  subtree(): Subtree {
    return subtreeOf(this.log);
  }

  lookup<F>(key: K, fallback: F): V | F {
    const label = this.labelOf(key);
    return label === undefined ? fallback : valueOf(this.log, label);
  }

  /** A new key goes at the end, or under the label given, which has to be free. */
  put(key: K, value: V, owner: Owner, freeLabel?: number): Ledger<K, V> {
    const { how, log } = this;
    const hash = hashKey(how, key);
    const present = this.labelOf(key, hash);
    if (present !== undefined) return withLog(this, replace(log, present, value, owner));
    const next = nextLabel(log);
    const label = freeLabel ?? next;
    key = storedKey(how, key);
    return new Ledger(
      how,
      indexInsert(this.index, 0, how, hash, key, label, owner),
      insert(log, label, key, value, label >= next, owner),
    );
  }

  delete(key: K, owner: Owner): Ledger<K, V> {
    const { how } = this;
    const hash = hashKey(how, key);
    const label = this.labelOf(key, hash);
    if (label === undefined) return this;
    const rest = indexRemove(this.index, 0, how, hash, key, owner);
    return new Ledger(how, rest, remove(this.log, label, owner));
  }

  iterate<P extends Part>(part: P): CollectionIterator<PartOf<K, V, P>> {
    return iterate(this.log, part);
  }

  forEach(visit: Visitor<K, V>): void {
    forEach(this.log, visit);
  }

  some(test: Visitor<K, V>): boolean {
    return some(this.log, test);
  }

  filter(test: Visitor<K, V>): Ledger<K, V> {
    const { labels, keys, items } = runBetween(this.log, 0, this.size);
    const kept: Run<K, V> = { labels: [], keys: [], items: [] };
    const dropped = keys.filter(
      (key, i) => !test(items[i], key) || addTo(kept, labels[i], key, items[i]),
    );
    return dropped.length <= this.size / 4 ? without(this, dropped) : ledgerOf(this.how, kept);
  }

  mapValues<U>(transform: Visitor<K, V, U>): Ledger<K, U> {
    return withLog(this, mapValues(this.log, transform, {})) as Ledger<K, V & U>;
  }

  load(given: readonly K[], values?: readonly V[]): Ledger<K, V> {
    const { how } = this;
    const keys = given.map((key) => storedKey(how, key));
    const items = values?.slice(0, keys.length) ?? keys.map(() => undefined as V);
    const index = build(
      how,
      keys,
      keys.map((_, label) => label),
    );
    if (indexSize(index) === keys.length)
      return new Ledger(how, index, rootOver({ labels: 0, keys, items }, true));
    // Some keys repeat, and each has to keep its first place.
    const owner = {};
    return keys.reduce(
      (ledger, key, i) => ledger.put(key, items[i], owner),
      emptyLedger<K, V>(how),
    );
  }

  isLike(other: Table<K, V> | undefined): other is Table<K, V> {
    return other?.order === BY_ARRIVAL && other.how === this.how;
  }

  /** My keys keep their order, and theirs follow in their own. */
  combine(other: Table<K, V>, rule: Rule): Table<K, V> {
    if (this.size === 0) return rule.onlyTheirs && other.size > 0 ? other : this;
    if (!rule.onlyTheirs && this.size <= other.size) {
      const theirs = other.tree() as Ledger<K, V>;
      return this.filter((_, key) => (theirs.labelOf(key) === undefined) === rule.onlyMine);
    }
    const owner = {};
    let result: Ledger<K, V> = rule.onlyMine ? this : emptyLedger(this.how);
    if (rule === UNION && other instanceof Ledger && 4 * other.size >= this.size) {
      someDifference<K, V>(this.log, other.log, (_, theirs) => {
        if (theirs) result = result.put(theirs.key, theirs.value, owner);
      });
      return result;
    }
    other.forEach((value, key) => {
      const label = rule === UNION ? undefined : this.labelOf(key);
      if (label === undefined) result = rule.onlyTheirs ? result.put(key, value, owner) : result;
      else if (rule.both) result = result.put(keyOf(this.log, label), value, owner, label);
      else result = result.delete(key, owner);
    });
    return result;
  }

  areEqual(this: void, ledger: Ledger<K, V>, other: Table<K, V>): boolean {
    return matches(
      ledger.log,
      (other.tree() as Ledger<K, V>).log,
      (mine, theirs) =>
        sameKey(ledger.how, mine.key, theirs.key) && equals(mine.value, theirs.value),
    );
  }

  someChange(other: Table<K, V>, visit: ChangeVisitor<K, V>): boolean {
    return someAppendingChange(this, other.tree() as Ledger<K, V>, visit);
  }
}

function withLog<K, V>(ledger: Ledger<K, V>, log: Log<K, V>): Ledger<K, V> {
  return log === ledger.log ? ledger : new Ledger(ledger.how, ledger.index, log);
}

export function without<K, V>(
  ledger: Ledger<K, V>,
  keys: readonly K[],
  owner: object = {},
): Ledger<K, V> {
  return keys.reduce((rest, key) => rest.delete(key, owner), ledger);
}

/** A ledger of entries that another one held, under the same labels. */
export function ledgerOf<K, V>(how: How<K>, run: Run<K, V>): Ledger<K, V> {
  return new Ledger(how, build(how, run.keys, run.labels), rootOver(run, true));
}

export function emptyLedger<K, V>(how?: How<K>): Ledger<K, V> {
  return new Ledger<K, V>(checkEquivalence(how), EMPTY_NODE, EMPTY_LOG);
}
