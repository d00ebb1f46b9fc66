import { useReducer } from 'react';
import { create } from 'zustand';
import { type Draft, produce, Vector } from 'perennial-collections';

type State = { readonly titles: Vector<string> };
const initial: State = { titles: Vector.empty() };

const reducer = produce((draft: Draft<State>, title: string) => {
  draft.titles.push(title);
});
const useTitles = () => useReducer(reducer, initial);

const useStore = create<State & { add(title: string): void }>()((set) => ({
  ...initial,
  add: (title) => set(produce((draft) => void draft.titles.push(title))),
}));
useStore.getState().add('Sweep');
useStore.getState().titles; // => Vector ['Sweep']
