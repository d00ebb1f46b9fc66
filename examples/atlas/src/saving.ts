import { UndoHistory } from 'perennial-collections';
import { indexedDbStorage, JournalConflictError, openJournal } from 'perennial-collections/journal';
import { createCodec, parse, stringify } from 'perennial-collections/json';
import { type Cities, fetchCities, formatCount } from './cities';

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

export async function save(history: UndoHistory<Cities>): Promise<Outcome> {
  const [start, before] = [performance.now(), meter.bytes];
  try {
    await (await opening).save(history);
  } catch (error) {
    const problem =
      error instanceof JournalConflictError
        ? 'Another tab has taken over. Reload to go on here.'
        : `Saving failed. ${error}`;
    return { cost: 'Not saved', problem };
  }
  return {
    cost: `${formatCount(meter.bytes - before)} B in ${Math.ceil(performance.now() - start)} ms`,
  };
}

export function startOver(): void {
  if (confirm('Discard all edits?'))
    indexedDB.deleteDatabase('atlas').onsuccess = () => location.reload();
}
