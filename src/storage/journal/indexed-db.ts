import { wrongType } from '../../core/checks.js';
import type { JournalStorage } from './storage.js';

/* As much of IndexedDB as is used, since the source is compiled without the DOM's types. */
interface Request<T> {
  readonly result: T;
  readonly error: unknown;
  onsuccess: () => void;
  onerror: () => void;
  onupgradeneeded: () => void;
}
interface Store {
  get(key: unknown): Request<unknown>;
  getAll(range: unknown): Request<unknown[]>;
  put(value: string, key: unknown): unknown;
  delete(range: unknown): unknown;
}
interface Transaction {
  readonly error: unknown;
  objectStore(name: string): Store;
  abort(): void;
  oncomplete: () => void;
  onabort: () => void;
}
interface Database {
  readonly objectStoreNames: { contains(name: string): boolean };
  createObjectStore(name: string): unknown;
  transaction(name: string, mode: string, options: { durability: string }): Transaction;
  close(): void;
  onclose: () => void;
  onversionchange: () => void;
}
declare const indexedDB: { open(name: string): Request<Database> } | undefined;
declare const IDBKeyRange: { bound(low: unknown, high: unknown): unknown };

/** Not a name that an application's own database is likely to have in it. */
const STORE = 'perennial-journal';
const HEAD = 'head';

/** A storage in the browser's IndexedDB, in a database of this name that it has to itself. */
export function indexedDbStorage(name: string): JournalStorage {
  if (typeof name !== 'string') throw wrongType('the name', 'a string', name);
  let opening: Promise<Database> | undefined;

  const release = (): void => {
    opening?.then(
      (database) => database.close(),
      () => {},
    );
    opening = undefined;
  };

  /** A transaction ends as soon as it has no request pending, so nothing in one may await. */
  const transact = async <T>(
    ask: (store: Store) => Request<T>,
    change?: (store: Store, answer: T) => void,
  ): Promise<T> => {
    try {
      const database = await (opening ??= open(name, release));
      // By default, a transaction may complete before the disk has it.
      const transaction = database.transaction(STORE, change ? 'readwrite' : 'readonly', {
        durability: 'strict',
      });
      return await new Promise((resolve, reject) => {
        const store = transaction.objectStore(STORE);
        const request = ask(store);
        request.onsuccess = () => {
          try {
            change?.(store, request.result);
          } catch (error) {
            // Left to the browser, it would be an uncaught error, and an AbortError with no cause.
            reject(error);
            transaction.abort();
          }
        };
        // Only these two tell the outcome: a full quota shows after every request has succeeded.
        transaction.oncomplete = () => resolve(request.result);
        transaction.onabort = () =>
          reject(transaction.error ?? new Error('IndexedDB aborted a transaction'));
      });
    } catch (error) {
      // The connection may be lost, so the next use makes a new one.
      release();
      throw error;
    }
  };

  const getHead = (store: Store): Request<unknown> => store.get(HEAD);
  const ifHeadIs = async (expected: unknown, change: (store: Store) => void): Promise<boolean> =>
    (await transact(getHead, (store, head) => head === expected && change(store))) === expected;

  return {
    engine: 'IndexedDB',
    readHead: () => transact(getHead),
    read: (area, from, count) =>
      transact((store) => store.getAll(IDBKeyRange.bound([area, from], [area, from + count - 1]))),
    write: (expected, head, record) =>
      ifHeadIs(expected, (store) => {
        if (record) store.put(record.text, [record.area, record.index]);
        store.put(head, HEAD);
      }),
    remove: (expected, area, from) =>
      ifHeadIs(expected, (store) =>
        store.delete(IDBKeyRange.bound([area, from], [area, Infinity])),
      ),
    release,
  };
}

function open(name: string, release: () => void): Promise<Database> {
  return new Promise((resolve, reject) => {
    if (typeof indexedDB === 'undefined')
      throw new TypeError('There is no IndexedDB here. Use levelStorage or keyValueStorage');
    const request = indexedDB.open(name);
    request.onupgradeneeded = () => request.result.createObjectStore(STORE);
    request.onerror = () => reject(request.error);
    request.onsuccess = () => {
      const database = request.result;
      // A connection that stayed open would block `deleteDatabase` in every tab.
      database.onclose = database.onversionchange = release;
      if (database.objectStoreNames.contains(STORE)) return resolve(database);
      database.close();
      reject(
        new TypeError(
          `The database "${name}" holds something other than a journal. Choose another name`,
        ),
      );
    };
  });
}
