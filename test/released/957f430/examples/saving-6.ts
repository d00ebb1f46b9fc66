import { Vector } from 'perennial-collections';
import { keyValueStorage, openJournal } from 'perennial-collections/journal';

const storage = keyValueStorage(localStorage, 'app'); // or indexedDbStorage('app'), levelStorage(db)
const initial = { todos: Vector.empty<string>() };

const journal = await openJournal(storage, { initial });
await journal.save({ todos: journal.state.todos.push('Sweep') });
await journal.close();

(await openJournal(storage, { initial })).state; // => { todos: Vector ['Sweep'] }
