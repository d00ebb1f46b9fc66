// What a library that builds on ours exports. test/package also compiles it with `declaration: true`.
import {
  assign,
  type BaseMap,
  type BaseSet,
  checked,
  diffDeep,
  getIn,
  HashMap,
  HashMapBuilder,
  HashSet,
  isCollection,
  mapSelector,
  OrderedMap,
  OrderedSet,
  produce,
  reduceSelector,
  SortedList,
  SortedMap,
  SortedSet,
  toJS,
  toPlain,
  UndoHistory,
  Vector,
  VectorBuilder,
} from 'perennial-collections';
import { copyOf, fill } from 'perennial-collections/arrays';
import { keyValueStorage, levelStorage, openJournal } from 'perennial-collections/journal';
import { z } from 'zod';
import { typeOf } from './type-of';

// Inferred types that have to be written out
export const collections = ([] as unknown[]).filter(isCollection);
export const comparator = SortedSet.of(1).comparator;
export const keys = HashMap.empty<string, number>().keys();
export const makers = { ...{ vector: Vector.from, map: HashMap.from, record: HashMap.fromObject } };
export const functions = [assign, checked, copyOf, fill, getIn, produce] as const;
export const storages = [keyValueStorage, levelStorage].map((make) => ({ make }));
export const increment = produce((draft: { n: number }) => void draft.n++);
export const lengths = mapSelector((text: string) => text.length);
export const versions = diffDeep(0, 1).flatMap((c) => (c.type === 'history' ? c.versions : []));
export const follower = async () => (await openJournal(null!, { initial: 0 })).follow;
export const converted = <T>(value: T) => [toJS(value), toPlain(value)] as const;

// Any map, and any set
export const maps: BaseMap<string, number>[] = [
  HashMap.from([['a', 1]]),
  OrderedMap.from([['a', 1]]),
  SortedMap.from([['a', 1]]),
];
export const sets: BaseSet<number>[] = [HashSet.of(1), OrderedSet.of(1), SortedSet.of(1)];

// The classes serve for `instanceof`, and not for `new`
declare function isInstance<T>(Class: new (...args: unknown[]) => T): (x: unknown) => x is T;
for (const Class of [
  ...[Vector, HashMap, HashSet, OrderedMap, OrderedSet, SortedMap, SortedSet, SortedList],
  ...[UndoHistory, VectorBuilder, HashMapBuilder],
])
  z.instanceof(Class);
z.instanceof(Vector).parse(0).push(1);
isInstance(HashMap);
// @ts-expect-error -- it is made by its static methods
new Vector();
// @ts-expect-error -- it is made by its static methods
new HashMap();
// @ts-expect-error -- it is made by its static methods
new HashSet();
// @ts-expect-error -- it is made by its static methods
new OrderedMap();
// @ts-expect-error -- it is made by its static methods
new OrderedSet();
// @ts-expect-error -- it is made by its static methods
new SortedMap();
// @ts-expect-error -- it is made by its static methods
new SortedSet();
// @ts-expect-error -- it is made by its static methods
new SortedList();
// @ts-expect-error -- it is made by its static methods
new UndoHistory();
// @ts-expect-error -- it is made by its static methods
new VectorBuilder();
// @ts-expect-error -- it is made by its static methods
new HashMapBuilder();
// @ts-expect-error -- nor does it take contents
new SortedMap([[1, 2]], comparator);

// Measures of a literal type
type Post = { read: boolean; priority: 0 | 1 | 2 };
declare const posts: Vector<Post>;
const unread = reduceSelector(
  (p: Post) => (p.read ? 0 : 1),
  (a, b) => a + b,
  0,
);
typeOf(unread(posts)).is<number>();
const marks = reduceSelector(
  (p: Post) => (p.read ? '.' : '*'),
  (a, b) => a + b,
  '',
);
typeOf(marks(posts)).is<string>();
const top = reduceSelector(
  (p: Post) => p.priority,
  (a, b) => (a > b ? a : b),
  0,
);
typeOf(top(posts)).is<0 | 1 | 2>();
