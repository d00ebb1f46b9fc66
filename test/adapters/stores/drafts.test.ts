// @vitest-environment happy-dom
import { configureStore, createSlice } from '@reduxjs/toolkit';
import { act, createElement, memo, StrictMode, useReducer, useState } from 'react';
import { createRoot } from 'react-dom/client';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { create } from 'zustand';
import { OrderedMap, produce, Vector } from '../../../src';
import { middlewareOptions } from '../../../src/adapters/redux';

globalThis.IS_REACT_ACT_ENVIRONMENT = true;

let complaints;
beforeEach(() => {
  complaints = [vi.spyOn(console, 'error'), vi.spyOn(console, 'warn')];
});
afterEach(() => {
  const calls = complaints.flatMap((spy) => spy.mock.calls);
  vi.restoreAllMocks();
  expect(calls).toEqual([]);
});

const todo = (title, done = false) => ({ title, done });
const twoTodos = () => Vector.of(todo('a'), todo('b'));

describe('in a Redux Toolkit slice', () => {
  function open(reducers) {
    const initialState = {
      todos: twoTodos(),
      lists: OrderedMap.fromObject({ home: { todos: twoTodos() } }),
      form: { title: 'c', done: false, labels: [{ name: 'x' }] },
    };
    const { reducer, actions } = createSlice({ name: 'todos', initialState, reducers });
    const store = configureStore({
      reducer,
      middleware: (getDefault) => getDefault(middlewareOptions),
    });
    // The checks freeze the elements.
    store.dispatch({ type: 'start' });
    return [
      store.getState(),
      (name, ...rest) => (store.dispatch(actions[name](...rest)), store.getState()),
    ];
  }

  test.each([
    [
      'a field',
      (state, { payload }) => {
        state.todos = produce(state.todos, (todos) => {
          todos.get(payload).done = true;
        });
      },
    ],
    [
      "Immer's draft of the whole slice",
      (state, { payload }) =>
        produce(state, (draft) => {
          draft.todos.get(payload).done = true;
        }),
    ],
    [
      'a curried reducer',
      produce((draft, { payload }) => void (draft.todos.get(payload).done = true)),
    ],
  ])('over %s, it changes one element and shares the rest', (_, finished) => {
    const [before, send] = open({ finished });
    const after = send('finished', 1);
    expect([...after.todos]).toEqual([todo('a'), todo('b', true)]);
    expect(before.todos).toEqual(twoTodos());
    expect(after.todos.get(0)).toBe(before.todos.get(0));
    expect(after.lists).toBe(before.lists);
    expect(after.form).toBe(before.form);
    expect(send('finished', 1)).toBe(after);
  });

  test("an Immer draft that is put in outlives Immer's reducer, as it stood", () => {
    const [before, send] = open({
      saved(state) {
        state.form.title = 'd';
        state.lists = produce(state.lists, (lists) => {
          lists.get('home').todos.push(state.form, { copy: state.form.labels });
        });
        state.form.title = '';
        state.form.labels[0].name = 'y';
      },
    });
    const after = send('saved');
    expect(after.lists.get('home').todos.slice(2).toArray()).toEqual([
      { ...before.form, title: 'd' },
      { copy: [{ name: 'x' }] },
    ]);
    expect(after.form).toEqual({ title: '', done: false, labels: [{ name: 'y' }] });
  });

  test('a recipe that throws leaves the store as it was, and in working order', () => {
    const [before, send] = open({
      renamed(state, { payload }) {
        state.todos = produce(state.todos, (todos) => {
          todos.get(0).done = true;
          todos.get(payload).title = 'z';
        });
      },
      idled() {},
    });
    expect(() => send('renamed', 9)).toThrow(TypeError);
    expect(send('idled')).toBe(before);
    expect([...send('renamed', 1).todos]).toEqual([todo('a', true), todo('z')]);
  });

  test("a draft that is assigned to Immer's state says so when it is used", () => {
    const [, send] = open({
      chosen(state) {
        produce(state.todos, (todos) => void (state.form = todos.get(0)));
      },
    });
    expect(() => send('chosen').form.title).toThrow(/draft.*recipe/);
  });
});

const finish = (draft, index) => void (draft.todos.get(index).done = true);
const add = (draft, title) => void draft.todos.push(todo(title));

describe.each([
  [
    'useReducer',
    (initial) => {
      const reducer = produce((draft, { recipe, payload }) => recipe(draft, payload));
      return () => useReducer(reducer, initial);
    },
  ],
  [
    'useState',
    (initial) => () => {
      const [state, setState] = useState(initial);
      return [state, ({ recipe, payload }) => setState(produce((draft) => recipe(draft, payload)))];
    },
  ],
  [
    'zustand',
    (initial) => {
      const useStore = create((set) => ({
        ...initial,
        send: ({ recipe, payload }) => set(produce((draft) => recipe(draft, payload))),
      }));
      return () => [useStore(), useStore((state) => state.send)];
    },
  ],
])('with %s', (_, hookFor) => {
  // Strict mode runs each reducer and updater twice, which would show a write to the base.
  test('only the row that changed renders, and an idle change keeps the state', async () => {
    const initial = { todos: twoTodos() };
    const useTodos = hookFor(initial);
    const rendered = new Set();
    let state, send;
    const Row = memo(({ item: { title, done } }) => {
      rendered.add(title);
      return createElement('li', null, done ? title.toUpperCase() : title);
    });
    function List() {
      [state, send] = useTodos();
      return state.todos.map((item) => createElement(Row, { key: item.title, item }));
    }
    const container = globalThis.document.createElement('ul');
    await act(() =>
      createRoot(container).render(createElement(StrictMode, null, createElement(List))),
    );
    async function after(recipe, payload) {
      rendered.clear();
      await act(() => send({ recipe, payload }));
      return [container.textContent, ...rendered];
    }

    expect(await after(finish, 1)).toEqual(['aB', 'b']);
    expect(await after(add, 'c')).toEqual(['aBc', 'c']);
    const last = state;
    expect(await after(finish, 1)).toEqual(['aBc']);
    expect(state).toBe(last);
    expect(initial.todos).toEqual(twoTodos());
  });
});
