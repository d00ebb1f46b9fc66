import { create } from 'zustand';
import { Vector } from 'perennial-collections';
import { keyValueStorage, openJournal } from 'perennial-collections/journal';

const initial = { titles: Vector.empty<string>() };
const open = () => openJournal(keyValueStorage(localStorage, 'app'), { initial });

const journal = await open();
const useStore = create<typeof initial & { add(title: string): void }>()((set) => ({
  ...journal.state,
  add: (title) => set(({ titles }) => ({ titles: titles.push(title) })),
}));
journal.follow(useStore, { select: ({ titles }) => ({ titles }), onError: console.error });

useStore.getState().add('Sweep');
await journal.close();
(await open()).state; // => { titles: Vector ['Sweep'] }
