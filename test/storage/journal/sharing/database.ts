/* A database that several tabs share, with IndexedDB's guarantees, under the control of a test. */
import { openJournal } from '../../../../src/storage/journal';

export class Database {
  head = undefined;
  origin = undefined;
  readonly records = new Map();
  /** The number of records that have been read. */
  reads = 0;
  readonly listeners = new Map();
  /** Called with each call's work, which it may delay, skip or follow with an error. */
  intercept: (work, kind) => unknown = (work) => work();
  /** Called with the delivery of each notice, which it may delay or drop. */
  deliver = (hear) => queueMicrotask(hear);
  hasLocks = true;
  #lock = Promise.resolve();

  /** The storage of one tab. */
  connect() {
    const { records } = this;
    const call = async (kind, work) => this.intercept(work, kind);
    const storage = {
      engine: 'IndexedDB',
      location: {},
      isTransactional: true,
      readHead: () => call('read', () => this.head),
      readOrigin: () => call('read', () => this.origin),
      readHeadAnd: (area, index) =>
        call('read', () => {
          const record = records.get(`${area}${index}`);
          if (record) this.reads++;
          return [this.head, record, this.origin];
        }),
      read: (area, from, count) =>
        call('read', () => {
          const found = Array.from({ length: count }, (_, i) =>
            records.get(`${area}${from + i}`),
          ).filter(Boolean);
          this.reads += found.length;
          return found;
        }),
      write: (expected, head, written) =>
        call('write', () => {
          if (this.head !== expected) return this.head === head;
          for (const { area, index, text } of written) records.set(`${area}${index}`, text);
          if (expected === undefined) this.origin = head;
          this.head = head;
          return true;
        }),
      remove: (expected, area, from) =>
        call('remove', () => {
          if (this.head !== expected) return;
          for (const key of records.keys())
            if (key[0] === area && Number(key.slice(1)) >= from) records.delete(key);
        }),
      clear: () =>
        call('clear', () => void (records.clear(), (this.head = this.origin = undefined))),
      tabs: {
        listen: (hear) => (this.listeners.set(storage, hear), () => this.listeners.delete(storage)),
        notify: (notice) => {
          for (const other of this.listeners.keys())
            if (other !== storage)
              this.deliver(() => this.listeners.get(other)?.(structuredClone(notice)));
        },
        exclusively: (work) => {
          const result = this.hasLocks ? this.#lock.then(work) : work();
          this.#lock = result.catch(() => {});
          return result;
        },
      },
    };
    return storage;
  }

  get generation() {
    return Number(this.head?.split(' ')[2] ?? 0);
  }

  /** As when each tab becomes visible. */
  wakeAll() {
    for (const hear of this.listeners.values()) hear({});
  }

  async load(options = {}) {
    return (await openJournal(this.connect(), { initial: undefined, ...options })).state;
  }
}

export function storeOf(state) {
  const listeners = new Set();
  return {
    getState: () => state,
    subscribe: (listener) => (listeners.add(listener), () => listeners.delete(listener)),
    set(next) {
      state = next;
      for (const listener of listeners) listener();
    },
  };
}

/** Opens a journal, and shares the state of a new store. */
export async function openTab(
  database,
  initial,
  { version = 0, migrate = undefined, ...options } = {},
) {
  const journal = await openJournal(database.connect(), { initial, version, migrate });
  const [store, errors] = [storeOf(journal.state), []];
  const stop = journal.follow(store, {
    apply: store.set,
    onError: (error) => errors.push(error),
    ...options,
  });
  const edit = (change) => store.set({ ...store.getState(), ...change(store.getState()) });
  return { journal, store, errors, stop, edit };
}

/** Lets the work that waits for no timer finish. */
export async function settle() {
  for (let turn = 0; turn < 3; turn++) await new Promise(setImmediate);
}
