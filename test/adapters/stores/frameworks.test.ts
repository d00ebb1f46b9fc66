// @vitest-environment happy-dom
import { configureStore, createSlice } from '@reduxjs/toolkit';
import { act, createElement, useSyncExternalStore } from 'react';
import { createRoot } from 'react-dom/client';
import { Provider, shallowEqual, useSelector } from 'react-redux';
import { expect, test, vi } from 'vitest';
import { computed, createApp, h, isReactive, nextTick, reactive, ref, renderList } from 'vue';
import { createJSONStorage, persist } from 'zustand/middleware';
import { shallow } from 'zustand/shallow';
import { createStore } from 'zustand/vanilla';
import { HashMap, isCollection, synchronized, unmodifiable, Vector } from '../../../src';
import { replacer, reviver } from '../../../src/storage/json';
import { middlewareOptions } from '../../../src/adapters/redux';
import { SUBJECTS } from '../../collections/contract/subjects';
import { GOLDEN } from '../../storage/json/fixtures';

test('React follows a synchronized value, and renders a Vector as children', async () => {
  globalThis.IS_REACT_ACT_ENVIRONMENT = true;
  const complaints = vi.spyOn(console, 'error');
  const { get, subscribe, update } = synchronized(Vector.of('a'));
  let renders = 0;
  function List() {
    renders++;
    const items = useSyncExternalStore(subscribe, get);
    return createElement(
      'ul',
      null,
      items.map((item) => createElement('li', { key: item }, item)),
    );
  }
  const container = globalThis.document.createElement('div');
  await act(() => createRoot(container).render(createElement(List)));
  await act(() => update((items) => items.push('b')));
  await act(() => update((items) => items.set(0, 'a')));
  expect([container.innerHTML, renders]).toEqual(['<ul><li>a</li><li>b</li></ul>', 2]);
  expect(complaints).not.toHaveBeenCalled();
});

test('react-redux renders again only the components whose collection changed', async () => {
  globalThis.IS_REACT_ACT_ENVIRONMENT = true;
  const complaints = [vi.spyOn(console, 'error'), vi.spyOn(console, 'warn')];
  const { reducer, actions } = createSlice({
    name: 'board',
    initialState: { lists: HashMap.fromObject({ home: Vector.of('a'), work: Vector.of('x') }) },
    reducers: {
      renamed(state, { payload: [list, title] }) {
        state.lists = state.lists.update(list, (titles) => titles.set(0, title));
      },
    },
  });
  const store = configureStore({
    reducer,
    middleware: (getDefault) => getDefault(middlewareOptions),
  });
  const renders = [];
  function List({ name, isEqual }) {
    renders.push(name);
    return createElement(
      'p',
      null,
      useSelector((state) => state.lists.get(name), isEqual),
    );
  }
  const container = globalThis.document.createElement('div');
  const lists = [{ name: 'home' }, { name: 'work', isEqual: shallowEqual }].map((props) =>
    createElement(List, props),
  );
  await act(() => createRoot(container).render(createElement(Provider, { store }, ...lists)));
  for (const change of [
    ['home', 'b'],
    ['home', 'b'],
    ['work', 'y'],
  ]) {
    await act(() => store.dispatch(actions.renamed(change)));
  }
  expect(container.innerHTML).toBe('<p>b</p><p>y</p>');
  expect(renders).toEqual(['home', 'work', 'home', 'work']);
  for (const spy of complaints) expect(spy).not.toHaveBeenCalled();
});

test("zustand's persist opens what was saved before, and migrates it", () => {
  const before = createJSONStorage(() => globalThis.localStorage);
  createStore(persist(() => ({}), { name: 'old', storage: before })).setState({
    theme: 'dark',
    todos: ['Sweep'],
  });
  const migrate = vi.fn((state) => ({ ...state, todos: Vector.from(state.todos) }));
  const storage = createJSONStorage(() => globalThis.localStorage, { replacer, reviver });
  for (let start = 0; start < 2; start++) {
    const initial = () => ({ theme: 'light', todos: Vector.empty() });
    const store = createStore(persist(initial, { name: 'old', storage, version: 1, migrate }));
    expect(store.getState()).toStrictEqual({ theme: 'dark', todos: Vector.of('Sweep') });
  }
  expect(migrate).toHaveBeenCalledOnce();
});

test('zustand needs partialize for its actions, and a key for a collection', () => {
  const storage = createJSONStorage(() => globalThis.localStorage, { replacer, reviver });
  const withAction = createStore(persist(() => ({ reset() {} }), { name: 'actions', storage }));
  expect(() => withAction.setState({ count: 1 })).toThrow('$.state.reset');

  const bare = createStore(() => Vector.of(1));
  bare.setState((state) => state.push(2));
  expect(isCollection(bare.getState())).toBe(false);
});

test("zustand's persist brings collections back, and its shallow tells versions apart", () => {
  const storage = createJSONStorage(() => globalThis.localStorage, { replacer, reviver });
  const open = () =>
    createStore(
      persist(() => ({ value: null, reset() {} }), {
        name: 'app',
        storage,
        partialize: ({ value }) => ({ value }),
      }),
    );
  open().setState({ value: GOLDEN.collections });
  expect(open().getState().value).toStrictEqual(GOLDEN.collections);
  expect([shallow(Vector.of(1), Vector.of(1)), shallow(Vector.of(1), Vector.of(2))]).toEqual([
    true,
    false,
  ]);
});

test.each(SUBJECTS)("Vue's ref and reactive follow a $name without wrapping it", ({ of, add }) => {
  const [single, state] = [ref(of([1])), reactive({ value: of([1]) })];
  for (const holder of [single, state]) {
    const size = computed(() => holder.value.size);
    expect([size.value, isReactive(holder.value)]).toEqual([1, false]);
    holder.value = add(holder.value, 2);
    expect([size.value, [...ref(unmodifiable(holder.value)).value].length]).toEqual([2, 2]);
  }
});

test('a Vue component lists a Vector, and renders the version that replaces it', async () => {
  const items = ref(Vector.of('a'));
  const container = globalThis.document.createElement('div');
  // renderList is what v-for compiles to.
  const render = () =>
    h(
      'ul',
      renderList(items.value, (item) => h('li', item)),
    );
  createApp({ render }).mount(container);
  items.value = items.value.push('b');
  await nextTick();
  expect(container.innerHTML).toBe('<ul><li>a</li><li>b</li></ul>');
  expect(() => new Proxy(items.value, {}).size).toThrow(TypeError);
});
