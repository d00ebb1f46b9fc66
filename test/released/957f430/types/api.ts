// Compiled against the packed package, never run. A line that stops failing, or starts to, fails the test.
import {
  checked,
  cursor,
  deleteIn,
  diff,
  filterSelector,
  fromJS,
  getIn,
  groupSelector,
  HashMap,
  HashSet,
  instanceOf,
  type MapChange,
  mapSelector,
  OrderedMap,
  patch,
  reduceSelector,
  seq,
  setIn,
  SortedList,
  SortedMap,
  SortedSet,
  sortSelector,
  structural,
  toJS,
  unmodifiable,
  updateIn,
  Vector,
} from 'perennial-collections';
import * as Arrays from 'perennial-collections/arrays';

type Same<A, B> =
  (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
declare function typeOf<A>(value: A): {
  is<B>(...proof: Same<A, B> extends true ? [] : [never]): void;
};

// Collections
const isString = (value: unknown): value is string => typeof value === 'string';
typeOf(Vector.of<string | number>(1).filter(isString)).is<Vector<string>>();
typeOf(HashMap.from([['a', 1]]).get('a', null)).is<number | null>();
typeOf(
  SortedMap.fromObject({ a: 1 })
    .merge([['b', 2]])
    .mapValues(String),
).is<SortedMap<string, string>>();
typeOf(HashSet.from([{ a: 1 }], structural).union([])).is<HashSet<{ a: number }>>();
export const wider: [Vector<unknown>, HashMap<string, unknown>] = [
  Vector.of(1),
  HashMap.fromObject({ a: 1 }),
];
// @ts-expect-error Immer would turn it into a native Map.
export const notAMap: ReadonlyMap<string, number> = HashMap.fromObject({ a: 1 });
// @ts-expect-error Likewise.
export const notASet: ReadonlySet<number> = HashSet.of(1);
// @ts-expect-error One class is not another.
export const notOrdered: OrderedMap<string, number> = HashMap.fromObject({ a: 1 });

// Views and algorithms
typeOf(unmodifiable(Vector.of(1))).is<readonly number[]>();
typeOf(unmodifiable(new Int8Array())).is<readonly number[]>();
typeOf(unmodifiable(SortedList.of(1))).is<readonly number[]>();
typeOf(unmodifiable(SortedSet.of(1))).is<ReadonlySet<number>>();
typeOf(unmodifiable(HashMap.empty<string, number>())).is<ReadonlyMap<string, number>>();
typeOf(diff(HashMap.empty<string, number>(), HashMap.empty<string, number>())).is<
  MapChange<string, number>[]
>();
typeOf(unmodifiable(new Set<number>())).is<ReadonlySet<number>>();
typeOf(unmodifiable(HashMap.builder<string, number>())).is<ReadonlyMap<string, number>>();
typeOf(checked(Vector.builder<string>(), instanceOf(String)).push('a').build()).is<
  Vector<string>
>();
typeOf(checked(HashMap.builder<string, Date>(), isString, instanceOf(Date)).build()).is<
  HashMap<string, Date>
>();
// @ts-expect-error A Vector's cursor cannot write.
cursor(Vector.of(1)).remove();
typeOf(
  Arrays.copyOf(
    Arrays.sort(new BigInt64Array(), (a, b) => Number(a - b)),
    2,
  ).at(0),
).is<bigint | undefined>();
// @ts-expect-error A readonly array cannot be sorted in place.
Arrays.sort([1] as readonly number[]);

// Paths
interface Folder {
  name: string;
  note?: string;
  parent: Folder | null;
  children: Vector<Folder>;
  sizes: HashMap<string, number>;
  tags: string[];
  point: [number, string];
  flags: Record<string, boolean>;
  made: Date;
}
declare const root: Folder;
typeOf(getIn(root, ['name'])).is<string>();
typeOf(getIn(root, ['children', 0, 'children', 1, 'parent', 'name'])).is<string | undefined>();
typeOf(getIn(root, ['sizes', 'a'])).is<number | undefined>();
typeOf(getIn(root, ['point', 1])).is<string>();
typeOf(getIn(root, ['flags', 'x'])).is<boolean | undefined>();
typeOf(getIn(root as unknown, ['any', 1])).is<unknown>();
typeOf(setIn(root, ['children', 0, 'tags', 0], 'x')).is<Folder>();
updateIn(root, ['children', 0, 'name'], (name) => (typeOf(name).is<string>(), name));
updateIn(root, ['sizes', 'a'], (size) => (typeOf(size).is<number | undefined>(), 1));
deleteIn(root, ['children', 0, 'note']);
deleteIn(root, ['children', 0]);
deleteIn(root, ['sizes', 'a']);
deleteIn(root, ['flags', 'a']);
// @ts-expect-error No such field.
getIn(root, ['children', 0, 'nmae']);
// @ts-expect-error A Vector takes a number.
getIn(root, ['children', 'size']);
// @ts-expect-error This map takes a string.
getIn(root, ['sizes', 1]);
// @ts-expect-error Past the end of the tuple.
getIn(root, ['point', 2]);
// @ts-expect-error A path does not enter a string.
getIn(root, ['name', 'length']);
// @ts-expect-error Nor a Date.
getIn(root, ['made', 'getTime']);
// @ts-expect-error A wrong value.
setIn(root, ['children', 0, 'name'], 5);
// @ts-expect-error What may be absent may still not be undefined.
setIn(root, ['sizes', 'a'], undefined);
// @ts-expect-error A wrong result.
updateIn(root, ['name'], (name) => name.length);
// @ts-expect-error The field is required.
deleteIn(root, ['name']);
typeOf(toJS(fromJS({ a: [1] }))).is<{ [x: string]: number[] }>();
typeOf(toJS(root).children[0]!.sizes).is<Map<string, number>>();

// Changes and pipelines
declare const scores: OrderedMap<string, number>;
typeOf(patch(scores, diff(scores, scores))).is<OrderedMap<string, number>>();
typeOf(patch(HashSet.of(1), diff(HashSet.of(1), HashSet.of(2)))).is<HashSet<number>>();
typeOf(mapSelector((n: number) => `${n}`)(scores)).is<OrderedMap<string, string>>();
typeOf(mapSelector((n: number, key: string) => key + n)(scores)).is<OrderedMap<string, string>>();
typeOf(filterSelector(isString)(Vector.of<unknown>(1))).is<Vector<string>>();
typeOf(sortSelector()(scores)).is<SortedList<number>>();
typeOf(groupSelector((n: number) => n > 1)(scores)).is<
  HashMap<boolean, OrderedMap<string, number>>
>();
typeOf(reduceSelector((n: number) => n, Math.max, 0)(SortedList.of(1))).is<number>();
// @ts-expect-error The selector is for other values.
mapSelector((text: string) => text)(scores);
typeOf(seq([1]).map(String).to(Vector)).is<Vector<string>>();
typeOf(seq('ab').zip([1]).to(SortedMap)).is<SortedMap<string, number>>();
typeOf(seq([1]).to(Array)).is<number[]>();
