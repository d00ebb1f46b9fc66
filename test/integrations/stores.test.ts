/* The faults that docs/integrations.md warns of in stores, and the cures that its examples cannot show. */
import '@angular/compiler';
import { KeyValuePipe } from '@angular/common';
import { Injector, KeyValueDiffers } from '@angular/core';
import { provideStore, Store } from '@ngrx/store';
import { Storage } from 'happy-dom';
import { atom, createStore } from 'jotai';
import { atomWithStorage, createJSONStorage, splitAtom } from 'jotai/utils';
import { createPinia, defineStore } from 'pinia';
import { config as rxjsConfig } from 'rxjs';
import { afterEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { isProxy, ref, shallowRef } from 'vue';
import { createActor, fromTransition, setup } from 'xstate';
import {
  deepFreeze,
  HashMap,
  OrderedMap,
  produce,
  SortedMap,
  UndoHistory,
  unmodifiable,
  Vector,
} from '../../src';
import { replacer, reviver } from '../../src/storage/json';

afterEach(() => vi.unstubAllGlobals());

describe('Vue', () => {
  test("an assignment through a ref rewrites a history of the ref's value", () => {
    const doc = ref({ title: 'Draft' });
    const history = UndoHistory.of(doc.value);
    doc.value.title = 'Final';
    expect(history.present.title).toBe('Final');
  });

  test('an assignment through a ref rewrites an earlier result of produce', () => {
    const doc = ref({ title: 'Draft', author: { name: 'Ada' } });
    const earlier = produce(doc.value, (draft) => void (draft.title = 'Final'));
    doc.value.author.name = 'Bo';
    expect([isProxy(earlier.author), earlier.author.name]).toEqual([true, 'Bo']);
  });
});

describe('Pinia', () => {
  const storeOf = (definition) => defineStore('test', definition)(createPinia());
  const itemStore = () =>
    storeOf({ state: () => ({ items: Vector.of({ id: 1 }, { id: 2 }), selected: undefined }) });
  const idsIn = (store) => store.items.toArray().map(({ id }) => id);

  test('an assignment rewrites a history of $state', () => {
    const store = storeOf({ state: () => ({ title: 'Draft' }) });
    const history = UndoHistory.of(store.$state);
    store.title = 'Final';
    expect(history.present.title).toBe('Final');
  });

  test('a history in a shallowRef of a setup store keeps its versions', () => {
    const store = storeOf(() => ({ history: shallowRef(UndoHistory.of({ title: 'Draft' })) }));
    const next = produce(store.history.present, (draft) => void (draft.title = 'Final'));
    store.history = store.history.commit(next);
    expect([...store.history]).toEqual([{ title: 'Draft' }, { title: 'Final' }]);
    expect([...store.history].some(isProxy)).toBe(false);
  });

  test('$patch merges the second selected element into the first', () => {
    const store = itemStore();
    store.$patch({ selected: store.items.get(0) });
    store.$patch({ selected: store.items.get(1) });
    expect(idsIn(store)).toEqual([2, 2]);
  });

  test('a write to the selected element reaches the Vector', () => {
    const store = itemStore();
    store.selected = store.items.get(1);
    store.selected.id = 9;
    expect(idsIn(store)).toEqual([1, 9]);
  });

  test('$patch ignores the result of produce', () => {
    const store = itemStore();
    store.$patch(produce((draft) => void draft.items.push({ id: 3 })));
    expect(idsIn(store)).toEqual([1, 2]);
  });
});

describe('Jotai', () => {
  const openIds = (storage) => atomWithStorage('ids', Vector.empty(), storage, { getOnInit: true });

  test('atomWithStorage reopens a Vector as an array, and then push stores a length', () => {
    const localStorage = new Storage();
    vi.stubGlobal('window', { localStorage });
    createStore().set(openIds(), Vector.of(7));

    const [store, reopened] = [createStore(), openIds()];
    expect(store.get(reopened)).toStrictEqual([7]);
    store.set(reopened, (ids) => ids.push(8));
    expect(localStorage.getItem('ids')).toBe('2');
  });

  test('the reviver leaves an array that was saved earlier as an array', () => {
    const localStorage = new Storage();
    localStorage.setItem('ids', '[7]');
    const storage = createJSONStorage(() => localStorage, { replacer, reviver });
    expect(createStore().get(openIds(storage))).toStrictEqual([7]);
  });

  test('splitAtom reads undefined from a Vector', () => {
    const store = createStore();
    const itemAtoms = store.get(splitAtom(atom(Vector.of('a', 'b'))));
    expect(itemAtoms.map((item) => store.get(item))).toEqual([undefined, undefined]);
  });
});

describe('NgRx', () => {
  /** A store whose one slice is the payload of the latest action that had one. */
  function storeOf(initial, options) {
    const slice = (state = initial, { payload = state }) => payload;
    return Injector.create({ providers: [provideStore({ slice }, options)] }).get(Store);
  }

  /** The error that a runtime check throws, which RxJS reports from a timer. */
  function nextError() {
    onTestFinished(() => void (rxjsConfig.onUnhandledError = null));
    return new Promise((resolve) => (rxjsConfig.onUnhandledError = resolve));
  }

  test('its freeze misses the elements', () => {
    const todos = Vector.of({ done: false });
    storeOf(todos);
    expect([Object.isFrozen(todos), Object.isFrozen(todos.get(0))]).toEqual([true, false]);
  });

  test('deepFreeze in a meta-reducer reaches them, even after NgRx froze the collection', () => {
    const freezeElements = (reducer) => (state, action) => deepFreeze(reducer(state, action));
    const [first, second] = [Vector.of({ done: false }), HashMap.fromObject({ a: { done: true } })];
    const store = storeOf(first, { metaReducers: [freezeElements] });
    store.dispatch({ type: 'replace', payload: second });

    let latest;
    store.select('slice').subscribe((slice) => (latest = slice));
    expect(latest).toBe(second);
    expect([first.get(0), second.get('a')].map(Object.isFrozen)).toEqual([true, true]);
  });

  test('strictStateSerializability refuses a collection', async () => {
    const error = nextError();
    storeOf(Vector.of(1), { runtimeChecks: { strictStateSerializability: true } });
    expect(String(await error)).toMatch(/unserializable state at "slice"/);
  });

  test('strictActionSerializability refuses a collection', async () => {
    const error = nextError();
    const store = storeOf(0, { runtimeChecks: { strictActionSerializability: true } });
    store.dispatch({ type: 'replace', payload: Vector.of(1) });
    expect(String(await error)).toMatch(/unserializable action at "payload"/);
  });
});

describe("Angular's keyvalue pipe", () => {
  // ɵprov.factory is how Angular's root injector makes the default differs.
  const newPipe = () => new KeyValuePipe(KeyValueDiffers.ɵprov.factory());
  const keysOf = (rows) => rows.map(({ key }) => key);

  test.each([HashMap, OrderedMap, SortedMap])('needs a view of a $name', (Class) => {
    const map = Class.fromObject({ pears: 2, apples: 5 });
    expect(keysOf(newPipe().transform(map))).toEqual(['_contents']);
    expect(newPipe().transform(unmodifiable(map))).toEqual([
      { key: 'apples', value: 5 },
      { key: 'pears', value: 2 },
    ]);
  });

  test("keeps a map's order if its comparator is null", () => {
    const view = unmodifiable(OrderedMap.fromObject({ pears: 2, apples: 5 }));
    expect(keysOf(newPipe().transform(view, null))).toEqual(['pears', 'apples']);
  });
});

test("XState's persisted snapshot turns a Vector of actors into a plain object", () => {
  const machine = setup({ actors: { counter: fromTransition((count) => count, 0) } }).createMachine(
    {
      context: ({ spawn }) => ({ actors: Vector.of(spawn('counter', { id: 'clicks' })) }),
    },
  );
  const snapshot = createActor(machine).start().getPersistedSnapshot();
  expect(Object.keys(snapshot.context.actors)).toEqual(['_contents']);

  const { actors } = createActor(machine, { snapshot }).start().getSnapshot().context;
  expect(Object.getPrototypeOf(actors)).toBe(Object.prototype);
});
