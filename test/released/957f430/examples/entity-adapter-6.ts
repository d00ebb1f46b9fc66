import { configureStore, createSlice } from '@reduxjs/toolkit';
import { createEntityAdapter, middlewareOptions } from 'perennial-collections/redux';

type Book = { id: number; title: string };
const books = createEntityAdapter<Book>({ sortComparer: (a, b) => a.title.localeCompare(b.title) });

const { reducer, actions } = createSlice({
  name: 'books',
  initialState: books.getInitialState({ status: 'idle' }, [{ id: 1, title: 'Persuasion' }]),
  reducers: { added: books.addOne, updated: books.updateOne },
});
const store = configureStore({
  reducer: { books: reducer },
  middleware: (getDefault) => getDefault(middlewareOptions),
});
const { selectIds } = books.getSelectors((root: ReturnType<typeof store.getState>) => root.books);

store.dispatch(actions.added({ id: 2, title: 'Emma' }));
const ids = selectIds(store.getState());
ids; // => [ 2, 1 ]
store.dispatch(actions.updated({ id: 2, changes: { title: 'Lady Susan' } }));
selectIds(store.getState()) === ids; // => true
