// Compiled, never run: a slice written for Redux Toolkit's adapter, with only the import changed.
import {
  configureStore,
  createAsyncThunk,
  createDraftSafeSelector,
  createSelector,
  createSlice,
  type PayloadAction,
} from '@reduxjs/toolkit';
import { type OrderedMap, produce } from 'perennial-collections';
import {
  createEntityAdapter,
  type EntityAdapter,
  type EntityId,
  type EntityState,
  middlewareOptions,
  type Update,
} from 'perennial-collections/redux';
import { typeOf } from './type-of';

interface Book {
  readonly id: string;
  title: string;
  tags: readonly string[];
}

interface BooksState extends EntityState<Book, string> {
  status: 'idle' | 'loading';
}

const books = createEntityAdapter<Book>({ sortComparer: (a, b) => a.title.localeCompare(b.title) });
const byNumber = createEntityAdapter({ selectId: (user: { key: number }) => user.key });
typeOf(byNumber).is<EntityAdapter<{ key: number }, number>>();

const book: Book = { id: 'a', title: 'Emma', tags: [] };
const initialState: BooksState = books.getInitialState({ status: 'idle' }, [book]);
const fetched = createAsyncThunk('books/fetched', async () => [book]);

const slice = createSlice({
  name: 'books',
  initialState,
  reducers: {
    addOne: books.addOne,
    addMany: books.addMany,
    setOne: books.setOne,
    setMany: books.setMany,
    setAll: books.setAll,
    removeOne: books.removeOne,
    removeMany: books.removeMany,
    removeAll: books.removeAll,
    updateOne: books.updateOne,
    updateMany: books.updateMany,
    upsertOne: books.upsertOne,
    upsertMany: books.upsertMany,
    renamed(state, action: PayloadAction<Update<Book, string>>) {
      const { title } = books.getSelectors().selectById(state, action.payload.id);
      books.removeMany(state, { where: { title } });
      books.updateOne(state, action);
      state.status = 'idle';
    },
    replaced: (state, action: PayloadAction<Record<string, Book>>) => books.setAll(state, action),
    reset: () => books.getInitialState({ status: 'idle' as const }),
  },
  extraReducers: (builder) => builder.addCase(fetched.fulfilled, books.upsertMany),
  selectors: { ...books.getSelectors<BooksState>((state) => state) },
});

const store = configureStore({
  reducer: { books: slice.reducer },
  middleware: (getDefault) => getDefault(middlewareOptions),
});
type Root = ReturnType<typeof store.getState>;

typeOf(slice.actions.addOne(book).payload).is<Book>();
typeOf(slice.actions.removeMany(['a']).payload).is<readonly string[]>();
store.dispatch(slice.actions.removeAll());
store.dispatch(slice.actions.updateOne({ id: 'a', changes: { title: 'Persuasion' } }));
// @ts-expect-error -- an id is a string here
slice.actions.removeOne(1);
// @ts-expect-error -- the state of another adapter
byNumber.removeAll(initialState);

const select = books.getSelectors((root: Root) => root.books, { createSelector });
books.getSelectors(undefined, { createSelector: createDraftSafeSelector });
const root = store.getState();
typeOf(select.selectIds(root)).is<readonly string[]>();
typeOf(select.selectEntities(root)).is<OrderedMap<string, Book>>();
typeOf(select.selectByIds(root, select.selectIds(root))).is<Book[]>();
typeOf(slice.selectors.selectTotal(root)).is<number>();
typeOf(createSelector(select.selectAll, (all) => all.map(({ title }) => title))(root)).is<
  string[]
>();
typeOf(books.addOne(initialState, book)).is<BooksState>();
typeOf(produce(initialState, (draft) => books.addOne(draft, book))).is<BooksState>();

const loaded = books.getInitialState({ ids: ['a'], entities: { a: book }, page: 1 });
typeOf(loaded.entities).is<OrderedMap<string, Book>>();
typeOf(loaded.page).is<number>();

export function sliceFor<T extends { id: EntityId }>(name: string) {
  const adapter = createEntityAdapter<T>();
  return createSlice({
    name,
    initialState: adapter.getInitialState(),
    reducers: { added: (state, action: PayloadAction<T>) => void adapter.addOne(state, action) },
  });
}
