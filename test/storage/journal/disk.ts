/* A storage engine that a test controls, in the shape of a key-value store or a Level database. */
import { keyValueStorage, levelStorage, openJournal } from '../../../src/storage/journal';
import { textOf } from '../../support/states';

export const ENGINES = ['sync key-value', 'async key-value', 'Level'];

export class Disk {
  /** Called with each call's work, which it may delay, skip or follow with an error. */
  intercept: (work, isWrite) => unknown = (work) => work();
  quota = Infinity;
  /** In bytes of UTF-8: all that was ever written, and the largest value. */
  written = 0;
  largest = 0;

  constructor(engine = ENGINES[0], data = []) {
    this.engine = engine;
    this.data = new Map(data);
    this.client = this.connect();
  }

  get storage() {
    return this.storageOn(this.client);
  }

  get size() {
    return sizeOf(this.data);
  }

  get headKey() {
    return 'journal:head';
  }

  /** The keys of the records, in order. */
  get recordKeys() {
    const keys = [...this.data.keys()].filter((key) => key !== this.headKey);
    return keys.sort((a, b) => a.localeCompare(b, 'en', { numeric: true }));
  }

  get head() {
    const [, , generation, count] = this.data.get(this.headKey).split(' ');
    return { generation: Number(generation), count: Number(count) };
  }

  copy() {
    return new Disk(this.engine, this.data);
  }

  open(options = {}) {
    return openJournal(this.storage, { initial: 'initial', ...options });
  }

  /** What another process would find now. */
  async load(options) {
    return (await this.copy().open(options)).state;
  }

  storageOn(client) {
    return this.engine === 'Level' ? levelStorage(client) : keyValueStorage(client, 'journal');
  }

  /** Another handle on the same data, such as another process has. */
  connect() {
    const { data } = this;
    const read = (work) => this.intercept(work, false);
    const write = (work) => this.intercept(work, true);
    if (this.engine === 'Level')
      return {
        getMany: async (keys) => read(() => keys.map((key) => data.get(key))),
        batch: async (puts) => write(() => this.#put(puts)),
        // Not atomic, and from the first key on, as in LevelDB.
        clear: async ({ gte, lt }) => {
          const keys = await read(() => [...data.keys()].filter((key) => key >= gte && key < lt));
          for (const key of keys.sort()) await write(() => data.delete(key));
        },
      };
    const paced = (call) => (this.engine === ENGINES[0] ? call() : Promise.resolve().then(call));
    return {
      getItem: (key) => paced(() => read(() => data.get(key) ?? null)),
      setItem: (key, value) => paced(() => write(() => this.#put([{ key, value }]))),
      removeItem: (key) => paced(() => write(() => void data.delete(key))),
    };
  }

  #put(puts) {
    const entries = puts.map(({ key, value }) => [key, value.toWellFormed()]);
    if (this.quota < Infinity && sizeOf(new Map([...this.data, ...entries])) > this.quota)
      throw new Error('The quota is full');
    for (const [key, value] of entries) {
      this.data.set(key, value);
      const bytes = Buffer.byteLength(value);
      this.written += key.length + bytes;
      this.largest = Math.max(this.largest, bytes);
    }
  }
}

function sizeOf(data) {
  return [...data].reduce((sum, [key, value]) => sum + key.length + Buffer.byteLength(value), 0);
}

export const exactly = (state) => textOf(state, true);

export const rejection = (promise) =>
  promise.then(
    () => Promise.reject(new Error('It did not reject')),
    (error) => error,
  );

/** A disk on which these states were saved in turn. */
export async function diskWith(states, { engine = undefined, ...options } = {}) {
  const disk = new Disk(engine);
  const journal = await disk.open(options);
  for (const state of states) await journal.save(state);
  await journal.close();
  return disk;
}

export function checksum(text) {
  let sum = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) sum = Math.imul(sum ^ text.charCodeAt(i), 0x01000193);
  return (sum >>> 0).toString(16).padStart(8, '0');
}

export const sealed = (body, previous = '') => `${checksum(previous + body)} ${body}`;

/** A key-value disk that holds these bodies, with valid checksums and a head that counts them all. */
export function diskOfBodies(bodies) {
  const disk = new Disk();
  let last = '';
  bodies.forEach((body, i) => {
    disk.data.set(`journal:a${i}`, sealed(body, last));
    last = checksum(last + body);
  });
  disk.data.set(disk.headKey, sealed(`1 1 ${bodies.length} ${last} 0 0 test`));
  return disk;
}
