import type { Store } from '@reduxjs/toolkit';
import { UndoHistory } from 'perennial-collections';
import {
  indexedDbStorage,
  type Journal,
  JournalConflictError,
  openJournal,
} from 'perennial-collections/journal';
import { createCodec, parse, stringify } from 'perennial-collections/json';
import { fetchCities } from './cities';
import { actions, type State } from './store';
import { formatCount } from './text';

export type History = State['history'];

/** The standard codec, counting the bytes that pass through it. */
export const meter = { bytes: 0 };
const counted = (text: string): string => ((meter.bytes += new Blob([text]).size), text);

export const opening = openJournal(indexedDbStorage('atlas'), {
  initial: async () => UndoHistory.of(await fetchCities()),
  codec: {
    ...createCodec(),
    stringify: (value) => counted(stringify(value)),
    parse: (text) => parse(counted(text)),
  },
});

export type Outcome = { cost: string; problem?: string };

let isUnsaved = false;
addEventListener('beforeunload', (event) => isUnsaved && event.preventDefault());

/** Saves each edit, and takes in those of other tabs, until the function that it returns is called. */
export function keepSaved(
  journal: Journal<History>,
  store: Store<State>,
  show: (outcome: Outcome) => void,
  warn: (warning: string) => void,
): () => void {
  let newest: History | undefined;
  function onError(error: unknown): void {
    if (!(error instanceof JournalConflictError))
      show({ cost: 'Not saved', problem: `Saving failed. ${error}` });
    else if (error.cause) warn('An edit was dropped, since another tab changed the same city.');
    else show({ cost: 'Not saved', problem: 'Another tab has started over. Reload to go on.' });
  }
  const stopSharing = journal.follow(store, {
    select: (state) => state.history,
    apply: (history) => store.dispatch(actions.merged((newest = history))),
    onError,
  });

  // Following alone would save each edit. Calling `save` too tells when the edit is stored.
  let saves = 0;
  async function track(): Promise<void> {
    const { history } = store.getState();
    if (history === newest) return;
    const [number, start, before] = [++saves, performance.now(), meter.bytes];
    isUnsaved = true;
    await journal.save((newest = history));
    if (number < saves) return;
    isUnsaved = false;
    const [bytes, time] = [meter.bytes - before, Math.ceil(performance.now() - start)];
    show({ cost: `${formatCount(bytes)} B in ${time} ms` });
  }
  const stopTracking = store.subscribe(() => track().catch(onError));
  track().catch(onError);
  return () => (stopSharing(), stopTracking());
}

export function startOver(): void {
  if (!confirm('Discard all edits?')) return;
  const reload = (): void => ((isUnsaved = false), location.reload());
  opening.then(
    (journal) => journal.clear().then(reload),
    // A journal that does not open cannot be cleared.
    () => (indexedDB.deleteDatabase('atlas').onsuccess = reload),
  );
}
