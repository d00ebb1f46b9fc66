import { configureStore, createSlice } from '@reduxjs/toolkit';
import { keyValueStorage, openJournal } from 'perennial-collections/journal';
import { createEntityAdapter, middlewareOptions } from 'perennial-collections/redux';

const adapter = createEntityAdapter<{ id: number; title: string }>();
const todos = createSlice({
  name: 'todos',
  initialState: adapter.getInitialState(),
  reducers: { added: adapter.addOne },
});

const open = () =>
  openJournal(keyValueStorage(localStorage, 'app'), { initial: { todos: todos.getInitialState() } });

const journal = await open();
const store = configureStore({
  reducer: { todos: todos.reducer },
  preloadedState: journal.state,
  middleware: (getDefaultMiddleware) => getDefaultMiddleware(middlewareOptions),
});
journal.follow(store, { onError: console.error });

store.dispatch(todos.actions.added({ id: 7, title: 'Sweep' }));
await journal.close();
(await open()).state.todos.entities.get(7); // => { id: 7, title: 'Sweep' }
