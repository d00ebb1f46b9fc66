/*
 * Journal storage in IndexedDB, with a write-ahead log of one entry. A save has to read the head
 * before it writes, and a page that is unloading never gets the answer. So each save is first put
 * under the key PENDING, in a transaction that reads nothing and that the browser finishes by
 * itself. If the save is then interrupted, the next page to open the journal completes it, provided
 * that the head is still the one that the save expected.
 */
import { wrongType } from '../../core/checks.js';
import { isObject } from '../../core/kinds.js';
import { Connection, type Plan, type Request, type Store } from './indexed-db-connection.js';
import type { Area, JournalStorage, StoredRecord } from './storage.js';
import { BrowserTabs } from './tabs.js';
import { locationOf } from './turns.js';

declare const IDBKeyRange: { bound(low: unknown, high: unknown): unknown };

const HEAD = 'head';
const PENDING = 'pending';
/** Holds the journal's first head, which no other journal has had. */
const ORIGIN = 'origin';

interface Write {
  readonly expected: string | undefined;
  readonly head: string;
  readonly records: StoredRecord[];
}

/**
 * Makes a storage for `openJournal` in the browser's IndexedDB. Nothing else may use the database
 * of this name. O(1).
 * @example
 * const journal = await openJournal(indexedDbStorage('app'), { initial: Vector.of(1) });
 * journal.state; // => Vector [1]
 */
export function indexedDbStorage(name: string): JournalStorage {
  if (typeof name !== 'string') throw wrongType('the name', 'a string', name);
  const connection = new Connection(name);
  const get = (key: unknown): Promise<unknown> =>
    connection.run({ ask: (store) => store.get(key) });

  const commit = async (write: Write, prelude?: Plan<unknown>): Promise<boolean> => {
    const plan = ifHeadIs(write.expected, (store) => put(store, write));
    const found = await connection.run(plan, prelude);
    // A page that opened meanwhile may already have committed this write from its PENDING copy.
    return found === write.expected || found === write.head;
  };

  const write: JournalStorage['write'] = async (expected, head, records) => {
    const write = { expected, head, records };
    if (head === expected || records.length === 0) return commit(write);
    try {
      const ask = (store: Store): Request<unknown> => store.put(write, PENDING);
      return await commit(write, { writes: true, isRelaxed: true, ask });
    } catch (error) {
      // The caller is told that this save failed, so `recover` must not complete it later.
      await connection.run({ writes: true, ask: (store) => store.delete(PENDING) }).catch(() => {});
      throw error;
    }
  };

  const read = async (area: Area, from: number, count: number): Promise<unknown[]> => {
    try {
      const range = IDBKeyRange.bound([area, from], [area, from + count - 1]);
      return await connection.run({ ask: (store) => store.getAll(range) });
    } catch (error) {
      if (!isLostFile(error)) throw error;
      if (count === 1) return [UNREADABLE];
      // Bisection isolates the unreadable record, so that the others can still be read.
      const half = count >> 1;
      return [...(await read(area, from, half)), ...(await read(area, from + half, count - half))];
    }
  };

  return {
    engine: 'IndexedDB',
    location: locationOf(Connection, name),
    isTransactional: true,
    tabs: new BrowserTabs(name),
    readHead: () => get(HEAD),
    readOrigin: () => get(ORIGIN),
    async readHeadAnd(area, index) {
      let record!: Request<unknown>, origin!: Request<unknown>;
      const ask = (store: Store): Request<unknown> => {
        record = store.get([area, index]);
        origin = store.get(ORIGIN);
        return store.get(HEAD);
      };
      try {
        return [await connection.run({ ask }), record.result, origin.result];
      } catch (error) {
        if (!isLostFile(error)) throw error;
        return [await get(HEAD), UNREADABLE, await get(ORIGIN)];
      }
    },
    read,
    write,
    remove(expected, area, from) {
      const range = (): unknown => IDBKeyRange.bound([area, from], [area, Infinity]);
      return connection.run(ifHeadIs(expected, (store) => store.delete(range())));
    },
    clear: async () => void (await connection.run({ writes: true, ask: (store) => store.clear() })),
    async recover() {
      try {
        const pending = await get(PENDING);
        if (isObject(pending)) await commit(pending as object as Write);
      } catch {
        // The pending save was never reported as successful, so the journal may open without it.
      }
    },
    release: () => connection.release(),
  };
}

/** Stands for a record that exists but cannot be read. It fails the checksum, as damage does. */
const UNREADABLE = '';

/** Chromium keeps a large value in a file of its own, and gives this error if the file is gone. */
function isLostFile(error: unknown): boolean {
  return (error as Error | undefined)?.name === 'NotReadableError';
}

function ifHeadIs(expected: string | undefined, change: (store: Store) => void): Plan<unknown> {
  return {
    writes: true,
    ask: (store) => store.get(HEAD),
    react(store, head) {
      store.delete(PENDING);
      if (head === expected) change(store);
    },
  };
}

function put(store: Store, { expected, head, records }: Write): void {
  for (const { area, index, text } of records) store.put(text, [area, index]);
  store.put(head, HEAD);
  if (expected === undefined) store.put(head, ORIGIN);
}
