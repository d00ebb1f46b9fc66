// Compiled, never run: recipes as an application writes them have to compile with no cast.
import { createSlice, type PayloadAction } from '@reduxjs/toolkit';
import {
  current,
  type Draft,
  HashMap,
  HashSet,
  OrderedMap,
  original,
  produce,
  SortedList,
  SortedMap,
  Vector,
} from 'perennial-collections';
import { useReducer, useState } from 'react';
import { create } from 'zustand';
import { typeOf } from './type-of';

type Id = string & { readonly brand: 'Id' };

declare class Money {
  private readonly cents: number;
  plus(other: Money): Money;
}

interface Todo {
  readonly id: Id;
  readonly done: boolean;
  readonly note?: string;
  readonly cost: Money;
  readonly due: Date;
  readonly tags: HashSet<string>;
}

interface State {
  readonly todos: Vector<Todo>;
  readonly byId: OrderedMap<Id, Todo>;
  readonly byDay: SortedMap<number, Vector<Todo>>;
  readonly ranked: SortedList<Todo>;
  readonly recent: readonly Id[];
  readonly corner: readonly [number, number];
  readonly native: ReadonlyMap<Id, Todo>;
  readonly chosen: Todo | null;
  readonly extra: unknown;
}

declare const state: State, todo: Todo, id: Id;
declare function countDone(todos: Vector<Todo>): number;
declare function summarize(state: State): string;

// Fields lose `readonly`, and keep their types.
const next = produce(state, (draft) => {
  draft.todos.get(0)!.done = true;
  draft.todos.push(todo).sortBy((each) => each.id);
  draft.todos.filter((each) => !each.done).forEach((each) => delete each.note);
  draft.todos = Vector.empty();
  draft.todos = state.todos;
  draft.byId = OrderedMap.empty();
  draft.byId.set(id, todo).get(id)!.tags.add('late');
  draft.byDay.update(1, (day = Vector.empty()) => day.push(todo));
  for (const [, each] of draft.byId) each.cost = each.cost.plus(each.cost);
  draft.ranked.add(todo);
  draft.recent.push(id);
  draft.corner[0] = 1;
  draft.native.get(id)!.due = new Date();
  draft.chosen = draft.todos.first() ?? null;
  draft.extra = 1;

  typeOf(draft.todos.get(0)!.id).is<Id>();
  typeOf(draft.todos.get(0)!.cost).is<Money>();
  typeOf(draft.corner).is<[number, number]>();
  countDone(draft.todos);
  summarize(draft);
  summarize(current(draft));
  summarize(original(draft));

  // @ts-expect-error A string is no Id.
  draft.byId.get('a');
  // @ts-expect-error The wrong type.
  draft.todos.get(0)!.done = 'yes';
  // @ts-expect-error The wrong elements.
  draft.todos = Vector.of(1);
  // @ts-expect-error An element of a SortedList decides where it is stored.
  draft.ranked.first()!.done = true;
});
typeOf(next).is<State>();

// A recipe returns nothing, or a replacement.
typeOf(produce(state, () => state)).is<State>();
typeOf(produce(state, (draft) => ({ ...draft, chosen: null }))).is<State>();
typeOf(produce(state.todos, (todos) => todos.push(todo))).is<Vector<Todo>>();
typeOf(produce(state.todos, () => Vector.empty())).is<Vector<Todo>>();
// @ts-expect-error It needs braces.
produce(state, (draft) => draft.todos.push(todo));
// @ts-expect-error It has to be synchronous.
produce(state, async () => {});

// Unions narrow.
type Load =
  { readonly status: 'waiting' } | { readonly status: 'done'; readonly rows: Vector<Todo> };
declare const load: Load, loads: HashMap<Id, Load> | undefined;
const loaded = produce(load, (draft) => {
  if (draft.status === 'waiting') return { status: 'done', rows: Vector.empty() };
  draft.rows.push(todo);
});
typeOf(loaded).is<Load>();
produce(loads, (draft) => {
  const each = draft?.get(id);
  if (each?.status === 'done') each.rows.last()!.done = true;
  // @ts-expect-error Only one member has rows.
  each?.rows.clear();
});

// Recursive types.
interface Folder {
  readonly name: string;
  readonly folders: Vector<Folder>;
  readonly links: HashMap<string, Folder>;
}
type Json = null | number | string | readonly Json[] | { readonly [key: string]: Json };
declare const folder: Folder, settings: { readonly value: Json };
function rename(draft: Draft<Folder>): void {
  draft.name = draft.name.trim();
  draft.folders.forEach(rename);
  draft.links.get('up')?.folders.push(folder);
}
typeOf(produce(folder, rename)).is<Folder>();
produce(settings, (draft) => {
  draft.value = { sizes: [1, { wide: null }] };
});

// Generic helpers. Where `Draft` cannot be worked out, a recipe takes the base's own type.
interface Page<T> {
  readonly rows: Vector<T>;
  readonly turns: number;
}
export function finish<T extends { done: boolean }>(page: Page<T>): Page<T> {
  return produce(page, (draft) => {
    draft.turns++;
    draft.rows.reverse().forEach((row) => (row.done = true));
  });
}
export function append<T>(page: Page<T>, row: T): Page<T> {
  return produce(page, (draft: Page<T>) => {
    draft.rows.push(row);
  });
}
export function edited<T>(value: T, recipe: (draft: Draft<T>) => void): T {
  return produce(value, recipe);
}
export function editor<T>(recipe: (draft: Draft<T>) => void): (value: T) => T {
  return produce(recipe);
}

// A readonly array does not fit where a draft has a writable one, so the same serves there.
declare const states: Vector<State>;
produce(states, (draft: Vector<State>) => draft.push(state));

// Curried reducers.
type Action = { type: 'added'; todo: Todo } | { type: 'cleared' };
const reducer = produce<State, [Action]>((draft, action) => {
  if (action.type === 'cleared') return state;
  draft.todos.push(action.todo);
});
typeOf(reducer).is<(base: State, action: Action) => State>();

const byContext: (state: State, action: Action) => State = produce((draft, action) => {
  if (action.type === 'added') draft.recent.push(action.todo.id);
});
const byDraft = produce((draft: Draft<State>, action: Action) => {
  if (action.type === 'added') draft.recent.push(action.todo.id);
});
const byState = produce((draft: State, action: Action) => {
  if (action.type === 'added') draft.todos.push(action.todo);
});
typeOf(byDraft(state, { type: 'cleared' })).is<State>();
typeOf(byState(state, { type: 'cleared' })).is<State>();
// @ts-expect-error No such action.
byDraft(state, { type: 'lost' });
// @ts-expect-error No such state.
byDraft(folder, { type: 'cleared' });

const wake = produce((draft: Draft<Load>) => (draft.status === 'done' ? undefined : load));
typeOf(wake(load)).is<Load>();
typeOf(wake({ status: 'waiting' }).status).is<Load['status']>();
typeOf(Vector.of(load).map(wake)).is<Vector<Load>>();

// React.
export function useTodos() {
  const [first, dispatch] = useReducer(reducer, state);
  const [second] = useReducer(byContext, state);
  const [third, send] = useReducer(byDraft, state);
  const [fourth] = useReducer(
    produce((draft: Draft<State>, action: Action) => {
      if (action.type === 'cleared') draft.todos.clear();
    }),
    state,
  );
  typeOf(first).is<State>();
  typeOf(second).is<State>();
  typeOf(third).is<State>();
  typeOf(fourth).is<State>();
  dispatch({ type: 'added', todo });
  send({ type: 'cleared' });
  // @ts-expect-error No such action.
  send({ type: 'lost' });

  const [, setState] = useState(state);
  setState(
    produce((draft) => {
      draft.todos.get(0)!.done = true;
      // @ts-expect-error No such field.
      draft.lost = true;
    }),
  );
  const [, setTodos] = useState(Vector.empty<Todo>());
  setTodos(produce((todos) => todos.push(todo)));
  const [, setChosen] = useState<Todo | null>(null);
  setChosen(
    produce((draft) => {
      if (draft) draft.done = true;
    }),
  );
}

// zustand.
interface Store extends State {
  toggle(id: Id): void;
}
const useStore = create<Store>()((set) => ({
  ...state,
  toggle: (id) =>
    set(
      produce((draft) => {
        const each = draft.byId.get(id);
        if (each) each.done = !each.done;
        // @ts-expect-error No such field.
        draft.lost = true;
      }),
    ),
}));
useStore.setState(produce((draft) => void draft.recent.push(id)));
useStore.setState(produce((draft: Draft<Store>) => void draft.recent.push(id)));

// Redux Toolkit, whose own Draft type has been over the state first.
interface Task {
  readonly id: Id;
  readonly done: boolean;
  readonly steps: Vector<{ readonly text: string }>;
}
interface Board {
  readonly tasks: Vector<Task>;
  readonly byId: HashMap<Id, Task>;
  readonly ordered: OrderedMap<Id, Task>;
  readonly sorted: SortedMap<Id, Task>;
  readonly editing: Task;
}
declare const board: Board;
createSlice({
  name: 'board',
  initialState: board,
  reducers: {
    finished(state, { payload }: PayloadAction<Id>) {
      state.tasks = produce(state.tasks, (tasks) => {
        tasks.find((task) => task.id === payload)!.done = true;
        tasks.push(state.editing);
      });
      state.byId = produce(state.byId, (tasks) => {
        tasks.get(payload)!.steps.get(0)!.text = '';
        // @ts-expect-error The wrong type.
        tasks.get(payload)!.done = 1;
      });
      state.ordered = produce(state.ordered, (tasks) => void (tasks.get(payload)!.done = true));
      state.sorted = produce(state.sorted, (tasks) => void (tasks.get(payload)!.done = true));
    },
    saved: (state, { payload }: PayloadAction<Task>) =>
      produce(state, (draft) => {
        draft.tasks.push(draft.editing).get(0)!.done = true;
        draft.byId = HashMap.empty();
        draft.editing = payload;
      }),
  },
});

// @ts-expect-error Immer's listener for patches would never be called.
produce({ n: 0 }, (draft) => void draft.n++, console.log);
