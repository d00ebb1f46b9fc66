// @vitest-environment happy-dom
import { act, createElement, useSyncExternalStore } from 'react';
import { createRoot } from 'react-dom/client';
import { expect, test, vi } from 'vitest';
import { computed, isReactive, reactive, ref } from 'vue';
import { createJSONStorage, persist } from 'zustand/middleware';
import { shallow } from 'zustand/shallow';
import { createStore } from 'zustand/vanilla';
import { synchronized, unmodifiable, Vector } from '../../src';
import { replacer, reviver } from '../../src/json';
import { SUBJECTS } from '../contract/subjects';
import { GOLDEN } from '../json/fixtures';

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

test("zustand's persist brings collections back, and its shallow tells versions apart", () => {
  const saved = new Map();
  const memory = {
    getItem: (key) => saved.get(key) ?? null,
    setItem: (key, text) => saved.set(key, text),
    removeItem() {},
  };
  const storage = createJSONStorage(() => memory, { replacer, reviver });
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
