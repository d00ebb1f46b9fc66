import { blankArray } from '../../core/arrays.js';
import { type CollectionIterator, mapIterator } from '../../core/iterator.js';
import { concurrentModification, failFast, type Modifiable } from '../../core/modification.js';
import { ABSENT, BY_HASH, ENTRIES, KEYS, type Table, UNION, type Wrap } from './table.js';

/**
 * Writes are gathered once this many more have added a key than replaced one, with no read between.
 * A smaller number gathers batches that are too small to repay a bulk load.
 */
const GATHER_AFTER = 64;

/** A batch may be this many times the table's size. More saves merges, and holds more memory. */
const BATCH_FACTOR = 16;

/**
 * The state of a map or set builder: a table, and the token under which it is edited in place.
 *
 * Loading a hash trie in bulk is twice as fast as inserting into it, so a long run of new keys is
 * gathered in a batch. Everything reads the table through `table`, which applies the batch first.
 */
export class KeyedBuilderState<K, V, C, T extends Table<K, V> = Table<K, V>> implements Modifiable {
  private current: T;
  /** How often keys were added or removed. */
  private resizes: number = 0;
  private batch: { readonly keys: K[]; readonly values: V[] } | undefined;
  /** The keys added, less those replaced, since the last read. */
  private streak: number = 0;
  /** True while all keys are strings or numbers, for which a late write runs no user code. */
  private canGather: boolean;
  private owner: object = {};
  private writes: number = 0;
  /** True during an edit, to reject a write from a key's `hashCode`, `equals` or comparator. */
  private editing: boolean = false;
  private built: C;
  private builtFrom: T;
  private readonly wrap: Wrap<C>;

  constructor(source: C, table: T, wrap: Wrap<C>) {
    this.built = source;
    this.current = this.builtFrom = table;
    this.wrap = wrap;
    this.canGather = table.size === 0 && table.order === BY_HASH && !table.equivalence;
  }

  get table(): T {
    this.catchUp();
    return this.current;
  }

  get modifications(): number {
    this.catchUp();
    return this.resizes;
  }

  put(key: K, value: V): void {
    if (typeof key !== 'string' && typeof key !== 'number') this.canGather = false;
    const { streak } = this;
    if (this.canGather && streak > GATHER_AFTER) {
      const { keys, values } = (this.batch ??= { keys: blankArray(0), values: blankArray(0) });
      values.push(value);
      if (keys.push(key) > BATCH_FACTOR * this.current.size) this.catchUp();
    } else {
      const isNew = this.edit((table, owner) => table.put(key, value, owner) as T);
      this.streak = isNew ? streak + 1 : Math.max(streak - 1, 0);
    }
  }

  has(key: K): boolean {
    return this.table.lookup(key, ABSENT) !== ABSENT;
  }

  /** Makes one change in place, and says whether it changed the size. */
  edit(change: (table: T, owner: object) => T): boolean {
    if (this.editing) throw concurrentModification();
    const { table } = this;
    const size = table.size;
    this.editing = true;
    try {
      return this.replace(change(table, this.owner), size);
    } finally {
      this.editing = false;
    }
  }

  /**
   * Runs a bulk operation without editing in place, so that a callback that throws or writes to the
   * builder cannot corrupt it. Returns how many entries were removed.
   */
  rework(operation: (table: T) => T): number {
    const before = this.release();
    const after = operation(before);
    if (this.table !== before) throw concurrentModification();
    this.canGather = false;
    this.replace(after, before.size);
    return before.size - after.size;
  }

  clear(): void {
    this.rework((table) => (table.size === 0 ? table : (table.load([]) as T)));
  }

  build(): C {
    const table = this.release();
    if (table !== this.builtFrom) this.built = this.wrap(table as never);
    this.builtFrom = table;
    return this.built;
  }

  keys(): CollectionIterator<K> {
    return failFast(this, this.table.iterate(KEYS));
  }

  entries(): CollectionIterator<[K, V]> {
    const writes = this.writes;
    return mapIterator(failFast(this, this.table.iterate(ENTRIES)), (entry) => {
      // A write may have copied the node that the iterator is on.
      if (this.writes !== writes) entry[1] = this.table.lookup(entry[0], entry[1]);
      return entry;
    });
  }

  private catchUp(): void {
    const { batch, current } = this;
    this.streak = 0;
    if (!batch) return;
    this.replace(current.combine(current.load(batch.keys, batch.values), UNION) as T, current.size);
    this.batch = undefined;
  }

  /** Installs the table that a write gave, and says whether the size has changed. */
  private replace(table: T, oldSize: number): boolean {
    this.current = table;
    this.writes++;
    if (table.size === oldSize) return false;
    this.resizes++;
    return true;
  }

  /** Returns the table and takes a new token, so that later writes copy the table's nodes. */
  private release(): T {
    if (this.editing) throw concurrentModification();
    this.owner = {};
    return this.table;
  }
}
