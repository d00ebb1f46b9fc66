import { wrongType } from '../../core/checks';
import type { JournalStorage } from './storage';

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

const STORE = 'journal';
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

  /** A transaction ends as soon as it has no request pending, so `begin` makes them without awaiting. */
  const transact = async <T>(mode: string, begin: (store: Store) => Request<T>): Promise<T> => {
    let transaction: Transaction;
    try {
      const database = await (opening ??= open(name, release));
      transaction = database.transaction(STORE, mode, { durability: 'strict' });
    } catch (error) {
      // The next use tries a new connection.
      release();
      throw error;
    }
    return new Promise((resolve, reject) => {
      const request = begin(transaction.objectStore(STORE));
      transaction.oncomplete = () => resolve(request.result);
      transaction.onabort = () =>
        reject(transaction.error ?? new Error('IndexedDB aborted a transaction'));
    });
  };

  const ifHeadIs = async (expected: unknown, change: (store: Store) => void): Promise<boolean> => {
    const head = await transact('readwrite', (store) => {
      const request = store.get(HEAD);
      request.onsuccess = () => request.result === expected && change(store);
      return request;
    });
    return head === expected;
  };

  return {
    engine: 'IndexedDB',
    readHead: () => transact('readonly', (store) => store.get(HEAD)),
    read: (area, from, count) =>
      transact('readonly', (store) =>
        store.getAll(IDBKeyRange.bound([area, from], [area, from + count - 1])),
      ),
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
