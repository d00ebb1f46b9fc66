/* Three reducers written for Immutable.js, each beside its port by the rows of the page. */
import * as I from 'immutable';
import { expect, test } from 'vitest';
import {
  assign,
  deleteIn,
  fromJS,
  getIn,
  HashSet,
  hasIn,
  mergeDeep,
  OrderedMap,
  partition,
  setIn,
  structural,
  toPlain,
  Vector,
} from '../../../src';
import { ensure, range } from '../../support/helpers';
import { randomInts, scaled } from '../../support/random';
import { ensureAgrees, helpers } from './guide';

const { fieldsOf, mergeAppending, updateOr } = helpers;
const newMap = () => OrderedMap.empty();

const Todo = I.Record({ id: 0, title: '', done: false, tags: I.Set() });
const Board = I.Record({ todos: I.List(), filter: 'all', trash: I.Stack(), archive: I.List() });
const TODO = { id: 0, title: '', done: false, tags: HashSet.empty() };
const BOARD = {
  todos: Vector.empty(),
  filter: 'all',
  trash: Vector.empty(),
  archive: Vector.empty(),
};
const indexOf = (state, id) => state.todos.findIndex((todo) => todo.id === id);

/** Each case is [the original, the port]. */
const todos = {
  initial: [Board(), BOARD],
  action: (pick) => ({
    id: pick(1, 2, 3, 4),
    tag: pick('home', 'work'),
    filter: pick('all', 'done'),
    fields: pick({}, { title: 'a' }, { title: undefined, done: true }, { title: 'b', etag: 7 }),
  }),
  cases: {
    added: [
      (state, { id, fields }) =>
        indexOf(state, id) >= 0
          ? state
          : state.update('todos', (list) => list.push(Todo({ ...fields, id }))),
      (state, { id, fields }) =>
        indexOf(state, id) >= 0
          ? state
          : assign(state, {
              todos: state.todos.push(assign(TODO, fieldsOf(TODO, { ...fields, id }))),
            }),
    ],
    edited: [
      (state, { id, fields }) =>
        state.set(
          'todos',
          state.todos.map((todo) => (todo.id === id ? todo.merge(fields) : todo)),
        ),
      (state, { id, fields }) =>
        assign(state, {
          todos: state.todos.map((todo) =>
            todo.id === id ? assign(todo, fieldsOf(TODO, fields)) : todo,
          ),
        }),
    ],
    tagged: [
      (state, { id, tag }) =>
        indexOf(state, id) < 0
          ? state
          : state.updateIn(['todos', indexOf(state, id), 'tags'], (tags) => tags.add(tag)),
      (state, { id, tag }) =>
        indexOf(state, id) < 0
          ? state
          : updateOr(state, ['todos', indexOf(state, id), 'tags'], undefined, (tags) =>
              tags.add(tag),
            ),
    ],
    filtered: [
      (state, { filter }) => state.set('filter', filter),
      (state, { filter }) => assign(state, { filter }),
    ],
    removed: [
      (state, { id }) => {
        const i = indexOf(state, id);
        if (i < 0) return state;
        return state.merge({
          todos: state.todos.delete(i),
          trash: state.trash.push(state.todos.get(i)),
        });
      },
      (state, { id }) => {
        const i = indexOf(state, id);
        if (i < 0) return state;
        return assign(state, {
          todos: state.todos.deleteAt(i),
          trash: state.trash.unshift(state.todos.get(i)),
        });
      },
    ],
    restored: [
      (state) => {
        const todo = state.trash.peek();
        if (!todo) return state;
        const isBack = state.todos.includes(todo);
        return state.merge({
          trash: state.trash.pop(),
          todos: isBack ? state.todos : state.todos.push(todo),
        });
      },
      (state) => {
        const todo = state.trash.first();
        if (!todo) return state;
        const isBack = state.todos.some((each) => structural.equals(each, todo));
        return assign(state, {
          trash: state.trash.shift(),
          todos: isBack ? state.todos : state.todos.push(todo),
        });
      },
    ],
    archived: [
      (state) => {
        const [open, done] = state.todos.partition((todo) => todo.done);
        return done.isEmpty()
          ? state
          : state.merge({ todos: open, archive: state.archive.concat(done).takeLast(3) });
      },
      (state) => {
        const [open, done] = partition(state.todos, (todo) => todo.done).reverse();
        const all = state.archive.concat(done);
        return done.isEmpty()
          ? state
          : assign(state, { todos: open, archive: all.slice(Math.max(all.size - 3, 0)) });
      },
    ],
  },
};

const forms = {
  initial: [I.fromJS({ forms: {}, focus: null }), fromJS({ forms: {}, focus: null })],
  action: (pick) => ({
    form: pick('login', 'profile'),
    field: pick('name', 'mail'),
    value: pick('', 'x', ' x', null),
    errors: pick({}, { name: 'Required' }, { name: 'Taken', mail: 'Required' }),
  }),
  cases: {
    typed: [
      (state, { form, field, value }) => state.setIn(['forms', form, 'values', field], value),
      (state, { form, field, value }) =>
        setIn(state, ['forms', form, 'values', field], value, newMap),
    ],
    trimmed: [
      (state, { form, field }) =>
        state.updateIn(['forms', form, 'values', field], (text) => text && text.trim()),
      (state, { form, field }) =>
        updateOr(state, ['forms', form, 'values', field], undefined, (text) => text && text.trim()),
    ],
    touched: [
      (state, { form, field }) =>
        state.updateIn(['forms', form, 'touched'], I.Set(), (set) => set.add(field)),
      (state, { form, field }) =>
        updateOr(state, ['forms', form, 'touched'], HashSet.empty(), (set) => set.add(field)),
    ],
    untouched: [
      (state, { form, field }) =>
        state.updateIn(['forms', form, 'touched'], I.Set(), (set) => set.remove(field)),
      (state, { form, field }) =>
        updateOr(state, ['forms', form, 'touched'], HashSet.empty(), (set) => set.delete(field)),
    ],
    refused: [
      (state, { form, errors }) => state.mergeIn(['forms', form, 'errors'], errors),
      (state, { form, errors }) =>
        updateOr(state, ['forms', form, 'errors'], newMap(), (map) =>
          map.merge(Object.entries(errors)),
        ),
    ],
    focused: [
      (state, { form, field }) =>
        state
          .set('focus', state.hasIn(['forms', form]) ? field : null)
          .deleteIn(['forms', form, 'errors', field]),
      (state, { form, field }) =>
        deleteIn(state.set('focus', hasIn(state, ['forms', form]) ? field : null), [
          'forms',
          form,
          'errors',
          field,
        ]),
    ],
    closed: [
      (state, { form }) => state.removeIn(['forms', form]),
      (state, { form }) => deleteIn(state, ['forms', form]),
    ],
  },
};

const EMPTY_CACHE = { users: {}, feeds: {}, settings: { theme: { dark: false } } };
const cache = {
  initial: [I.fromJS(EMPTY_CACHE), fromJS(EMPTY_CACHE)],
  action: (pick) => {
    const id = pick('u1', 'u2', 'u3');
    const user = {
      name: pick('Ann', 'Bo'),
      address: pick(null, { city: 'Oslo' }, { zip: 1, city: 'Lima' }),
    };
    const feed = pick('home', 'news');
    return {
      id,
      feed,
      user: pick(user, { address: user.address, name: user.name }),
      page: { users: { [id]: user }, feeds: { [feed]: { ids: pick([], [id], [id, 'u1']) } } },
      settings: pick({}, { theme: { dark: true } }, { theme: { dark: false, size: 2 } }),
    };
  },
  cases: {
    received: [
      (state, { page }) => state.mergeDeep(I.fromJS(page)),
      (state, { page }) => mergeAppending(state, fromJS(page)),
    ],
    configured: [
      (state, { settings }) => state.mergeDeep({ settings }),
      (state, { settings }) => mergeDeep(state, { settings }),
    ],
    patched: [
      (state, { id, user }) => state.mergeDeepIn(['users', id], I.fromJS(user)),
      (state, { id, user }) =>
        updateOr(state, ['users', id], newMap(), (old) => mergeAppending(old, fromJS(user))),
    ],
    refetched: [
      (state, { id, user }) =>
        I.is(state.getIn(['users', id]), I.fromJS(user))
          ? state
          : state.setIn(['users', id], I.fromJS(user)),
      (state, { id, user }) =>
        structural.equals(toPlain(getIn(state, ['users', id])), toPlain(fromJS(user)))
          ? state
          : setIn(state, ['users', id], fromJS(user), newMap),
    ],
    trimmed: [
      (state, { feed }) => state.updateIn(['feeds', feed, 'ids'], I.List(), (ids) => ids.take(2)),
      (state, { feed }) =>
        updateOr(state, ['feeds', feed, 'ids'], Vector.empty(), (ids) => ids.slice(0, 2)),
    ],
    evicted: [
      (state, { id }) => state.update('users', (users) => users.remove(id)),
      (state, { id }) => updateOr(state, ['users'], undefined, (users) => users.delete(id)),
    ],
  },
};

test.each([
  ['a board of Records', todos],
  ['forms on paths that may be missing', forms],
  ["a cache of a server's answers", cache],
])(
  '%s has the same states, and keeps them on the same actions',
  (_, { initial, action, cases }) => {
    const types = Object.keys(cases);
    const [changed, idle] = [new Set(), new Set()];
    for (const run of range(scaled(15))) {
      const random = randomInts(run);
      const pick = (...choices) => choices[random(choices.length)];
      let [theirs, ours] = initial;
      for (let step = 0; step < 50; step++) {
        const [type, payload] = [pick(...types), action(pick)];
        const [theirNext, ourNext] = [
          cases[type][0](theirs, payload),
          cases[type][1](ours, payload),
        ];
        ensureAgrees(theirNext, ourNext);
        ensure(theirNext !== theirs || ourNext === ours, `${type} made a new state for nothing`);
        (theirNext === theirs ? idle : changed).add(type);
        [theirs, ours] = [theirNext, ourNext];
      }
    }
    expect([...changed].sort()).toEqual(types.toSorted());
    expect([...idle].sort()).toEqual(types.toSorted());
  },
);
