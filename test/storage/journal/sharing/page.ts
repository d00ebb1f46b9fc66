/* What tabs.long.test.ts loads into each tab, as the global `app`: a zustand store of notes. */
import { createStore } from 'zustand/vanilla';
import { Vector } from '../../../../src';
import { indexedDbStorage, openJournal } from '../../../../src/storage/journal';

const initial = { notes: Vector.empty(), filler: '' };
const errors = [];
let journal, store;

const add = (note) => store.setState(({ notes }) => ({ notes: notes.push(note) }));
const saved = () => journal.save(store.getState());
const pause = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));

addEventListener('pageshow', ({ persisted }) => persisted && console.log('restored'));

globalThis.app = {
  async open({ version = 0, shares = true } = {}) {
    const migrate = (state) => state;
    journal = await openJournal(indexedDbStorage('app'), { initial, version, migrate });
    store = createStore(() => journal.state);
    journal.follow(store, {
      apply: shares ? (state) => store.setState(state, true) : undefined,
      onError: (error) => errors.push(String(error)),
    });
  },
  notes: () => [...store.getState().notes],
  errors: () => errors,
  stored: async (version = 0) => [
    ...(await openJournal(indexedDbStorage('app'), { initial, version })).state.notes,
  ],
  add,
  saved: () => saved().then(() => 'saved', String),
  logOut: () => journal.clear(),
  withoutLocks: () => void Object.defineProperty(navigator, 'locks', { value: undefined }),

  /** Adds notes at uneven intervals, with some long texts that bring compactions about. */
  async type(name, count) {
    for (let n = 0; n < count; n++) {
      add(`${name}${n}`);
      if (n % 8 === 0) store.setState({ filler: `${name}${n}`.padEnd(3000, '.') });
      await pause(n % 5);
    }
  },

  /** Begins a save of several records, and hangs in the middle of it, holding the lock. */
  hangInSave() {
    const { put } = IDBObjectStore.prototype;
    let records = 0;
    IDBObjectStore.prototype.put = function (value, key) {
      if (!Array.isArray(key) || ++records < 2) return put.call(this, value, key);
      console.log('hung');
      for (;;);
    };
    add('cut off');
    store.setState({ filler: 'x'.repeat(3_000_000) });
  },

  addAndLeave(note) {
    add(note);
    location.assign('/away');
  },

  /** Reports through the console, since Playwright cannot call into a page restored from the cache. */
  addOnReturn(note) {
    addEventListener('pageshow', () => {
      store.subscribe(({ notes }) => console.log(`notes ${[...notes].sort().join()}`));
      add(note);
    });
  },
};
