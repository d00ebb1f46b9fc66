// Records, and the optional arguments of paths.
import { QueryClient } from '@tanstack/react-query';
import {
  assign,
  type DeepPartial,
  deleteIn,
  getIn,
  HashMap,
  type HashSet,
  hasIn,
  mergeDeep,
  produce,
  reconcile,
  setIn,
  type SortedList,
  toPlain,
  updateIn,
  Vector,
} from 'perennial-collections';
import { typeOf } from './type-of';

interface Todo {
  readonly title: string;
  readonly status: 'open' | 'done';
  readonly note?: string;
  readonly owner: { readonly name: string; readonly age: number };
}
declare const todo: Todo, changes: Partial<Todo>, path: readonly PropertyKey[];
declare const state: {
  readonly todos: HashMap<string, Todo>;
  readonly byNumber: HashMap<number, Todo>;
  readonly log: Vector<string>;
  readonly native: Map<number, { n: number }>;
  readonly tags: HashSet<string>;
  readonly seen: ReadonlySet<number>;
  readonly ranks: SortedList<{ score: number }>;
  readonly counts: Record<string, number>;
  readonly options?: { size: number };
  readonly made: Date;
};

// assign
typeOf(assign(todo, { status: 'done', note: 'a' })).is<Todo>();
assign(todo, changes);
assign({ format: (n: number) => `${n}` }, { format: (n) => n.toFixed() });
export const patched = <E extends object>(record: E, fields: Partial<E>): E =>
  assign(record, fields);
const misspelt = { title: 'a', nite: 'b' };
// @ts-expect-error An unknown field.
assign(todo, { title: 'a', nite: 'b' });
// @ts-expect-error In a variable too.
assign(todo, misspelt);
// @ts-expect-error A wrong value.
assign(todo, { status: 'shut' });
// @ts-expect-error The field is required.
assign(todo, { title: undefined });
// @ts-expect-error It is shallow.
assign(todo, { owner: { age: 1 } });

// mergeDeep
typeOf(mergeDeep(state, { todos: { a: { owner: { age: 1 } } } })).is<typeof state>();
mergeDeep(state, state);
mergeDeep(state, {
  options: { size: 1 },
  counts: HashMap.fromObject({ a: 1 }),
  log: Vector.of('a'),
});
mergeDeep(state, {
  byNumber: new Map([[1, { title: 'a' }]]),
  native: HashMap.from([[1, { n: 2 }]]),
});
export const merged = <S>(target: S, source: DeepPartial<S>): S => mergeDeep(target, source);
// @ts-expect-error An unknown field.
mergeDeep(state, { todos: { a: { owner: { aeg: 1 } } } });
// @ts-expect-error A wrong value.
mergeDeep(todo, { owner: { age: 'a' } });
// @ts-expect-error In a map too.
mergeDeep(state, { counts: HashMap.fromObject({ a: 'a' }) });
// @ts-expect-error A list is replaced, so it has to be of the same class.
mergeDeep(state, { log: ['a'] });
// @ts-expect-error An object's keys are strings.
mergeDeep(state, { byNumber: { 1: todo } });
// @ts-expect-error A leaf is replaced whole.
mergeDeep(state, { made: {} });

// reconcile
typeOf(reconcile(undefined, state)).is<typeof state>();
new QueryClient({ defaultOptions: { queries: { structuralSharing: reconcile } } });

// toPlain
const plain = toPlain(state);
typeOf(plain.todos['a']!.owner.age).is<number>();
typeOf(plain.native).is<{ [key: number]: { n: number } }>();
typeOf(plain.tags).is<string[]>();
typeOf(plain.seen).is<number[]>();
typeOf(plain.ranks).is<{ score: number }[]>();
typeOf(plain.made).is<Date>();
typeOf(toPlain(HashMap.empty<'a' | 'b', Vector<number>>())).is<{ a?: number[]; b?: number[] }>();
typeOf(toPlain([1, state.log] as const)).is<readonly [1, string[]]>();
type Json = null | boolean | number | string | Json[] | { [key: string]: Json };
declare const json: Json;
export const sameJson: Json = toPlain(json);
mergeDeep(json, json);

// The fallback, and hasIn
typeOf(getIn(state, ['todos', 'a', 'owner', 'age'], 0)).is<number>();
typeOf(getIn(state, ['options', 'size'], null)).is<number | null>();
typeOf(getIn(todo, ['title'], null)).is<string>();
typeOf(getIn(state, path, 0)).is<unknown>();
typeOf(hasIn(state, path)).is<boolean>();
// @ts-expect-error No such field.
hasIn(state, ['todos', 'a', 'titel']);

// Native Maps, sets and SortedLists
typeOf(getIn(state, ['native', 1, 'n'])).is<number | undefined>();
typeOf(getIn(state, ['ranks', 0, 'score'])).is<number | undefined>();
setIn(state, ['native', 1, 'n'], 2);
updateIn(state, ['native', 1], (old) => (typeOf(old).is<{ n: number } | undefined>(), { n: 1 }));
hasIn(state, ['tags', 'a']);
deleteIn(state, ['seen', 1]);
deleteIn(state, ['ranks', 0]);
// @ts-expect-error Not a member's type.
hasIn(state, ['seen', 'a']);
// @ts-expect-error A member cannot be written.
setIn(state, ['tags', 'a'], 'b');
// @ts-expect-error Nor can what decides an element's place.
setIn(state, ['ranks', 0, 'score'], 1);

// create
setIn(
  state,
  ['options', 'size'],
  1,
  (key, depth) => (typeOf([key, depth] as const).is<readonly ['options' | 'size', number]>(), {}),
);
updateIn(
  state,
  ['options', 'size'],
  (size) => (typeOf(size).is<number | undefined>(), 1),
  () => ({}),
);
// @ts-expect-error It has to give a container.
setIn(state, ['options', 'size'], 1, () => 5);

// Drafts
produce({ todo, counts: HashMap.fromObject({ a: 1 }) }, (draft) => {
  draft.todo = assign(draft.todo, { status: 'done' });
  draft.todo = mergeDeep(draft.todo, { owner: { age: 2 } });
  draft.counts = mergeDeep(draft.counts, { b: 2 });
  typeOf(toPlain(draft).counts).is<{ [key: string]: number }>();
});
