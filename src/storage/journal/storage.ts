/** Records lie in two areas, so that a new generation can be written beside the one in use. */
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
  /** Which kind of engine it is on. */
  readonly engine: 'IndexedDB' | 'Level' | 'key-value';
  /** @internal The same object for all the storages of this process that hold the same records. */
  readonly location: object;
  /** @internal Whether `write` tests the head and writes in one transaction, whoever else writes. */
  readonly isTransactional?: boolean;
  /** @internal Whether `swap` can be used. Only a synchronous storage allows it. */
  readonly canSwap?: boolean;
  /** @internal Undefined if there is none. */
  readHead(): Promise<unknown>;
  /** @internal Up to `count` records. One that is missing is undefined, or is left out. */
  read(area: Area, from: number, count: number): Promise<unknown[]>;
  /**
   * @internal Durably stores the records and then the head, or gives false if the stored head is not
   * the one expected.
   */
  write(expected: string | undefined, head: string, records: StoredRecord[]): Promise<boolean>;
  /** @internal Like `write`, but the records take the place of all others, and so can use their room. */
  swap?(expected: string | undefined, head: string, records: StoredRecord[]): Promise<boolean>;
  /** @internal Removes the records from an index on, unless the stored head is not the one expected. */
  remove(expected: string | undefined, area: Area, from: number): Promise<unknown>;
  /** @internal Removes the head and every record, whoever wrote them. */
  clear(): Promise<void>;
  /** @internal Finishes a write that a page began just before it was closed. */
  recover?(): Promise<void>;
  /** @internal Lets go of what it has opened, until it is next used. */
  release?(): void;
}
