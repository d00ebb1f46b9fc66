// @vitest-environment happy-dom
import { configureStore } from '@reduxjs/toolkit';
import { act, createElement as h, memo, StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { Provider, useSelector } from 'react-redux';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { create } from 'zustand';
import * as P from '../../../src';
import { middlewareOptions } from '../../../src/adapters/redux';
import { EDITS, workspaceRows, workspaceState, workspaceViews } from '../../support/chat.js';
import { range, survivors } from '../../support/helpers';

globalThis.IS_REACT_ACT_ENVIRONMENT = true;
afterEach(() => vi.restoreAllMocks());

const THREADS = 60;
const newState = () =>
  workspaceState(P, workspaceRows({ teams: 2, channels: 10, users: 30, posts: 600, accounts: 2 }));
const post = (n) => ({
  id: `new${n}`,
  threadId: 'h7',
  channelId: 'c7',
  authorId: 'u1',
  time: 1000 + n,
});

const STORES = {
  'react-redux'(initial) {
    const reducer = (state, { next }) => next ?? state;
    const store = configureStore({
      reducer,
      preloadedState: initial,
      middleware: (get) => get(middlewareOptions),
      devTools: false,
    });
    return {
      use: useSelector,
      get: store.getState,
      set: (next) => store.dispatch({ type: 'set', next }),
      wrap: (app) => h(Provider, { store, stabilityCheck: 'always' }, app),
    };
  },
  zustand(initial) {
    const use = create(() => initial);
    return { use, get: use.getState, set: (next) => use.setState(next, true), wrap: (app) => app };
  },
};

describe.each(Object.entries(STORES))('with %s, in StrictMode', (_, makeStore) => {
  async function mount(store, app) {
    const element = document.createElement('div');
    const root = createRoot(element);
    const render = (content) => act(() => root.render(h(StrictMode, null, store.wrap(content))));
    await render(app);
    return { element, render };
  }

  test('a new post renders only the rows that it changes, with more threads than the limit', async () => {
    const complaints = vi.spyOn(console, 'error');
    const [store, views, renders] = [makeStore(newState()), workspaceViews(P), new Set()];
    const Thread = memo(
      ({ id }) => (
        renders.add(id),
        h('p', null, store.use((state) => views.threadIds(id)(state)).join())
      ),
    );
    const Row = memo(({ row }) => (renders.add(row.id), h('li', null, row.author)));
    const Newest = () =>
      store
        .use(views.newest)
        .toArray()
        .map((row) => h(Row, { row, key: row.id }));
    const Search = () => (renders.add('search'), store.use(views.profiles('a')).size);
    const threads = range(THREADS).map((n) => h(Thread, { id: `h${n}`, key: n }));
    const { element } = await mount(store, h('div', null, threads, h(Newest), h(Search)));

    for (const n of [1, 2]) {
      await survivors([]);
      renders.clear();
      await act(() => store.set(EDITS.post(store.get(), post(n))));
      expect([...renders]).toEqual(['h7', `new${n}`]);
    }
    expect(element.querySelectorAll('p')[7].textContent).toMatch(/^new2,new1,p/);
    renders.clear();
    await act(() => store.set({ ...store.get() }));
    expect([...renders]).toEqual([]);
    expect(complaints).not.toHaveBeenCalled();
  });

  test('one selector on two collections does not loop', async () => {
    const complaints = [vi.spyOn(console, 'error'), vi.spyOn(console, 'warn')];
    const store = makeStore({ a: P.Vector.of(1, 2), b: P.Vector.of(3, 4) });
    const even = P.filterSelector((n) => n % 2 === 0);
    const List = ({ name }) => store.use((state) => even(state[name])).join();
    const { element } = await mount(
      store,
      h('p', null, h(List, { name: 'a' }), '|', h(List, { name: 'b' })),
    );
    await act(() => store.set({ ...store.get(), a: store.get().a.push(6) }));
    expect(element.textContent).toBe('2,6|4');
    for (const spy of complaints) expect(spy).not.toHaveBeenCalled();
  });

  test('unmounted members and dropped states are collected', async () => {
    const [store, views, members, states] = [makeStore(newState()), workspaceViews(P), [], []];
    function Thread({ n }) {
      const select = views.threadIds(`h${n}`);
      members[n] = new WeakRef(select);
      return store.use(select).size;
    }
    const { render } = await mount(
      store,
      range(THREADS).map((n) => h(Thread, { n, key: n })),
    );
    for (let n = 0; n < 20; n++) {
      await act(() => store.set(EDITS.post(store.get(), post(n))));
      states.push(new WeakRef(store.get().posts));
    }
    // React keeps the last two renders of a component, and the first in its development data.
    expect(await survivors(states.slice(0, -3))).toBe(0);
    await render(null);
    await render(null);
    for (const n of range(16, THREADS)) views.threadIds(`h${n}`);
    expect(await survivors(members)).toBe(0);
  });
});
