import { configureStore, createSlice, type PayloadAction } from '@reduxjs/toolkit';
import { type Draft, HashMap, produce, UndoHistory } from 'perennial-collections';
import { middlewareOptions } from 'perennial-collections/redux';
import type { Cities } from './cities';

const initialState = { history: UndoHistory.of<Cities>(HashMap.empty()), query: '' };
export type State = typeof initialState;

function edit(state: State, recipe: (cities: Draft<Cities>) => void): void {
  state.history = state.history.commit(produce(state.history.present, recipe));
}

export const { actions, reducer } = createSlice({
  name: 'atlas',
  initialState,
  reducers: {
    searched: (state, { payload }: PayloadAction<string>) => void (state.query = payload),
    recounted(state, { payload: [id, population] }: PayloadAction<[number, number]>) {
      edit(state, (cities) => void (cities.get(id)!.population = population));
    },
    removed(state, { payload: id }: PayloadAction<number>) {
      edit(state, (cities) => void cities.delete(id));
    },
    merged(state, { payload }: PayloadAction<UndoHistory<Cities>>) {
      state.history = payload;
    },
    travelled(state, { payload }: PayloadAction<number>) {
      state.history = state.history.goTo(payload);
    },
  },
});

export function createStore(history: UndoHistory<Cities>) {
  // The first check reads every city, which is not worth a warning.
  const serializableCheck = { ...middlewareOptions.serializableCheck, warnAfter: Infinity };
  return configureStore({
    reducer,
    preloadedState: { history, query: '' },
    middleware: (getDefault) => getDefault({ serializableCheck }),
    // The DevTools would write out every city on every action.
    devTools: false,
  });
}
