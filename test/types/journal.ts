// Compiled, never run: each engine and store is accepted as it is, with no cast.
/// <reference lib="dom" />
import { configureStore } from '@reduxjs/toolkit';
import { ClassicLevel } from 'classic-level';
import { mergeVersions, Vector } from 'perennial-collections';
import {
  indexedDbStorage,
  keyValueStorage,
  levelStorage,
  openJournal,
} from 'perennial-collections/journal';
import { create } from 'zustand';

const db = new ClassicLevel('data');
levelStorage(db);
levelStorage(db.sublevel('app'));
levelStorage(db.sublevel('app').sublevel<number, Date>('todos', { valueEncoding: 'json' }));
levelStorage(new ClassicLevel<Uint8Array, { id: number }>('data', { keyEncoding: 'view' }));

declare const asyncStorage: {
  getItem: (
    key: string,
    callback?: (error?: Error | null, result?: string | null) => void,
  ) => Promise<string | null>;
  setItem: (key: string, value: string, callback?: (error?: Error | null) => void) => Promise<void>;
  removeItem: (key: string, callback?: (error?: Error | null) => void) => Promise<void>;
  getAllKeys: () => Promise<readonly string[]>;
};
keyValueStorage(asyncStorage, 'app');
keyValueStorage(localStorage, 'app');
keyValueStorage(sessionStorage, 'app');

// @ts-expect-error It is not a Level database.
levelStorage(localStorage);
// @ts-expect-error It has no getItem.
keyValueStorage(db, 'app');
// @ts-expect-error An engine is not a storage.
void openJournal(localStorage, { initial: 0 });

const initial = { titles: Vector.empty<string>() };
const journal = await openJournal(indexedDbStorage('app'), { initial: async () => initial });
const onError = console.error;

journal.follow(configureStore({ reducer: (state: typeof initial = journal.state) => state }), {
  onError,
});
const useStore = create(() => ({ ...journal.state, isOpen: false }));
journal.follow(useStore, { select: ({ titles }) => ({ titles }), onError });
// @ts-expect-error What is selected is not the journal's state.
journal.follow(useStore, { select: ({ isOpen }) => ({ isOpen }), onError });

void (journal.clear() satisfies Promise<void>);

journal.follow(useStore, {
  select: ({ titles }) => ({ titles }),
  apply: (state) => useStore.setState(state),
  resolve: ({ path, mine, result }) => (path[0] === 'titles' ? mine : result),
  onError,
});
journal.follow(useStore, {
  select: ({ titles }: typeof initial) => ({ titles }),
  // @ts-expect-error apply gets what was selected, and not the whole state.
  apply: (state: { titles: Vector<string>; isOpen: boolean }) => useStore.setState(state),
  onError,
});

void (mergeVersions(initial, initial, journal.state).titles satisfies Vector<string>);
// @ts-expect-error The three versions have one type.
mergeVersions(initial, initial, 'titles');
