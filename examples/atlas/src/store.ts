import { configureStore, createSlice, type PayloadAction } from '@reduxjs/toolkit';
import { HashMap, setIn, Vector } from 'perennial-collections';
import { middlewareOptions } from 'perennial-collections/redux';
import type { Cities } from './cities';

/** Undo needs no log of changes: every version is kept, and shares all but a few nodes with the last. */
export interface State {
  versions: Vector<Cities>;
  position: number;
  query: string;
}

const initialState: State = {
  versions: Vector.of<Cities>(HashMap.empty()),
  position: 0,
  query: '',
};

export function currentCities({ versions, position }: State): Cities {
  return versions.get(position)!;
}

/** Adds a version after the current one, in place of any that had been undone. */
function commit(state: State, cities: Cities): void {
  if (cities === currentCities(state)) return;
  state.versions = state.versions.slice(0, ++state.position).push(cities);
}

const slice = createSlice({
  name: 'atlas',
  initialState,
  reducers: {
    searched(state, { payload: query }: PayloadAction<string>) {
      state.query = query;
    },
    recounted(state, { payload }: PayloadAction<{ id: number; population: number }>) {
      commit(state, setIn(currentCities(state), [payload.id, 'population'], payload.population));
    },
    removed(state, { payload: id }: PayloadAction<number>) {
      commit(state, currentCities(state).delete(id));
    },
    travelled(state, { payload: position }: PayloadAction<number>) {
      state.position = Math.min(Math.max(position, 0), state.versions.size - 1);
    },
  },
});

export const { searched, recounted, removed, travelled } = slice.actions;

export function createStore(cities: Cities) {
  return configureStore({
    reducer: slice.reducer,
    preloadedState: { ...initialState, versions: Vector.of(cities) },
    // The first check reads every city, which is not worth a warning.
    middleware: (getDefault) =>
      getDefault({
        serializableCheck: { ...middlewareOptions.serializableCheck, warnAfter: Infinity },
      }),
    // The DevTools would write out every version in full, on every action.
    devTools: false,
  });
}
