import { filterSelector, HashMap, produce } from 'perennial-collections';
import { keyValueStorage, openJournal } from 'perennial-collections/journal';

const todos = HashMap.from(Array.from({ length: 50_000 }, (_, id) => [id, { done: false }]));
const journal = await openJournal(keyValueStorage(localStorage, 'app'), { initial: { todos } });
const selectDone = filterSelector((todo: { done: boolean }) => todo.done);
selectDone(journal.state.todos); // only the first call and the first save read everything
await journal.save(journal.state);

const next = produce(journal.state, (draft) => {
  draft.todos.get(7)!.done = true; // copies one path of the tree
});
selectDone(next.todos); // => HashMap {7 => { done: true }}
await journal.save(next); // writes about 115 bytes
