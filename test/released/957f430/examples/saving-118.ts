import { Vector } from 'perennial-collections';
import { keyValueStorage, openJournal } from 'perennial-collections/journal';

const storage = keyValueStorage(localStorage, 'app');
await (await openJournal(storage, { initial: [''] })).save(['Sweep']);

const journal = await openJournal(storage, {
  initial: { todos: Vector.empty<string>() },
  version: 1,
  migrate: (titles) => ({ todos: Vector.from(titles as string[]) }),
});
journal.state; // => { todos: Vector ['Sweep'] }
