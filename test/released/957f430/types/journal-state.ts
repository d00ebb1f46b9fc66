// Compiled, never run: a journal's state has the type of `initial`, with no cast.
import { configureStore } from '@reduxjs/toolkit';
import { HashMap, UndoHistory } from 'perennial-collections';
import {
  indexedDbStorage,
  type Journal,
  JournalDamagedError,
  openJournal,
} from 'perennial-collections/journal';
import { createStore } from 'zustand/vanilla';
import { typeOf } from './type-of';

const storage = indexedDbStorage('app');
const initial = { scores: HashMap.empty<string, number>(), text: UndoHistory.of<string>('') };
type State = typeof initial;

const journal = await openJournal(storage, { initial });
typeOf(journal).is<Journal<State>>();
typeOf((await openJournal(storage, { initial: () => initial })).state).is<State>();
typeOf((await openJournal(storage, { initial: async () => initial })).state).is<State>();
typeOf(journal.save(initial)).is<Promise<void>>();
await (await openJournal(storage, { initial: 0 })).save(1);
await (await openJournal<State | null>(storage, { initial: null })).save(initial);

const migrated = await openJournal(storage, {
  initial,
  version: 2,
  async migrate(state, fromVersion) {
    typeOf(state).is<unknown>();
    typeOf(fromVersion).is<number>();
    return initial;
  },
});
typeOf(migrated.state).is<State>();
typeOf(new JournalDamagedError('').state).is<unknown>();

const onError = (error: unknown): void => void error;
const redux = configureStore({ reducer: { kept: (state: State = journal.state) => state } });
typeOf(journal.follow(redux, { select: (state) => state.kept, onError })).is<() => void>();
journal.follow(
  createStore(() => journal.state),
  { onError },
);

// @ts-expect-error The store's state is not the journal's, so it needs a select.
journal.follow(redux, { onError });
// @ts-expect-error A failed save has to be heard of.
journal.follow(redux, { select: (state) => state.kept });
// @ts-expect-error A field is missing.
void journal.save({ scores: initial.scores });
// @ts-expect-error It changes only by a save.
journal.state = initial;
// @ts-expect-error migrate has to give a state.
void openJournal(storage, { initial, version: 1, migrate: () => 'text' });
// @ts-expect-error There is no initial.
void openJournal(storage, {});
