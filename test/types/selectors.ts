// Compiled against the packed package, never run: selectors as an application wires them.
import { createSelector } from '@reduxjs/toolkit';
import {
  filterSelector,
  flatMapSelector,
  groupSelector,
  HashMap,
  type HashSet,
  joinSelector,
  mapSelector,
  type OrderedMap,
  reduceSelector,
  type Selector,
  selectorFamily,
  sliceSelector,
  type SortedList,
  type SortedMap,
  sortSelector,
  structural,
  Vector,
} from 'perennial-collections';

type Id = string & { readonly brand: 'Id' };
interface Todo {
  kind: 'chore' | 'errand';
  title: string;
  done: boolean;
}
interface State {
  list: Vector<Todo>;
  byId: HashMap<Id, Todo>;
  ordered: OrderedMap<Id, Todo>;
  sorted: SortedMap<number, Todo>;
}
type Same<A, B> =
  (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
declare function typeOf<A>(value: A): {
  is<B>(...proof: Same<A, B> extends true ? [] : [never]): void;
};
declare const state: State;

const list = (state: State) => state.list;
const byId = (state: State) => state.byId;
const done = filterSelector((todo: Todo) => todo.done);
const titles = mapSelector((todo: Todo) => todo.title);

typeOf(
  createSelector(
    [list],
    filterSelector((todo: Todo) => todo.done),
  )(state),
).is<Vector<Todo>>();
typeOf(
  createSelector(
    [list],
    mapSelector((todo: Todo) => todo.title),
  )(state),
).is<Vector<string>>();
typeOf(createSelector(list, titles)(state)).is<Vector<string>>();
typeOf(createSelector([byId], done)(state)).is<HashMap<Id, Todo>>();
typeOf(
  createSelector(
    [byId],
    mapSelector((_: Todo, id: Id) => id),
  )(state),
).is<HashMap<Id, Id>>();
typeOf(createSelector([(s: State) => s.ordered], titles)(state)).is<OrderedMap<Id, string>>();
typeOf(createSelector([(s: State) => s.sorted], done)(state)).is<SortedMap<number, Todo>>();
typeOf(createSelector([createSelector([list], done)], titles)(state)).is<Vector<string>>();
typeOf(createSelector.withTypes<State>()([list], titles)(state)).is<Vector<string>>();
typeOf(
  createSelector(
    [byId],
    groupSelector((todo: Todo) => todo.done),
  )(state),
).is<HashMap<boolean, HashMap<Id, Todo>>>();
typeOf(
  createSelector(
    [byId],
    sortSelector((a: Todo, b: Todo) => +a.done - +b.done),
  )(state),
).is<SortedList<Todo>>();
typeOf(
  createSelector(
    [list],
    reduceSelector(
      (todo: Todo) => +todo.done,
      (a, b) => a + b,
      0,
    ),
  )(state),
).is<number>();
// @ts-expect-error The selector is for other values.
createSelector(
  [list],
  mapSelector((n: number) => n),
);

typeOf(titles(Vector.of({ kind: 'chore', title: 'Sweep', done: false }))).is<Vector<string>>();
typeOf(titles(Vector.empty())).is<Vector<string>>();
typeOf(titles(JSON.parse('[]'))).is<Vector<string>>();
typeOf(titles<HashMap<Id, Todo>>(state.byId)).is<HashMap<Id, string>>();
typeOf(titles(HashMap.empty<Id, Todo>())).is<HashMap<Id, string>>();
typeOf([state.list].map(titles)).is<Vector<string>[]>();

export const ofVector: (todos: Vector<Todo>) => Vector<string> = titles;
export const ofMap: (todos: HashMap<Id, Todo>) => HashMap<Id, string> = titles;
export const wider: Selector<Id, Todo, string> = titles;

export function boxed<T>(values: Vector<T>): Vector<[T]> {
  return mapSelector((value: T): [T] => [value])(values);
}
export function kept<K, V>(map: HashMap<K, V>, test: (value: V) => boolean): HashMap<K, V> {
  return filterSelector(test)(map);
}
export function titlesOf<L extends Vector<Todo>>(todos: L): Vector<string> {
  return titles(todos);
}
export function titlesById<M extends HashMap<Id, Todo>>(todos: M): HashMap<Id, string> {
  return titles(todos);
}
export function either(todos: State['byId'] | State['ordered']): number {
  typeOf(titles(todos)).is<HashMap<Id, string> | OrderedMap<Id, string>>();
  return titles(todos).size;
}
// @ts-expect-error The selector is for other values.
titles(Vector.of(1));

// Lists, joins, flattening and families
interface User {
  name: string;
}
declare const users: HashMap<Id, User>;
declare const posts: OrderedMap<number, { author: Id; editor?: Id; tags: string[] }>;
declare const ranked: SortedList<Todo>;
declare const ids: HashSet<Id>;
type Post = NonNullable<ReturnType<typeof posts.first>>[1];

typeOf(titles(ranked)).is<Vector<string>>();
typeOf(done(sliceSelector(0, 5)(ranked))).is<Vector<Todo>>();
typeOf(sliceSelector(-5)(ranked)).is<SortedList<Todo>>();
typeOf(createSelector([list], sliceSelector(0, 5))(state)).is<Vector<Todo>>();
typeOf(
  createSelector(
    [list],
    sortSelector((a: Todo, b: Todo) => +a.done - +b.done),
  )(state),
).is<SortedList<Todo>>();
typeOf(groupSelector((todo: Todo) => [todo.kind, todo.title], structural)(state.list)).is<
  HashMap<string[], Vector<Todo>>
>();

const chat = { posts, users };
const authors = joinSelector(
  (post: Post) => post.author,
  (post, user: User | undefined) => user?.name ?? post.author,
);
const editors = joinSelector(
  (post: Post) => post.editor,
  (_, user: User | undefined, key: number) => ({ key, user }),
);
typeOf(authors(posts, users)).is<OrderedMap<number, string>>();
typeOf(editors(posts, users)).is<OrderedMap<number, { key: number; user: User | undefined }>>();
typeOf(authors(Vector.from(posts.values()), users)).is<Vector<string>>();
typeOf(
  createSelector([(s: typeof chat) => s.posts, (s: typeof chat) => s.users], authors)(chat),
).is<OrderedMap<number, string>>();
// @ts-expect-error The right side holds todos, not users.
authors(posts, state.byId);
// @ts-expect-error The right side's keys are numbers, not ids.
authors(posts, HashMap.empty<number, User>());

typeOf(flatMapSelector((post: Post, key: number) => post.tags.map((tag) => [tag, key]))(posts)).is<
  HashMap<string, number>
>();
typeOf(flatMapSelector((id: Id) => [[id, id]])(ids)).is<HashMap<Id, Id>>();
typeOf(flatMapSelector((inner: typeof users) => inner)(HashMap.fromObject({ users }))).is<
  HashMap<Id, User>
>();

const ofKind = selectorFamily(
  (kind: Todo['kind']) => filterSelector((todo: Todo) => todo.kind === kind),
  { limit: 4 },
);
typeOf(ofKind('chore')(state.byId)).is<HashMap<Id, Todo>>();
// @ts-expect-error There is no such kind.
ofKind('other');
