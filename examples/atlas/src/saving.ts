import { UndoHistory } from 'perennial-collections';
import { indexedDbStorage, JournalConflictError, openJournal } from 'perennial-collections/journal';
import { createCodec, parse, stringify } from 'perennial-collections/json';
import { type Cities, fetchCities, formatCount } from './cities';

/** The standard codec, counting the bytes that pass through it. */
export const meter = { bytes: 0 };
const counted = (text: string): string => ((meter.bytes += new Blob([text]).size), text);
const codec = createCodec();

const opening = openJournal(indexedDbStorage('atlas'), {
  initial: async () => UndoHistory.of(await fetchCities()),
  codec: {
    ...codec,
    stringify: (value) => counted(stringify(value)),
    parse: (text) => parse(counted(text)),
  },
});

export const load = async (): Promise<UndoHistory<Cities>> => (await opening).state;

/** Gives the time and the bytes that it took, or throws what to tell the user. */
export async function save(history: UndoHistory<Cities>): Promise<string> {
  const [start, before] = [performance.now(), meter.bytes];
  await (await opening).save(history).catch((error) => {
    if (error instanceof JournalConflictError)
      throw 'Another tab has taken over. Reload to go on here.';
    throw `Saving failed (${error.name}). The next edit will try again.`;
  });
  return `${formatCount(meter.bytes - before)} B in ${Math.ceil(performance.now() - start)} ms`;
}

export function startOver(): void {
  if (confirm('Discard all edits?'))
    indexedDB.deleteDatabase('atlas').onsuccess = () => location.reload();
}
