// Compiled against the packed package, never run: reducers and refs have to compile with no cast.
import { configureStore, createSlice, type PayloadAction } from '@reduxjs/toolkit';
import { HashMap, OrderedSet, SortedList, updateIn, Vector } from 'perennial-collections';
import { createCodec, replacer, reviver } from 'perennial-collections/json';
import { devToolsOptions, middlewareOptions } from 'perennial-collections/redux';
import { reactive, ref } from 'vue';
import { createJSONStorage } from 'zustand/middleware';

interface Todo {
  title: string;
  done: boolean;
}

const countDone = (todos: HashMap<number, Todo>): number => todos.filter((todo) => todo.done).size;

const { reducer } = createSlice({
  name: 'todos',
  initialState: {
    byId: HashMap.empty<number, Todo>(),
    log: Vector.empty<string>(),
    tags: OrderedSet.empty<string>(),
    scores: SortedList.empty<number>(),
  },
  reducers: {
    added(state, { payload }: PayloadAction<Todo>) {
      state.byId = state.byId.set(state.byId.size, payload).merge(state.byId);
      state.log = state.log.push(payload.title).concat(state.log);
      state.tags = state.tags.add(payload.title).union(state.tags);
      state.scores = state.scores.add(countDone(state.byId));
    },
    toggled(state, { payload }: PayloadAction<number>) {
      state.byId = updateIn(state.byId, [payload, 'done'], (done) => !done);
    },
  },
});

const whole = createSlice({
  name: 'whole',
  initialState: Vector.empty<number>(),
  reducers: { pushed: (state, { payload }: PayloadAction<number>) => state.push(payload) },
});

const store = configureStore({
  reducer: { todos: reducer, whole: whole.reducer },
  middleware: (getDefaultMiddleware) => getDefaultMiddleware(middlewareOptions),
  devTools: devToolsOptions,
});
countDone(store.getState().todos.byId);

countDone(ref(HashMap.empty<number, Todo>()).value);
countDone(reactive({ todos: HashMap.empty<number, Todo>() }).todos);

createJSONStorage(() => localStorage, { replacer, reviver });
createCodec({
  comparators: { byTitle: (a: Todo, b: Todo) => a.title.localeCompare(b.title) },
  classes: { URL },
});
