import { createTransform, getStoredState, purgeStoredState } from 'redux-persist';
import storage from 'redux-persist/lib/storage';
import { Vector } from 'perennial-collections';
import { keyValueStorage, openJournal } from 'perennial-collections/journal';
import { decode, encode } from 'perennial-collections/json';

async function load() {
  const old = { key: 'app', storage, transforms: [createTransform(encode, decode)] };
  const journal = await openJournal(keyValueStorage(localStorage, 'app'), {
    async initial() {
      const { _persist, ...saved }: any = (await getStoredState(old)) ?? {};
      return { theme: 'light', ...saved, todos: Vector.from(saved.todos ?? []) };
    },
  });
  await journal.save(journal.state).then(() => purgeStoredState(old), console.error);
  return journal;
}

localStorage.setItem('persist:app', '{"todos":"[\\"Sweep\\"]"}');
(await load()).state; // => { theme: 'light', todos: Vector ['Sweep'] }
localStorage.getItem('persist:app'); // => null
