/* What browser.long.test.ts loads into each tab, as the global `app`. */
import { indexedDbStorage, keyValueStorage, openJournal } from '../../../../src/storage/journal';
import { createCodec } from '../../../../src/storage/json';
import { statesOf } from './states';

const ENGINES = {
  IndexedDB: {
    storage: () => indexedDbStorage('app'),
    writer: [IDBObjectStore.prototype, 'put'],
  },
  localStorage: {
    storage: () => keyValueStorage(localStorage, 'app'),
    writer: [Storage.prototype, 'setItem'],
  },
};

let engine, states, journal;

/** An error does not keep its name on the way out of a page. */
const outcomeOf = (promise) => promise.catch((error) => `${error.name}: ${error.message}`);

const settled = (request) =>
  new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = request.onblocked = (event) => reject(new Error(event.type));
  });

/** Calls `action` in place of the engine's nth write from now of a record. */
function atRecord(n, action) {
  const [prototype, name] = engine.writer;
  const write = prototype[name];
  prototype[name] = function (...args) {
    const isRecord = !args.some((arg) => arg === 'head' || arg === 'app:head');
    return isRecord && --n === 0 ? action() : write.apply(this, args);
  };
}

async function open(name, shape, options) {
  [engine, states] = [ENGINES[name], statesOf(shape)];
  journal = await openJournal(engine.storage(), { initial: states.first, ...options });
  return states.isWhole(journal.state) ? journal.state.step : 'a state that was never saved';
}

async function step(count = 1) {
  for (let i = 0; i < count; i++) await journal.save(states.next(journal.state));
  return journal.state.step;
}

/** Adds text that the browser cannot compress. */
function addNoise(length) {
  const text = Array.from({ length: length / 10 }, () =>
    Math.random().toString(36).slice(2, 12),
  ).join('');
  const { step, noise = [] } = journal.state;
  return journal.save({ ...journal.state, step: step + 1, noise: [...noise, text] });
}

globalThis.app = {
  /** These two give the step that the journal is at, or an error as text. */
  open: (name, shape) => outcomeOf(open(name, shape)),
  step: (count) => outcomeOf(step(count)),

  clear: () => outcomeOf(journal.clear()),
  grow: () => outcomeOf(journal.save({ ...journal.state, more: 'x'.repeat(10_000) })),
  saveNull: () => outcomeOf(journal.save(null)),
  migrate: (name, shape) => outcomeOf(open(name, shape, { version: 1, migrate: (state) => state })),

  /** Reloads the page, with a save that begins just before that or as the page goes. */
  stepAndReload(when) {
    if (when === 'in pagehide') addEventListener('pagehide', () => void step());
    else void step();
    location.reload();
  },

  /** The step of the last whole state in a damaged journal. */
  salvage: () =>
    openJournal(indexedDbStorage('app'), { initial: 0 }).catch((error) => [
      error.name,
      error.state?.step,
    ]),

  addNoise,

  /** Saves ever smaller additions until even the smallest is refused, and gives that error. */
  async fillWithNoise() {
    let refusal;
    for (let length = 100_000, saves = 0; length >= 10 && saves < 1000; saves++) {
      const { state } = journal;
      if (!(refusal = await outcomeOf(addNoise(length)))) continue;
      length /= 10;
      await outcomeOf(journal.save(state));
    }
    return refusal;
  },

  closeConnection() {
    const { transaction } = IDBDatabase.prototype;
    IDBDatabase.prototype.transaction = function (...args) {
      IDBDatabase.prototype.transaction = transaction;
      this.close();
      return transaction.apply(this, args);
    };
  },

  keyCount: () => localStorage.length,

  async stepForever() {
    for (;;) console.log(await step());
  },

  hangAtRecord(n) {
    atRecord(n, () => {
      console.log('hung');
      for (;;);
    });
    void step();
  },

  throwAtRecord: (n) =>
    atRecord(n, () => {
      throw new DOMException('Refused', 'DataError');
    }),

  /** Gives the longest time between two turns of the event loop, and the most of a state written in one. */
  async writeWhole(name, shape) {
    const plain = createCodec();
    let [inTurn, most, total, pause] = [0, 0, 0, 0];
    const stringify = (value) => {
      const text = plain.stringify(value);
      total += text.length;
      most = Math.max(most, (inTurn += text.length));
      return text;
    };
    await open(name, shape, { codec: { ...plain, stringify } });
    const { port1, port2 } = new MessageChannel();
    let last = performance.now();
    port1.onmessage = () => {
      pause = Math.max(pause, performance.now() - last);
      [inTurn, last] = [0, performance.now()];
      port2.postMessage(0);
    };
    port2.postMessage(0);
    await step();
    port1.close();
    return { pause, share: most / total };
  },

  deleteDatabase: () => settled(indexedDB.deleteDatabase('app')),

  /** Makes another program's database if there is none, and gives what is in it. */
  async diary() {
    const request = indexedDB.open('app', 3);
    request.onupgradeneeded = () => request.result.createObjectStore('journal').put('Rain', 1);
    const database = await settled(request);
    const entries = await settled(database.transaction('journal').objectStore('journal').getAll());
    database.close();
    return { stores: [...database.objectStoreNames], entries };
  },

  fillLocalStorage() {
    for (let size = 2 ** 22, i = 0; size >= 1; i++) {
      try {
        localStorage.setItem(`filler${i}`, 'x'.repeat(size));
      } catch {
        size /= 2;
      }
    }
  },

  /** Shortens a filler by so many characters. */
  freeLocalStorage(size) {
    const key = Object.keys(localStorage).find(
      (key) => key.startsWith('filler') && localStorage[key].length >= size,
    );
    localStorage[key] = localStorage[key].slice(size);
  },

  item: (key) => localStorage.getItem(key),
};
