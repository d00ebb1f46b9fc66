/* The connection to a database, and its transactions as promises. */

/* The parts of IndexedDB that are used, since the source is compiled without the DOM's types. */
export interface Request<T> {
  readonly result: T;
  readonly error: unknown;
  onsuccess: () => void;
  onerror: () => void;
  onupgradeneeded: () => void;
}
export interface Store {
  get(key: unknown): Request<unknown>;
  getAll(range: unknown): Request<unknown[]>;
  put(value: unknown, key: unknown): Request<unknown>;
  delete(range: unknown): Request<unknown>;
  clear(): Request<unknown>;
}
interface Transaction {
  readonly error: unknown;
  objectStore(name: string): Store;
  abort(): void;
  commit?(): void;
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

/** The object store's name, chosen so that an application's own database is unlikely to have it. */
const STORE = 'perennial-journal';

/** One transaction. It ends as soon as it has no request pending, so neither function may await. */
export interface Plan<T> {
  readonly writes?: boolean;
  /** Lets the transaction complete before its data is flushed to disk. */
  readonly isRelaxed?: boolean;
  ask(store: Store): Request<T>;
  /** Makes the requests that depend on the answer. */
  react?(store: Store, answer: T): void;
}

/** Opens the database when it is first used, and again whenever the connection has been lost. */
export class Connection {
  readonly #name: string;
  #opening: Promise<Database> | undefined;

  constructor(name: string) {
    this.#name = name;
  }

  /**
   * Resolves with the result of `plan.ask` once the transaction has completed.
   * @param prelude A transaction to begin just before this one. Its outcome is ignored.
   */
  async run<T>(plan: Plan<T>, prelude?: Plan<unknown>): Promise<T> {
    for (let isRetry = false; ; isRetry = true) {
      let hasBegun = false;
      try {
        const database = await (this.#opening ??= open(this.#name, () => this.release()));
        if (prelude) begin(database, prelude).catch(() => {});
        const outcome = begin(database, plan);
        hasBegun = true;
        return await outcome;
      } catch (error) {
        this.release();
        // A connection that the browser closed cannot begin a transaction, so a retry is safe.
        if (isRetry || hasBegun || (error as Error)?.name !== 'InvalidStateError') throw error;
      }
    }
  }

  release(): void {
    this.#opening?.then(
      (database) => database.close(),
      () => {},
    );
    this.#opening = undefined;
  }
}

function begin<T>(database: Database, { writes, isRelaxed, ask, react }: Plan<T>): Promise<T> {
  const transaction = database.transaction(STORE, writes ? 'readwrite' : 'readonly', {
    durability: isRelaxed ? 'relaxed' : 'strict',
  });
  const store = transaction.objectStore(STORE);
  const request = ask(store);
  // Once it is committed, the browser finishes a transaction even if the page goes away.
  if (writes && !react) transaction.commit?.();
  return new Promise((resolve, reject) => {
    request.onsuccess = () => {
      try {
        react?.(store, request.result);
        if (writes && react) transaction.commit?.();
      } catch (error) {
        // Otherwise the browser reports an uncaught error, and an AbortError with no cause.
        reject(error);
        transaction.abort();
      }
    };
    // Only these events tell the outcome: a quota error comes after every request has succeeded.
    transaction.oncomplete = () => resolve(request.result);
    transaction.onabort = () =>
      reject(transaction.error ?? new Error('IndexedDB aborted a transaction'));
  });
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
      const problem = `The database "${name}" holds something other than a journal`;
      reject(new TypeError(`${problem}. Choose another name`));
    };
  });
}
