import { type CollectionIterator, mapIterator } from '../../core/iterator.js';
import { concurrentModification, failFast, type Modifiable } from '../../core/modification.js';
import { ABSENT, ENTRIES, KEYS, type Table, type Wrap } from './table.js';

/** The state of a map or set builder: a table, and the token under which it is edited in place. */
export class KeyedBuilderState<K, V, C, T extends Table<K, V> = Table<K, V>> implements Modifiable {
  table: T;
  /** How often keys were added or removed. */
  modifications: number = 0;
  private owner: object = {};
  private writes: number = 0;
  /** True during an edit, to reject a write from a key's `hashCode`, `equals` or comparator. */
  private editing: boolean = false;
  private built: C;
  private builtFrom: T;
  private readonly wrap: Wrap<C>;

  constructor(source: C, table: T, wrap: Wrap<C>) {
    this.built = source;
    this.table = this.builtFrom = table;
    this.wrap = wrap;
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
      this.table = change(table, this.owner);
    } finally {
      this.editing = false;
    }
    this.writes++;
    if (this.table.size === size) return false;
    this.modifications++;
    return true;
  }

  /**
   * Runs a bulk operation without editing in place, so that a callback that throws or writes to the
   * builder cannot corrupt it. Returns how many entries were removed.
   */
  rework(operation: (table: T) => T): number {
    const before = this.release();
    const after = operation(before);
    if (this.table !== before) throw concurrentModification();
    this.table = after;
    this.writes++;
    if (after.size !== before.size) this.modifications++;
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

  /** Returns the table and takes a new token, so that later writes copy the table's nodes. */
  private release(): T {
    if (this.editing) throw concurrentModification();
    this.owner = {};
    return this.table;
  }
}
