import { configureStore, createSlice, type PayloadAction } from '@reduxjs/toolkit';
import { Vector } from 'perennial-collections';
import { devToolsOptions, middlewareOptions } from 'perennial-collections/redux';

const { reducer, actions } = createSlice({
  name: 'todos',
  initialState: { titles: Vector.empty<string>() },
  reducers: {
    added(state, action: PayloadAction<string>) {
      state.titles = state.titles.push(action.payload);
    },
  },
});
const store = configureStore({
  reducer,
  middleware: (getDefaultMiddleware) => getDefaultMiddleware(middlewareOptions),
  devTools: devToolsOptions,
});

store.dispatch(actions.added('Sweep'));
store.getState().titles; // => Vector ['Sweep']
