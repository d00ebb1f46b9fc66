import { configureStore, createSlice, type PayloadAction } from '@reduxjs/toolkit';
import { produce, Vector } from 'perennial-collections';
import { createEntityAdapter, devToolsOptions, middlewareOptions } from 'perennial-collections/redux';

type Todo = { readonly id: number; readonly done: boolean };
const todos = createEntityAdapter<Todo>();

const { reducer, actions } = createSlice({
  name: 'todos',
  initialState: todos.getInitialState({ finished: Vector.empty<number>() }),
  reducers: {
    added: todos.addOne,
    finished: (state, { payload: id }: PayloadAction<number>) =>
      produce(state, (draft) => {
        draft.entities.get(id)!.done = true;
        draft.finished.push(id);
      }),
  },
});
const store = configureStore({
  reducer,
  middleware: (getDefaultMiddleware) => getDefaultMiddleware(middlewareOptions),
  devTools: devToolsOptions,
});

store.dispatch(actions.added({ id: 7, done: false }));
store.dispatch(actions.finished(7));
todos.getSelectors().selectById(store.getState(), 7); // => { id: 7, done: true }
store.getState().finished; // => Vector [7]
