/* What the journal needs from a storage. */

/** Records are kept in two areas, so that a new generation can be written beside the one in use. */
export type Area = 'a' | 'b';

export const AREAS: readonly Area[] = ['a', 'b'];

export interface StoredRecord {
  readonly area: Area;
  readonly index: number;
  readonly text: string;
}

/**
 * Where a journal keeps its records. Make one with `indexedDbStorage`, `levelStorage` or
 * `keyValueStorage`.
 */
export interface JournalStorage {
  /** The kind of database that holds the records. */
  readonly engine: 'IndexedDB' | 'Level' | 'key-value';
  /** @internal An object shared by all the storages in this process that hold the same records. */
  readonly location: object;
  /** @internal Whether `write` checks the head and writes atomically, whoever else is writing. */
  readonly isTransactional?: boolean;
  /** @internal Whether `swap` can be used. Only a synchronous storage allows it. */
  readonly canSwap?: boolean;
  /** @internal The stored head, or undefined if there is none. */
  readHead(): Promise<unknown>;
  /** @internal Reads up to `count` records. A missing record is undefined, or is left out. */
  read(area: Area, from: number, count: number): Promise<unknown[]>;
  /**
   * @internal Durably stores the records and then the head, or returns false if the stored head is
   * not `expected`. key-value.ts, level.ts and indexed-db.ts implement it.
   */
  write(expected: string | undefined, head: string, records: StoredRecord[]): Promise<boolean>;
  /** @internal Like `write`, but the records replace all others, and so can reuse their space. */
  swap?(expected: string | undefined, head: string, records: StoredRecord[]): Promise<boolean>;
  /** @internal Removes the records from index `from` on, if the stored head is `expected`. */
  remove(expected: string | undefined, area: Area, from: number): Promise<unknown>;
  /** @internal Removes the head and every record, whoever wrote them. */
  clear(): Promise<void>;
  /** @internal How to cooperate with other writers. Only a storage that can be shared has this. */
  readonly tabs?: Tabs;
  /** @internal With `tabs`: the first head that was written since the storage was last empty. */
  readOrigin?(): Promise<unknown>;
  /** @internal With `tabs`: reads the head, one record and the origin, in one transaction. */
  readHeadAnd?(
    area: Area,
    index: number,
  ): Promise<[head: unknown, record: unknown, origin: unknown]>;
  /** @internal Finishes a write that a page began just before it was closed. */
  recover?(): Promise<void>;
  /** @internal Closes its connection, which is reopened when the storage is next used. */
  release?(): void;
}

/** A place in the log: all the records of a generation up to the one with this checksum. */
export interface Position {
  /** Goes up each time the whole state is written. 0 before the first. */
  readonly generation: number;
  /** The number of records. */
  readonly count: number;
  /** The checksum of the last record. */
  readonly last: string;
}

/** Says that the storage has changed. It carries no state, so one that is lost only delays. */
export interface Notice {
  /** After a compaction: the positions before and after it, which hold the same state. */
  readonly compaction?: { readonly from: Position; readonly to: Position };
}

/** How the writers of one storage cooperate. tabs.ts has this for a browser. */
export interface Tabs {
  /** Calls `hear` at each notice, and when the page comes back. Returns a function that stops it. */
  listen(hear: (notice: Notice) => void): () => void;
  notify(notice: Notice): void;
  /** Runs `work` while no other tab runs its own, if that can be arranged soon enough. */
  exclusively<T>(work: () => Promise<T>): Promise<T>;
}
