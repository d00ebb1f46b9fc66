/** Records lie in two areas, so that a new generation can be written beside the one in use. */
export type Area = 'a' | 'b';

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
  /** @internal Undefined if there is none. */
  readHead(): Promise<unknown>;
  /** @internal Up to `count` records. One that is missing is undefined, or is left out. */
  read(area: Area, from: number, count: number): Promise<unknown[]>;
  /**
   * @internal Durably stores the record and then the head, or gives false if the stored head is not
   * the one expected.
   */
  write(expected: string | undefined, head: string, record?: StoredRecord): Promise<boolean>;
  /** @internal Removes the records from an index on, unless the stored head is not the one expected. */
  remove(expected: string | undefined, area: Area, from: number): Promise<unknown>;
  /** @internal Lets go of what it has opened, until it is next used. */
  release?(): void;
}

const turns = /*@__PURE__*/ new WeakMap<object, Promise<unknown>>();

/** Runs work after all that was begun on the same engine, which makes it atomic within a process. */
export function inTurn<T>(engine: object, work: () => Promise<T>): Promise<T> {
  const result = (turns.get(engine) ?? Promise.resolve()).then(work);
  turns.set(
    engine,
    result.catch(() => {}),
  );
  return result;
}
