// The views, pipelines, algorithms and array functions as an application calls them. Compiled, never run.
import {
  binarySearch,
  checked,
  containsAll,
  copy,
  countBy,
  cursor,
  disjoint,
  frequency,
  groupBy,
  type Guard,
  HashMap,
  HashSet,
  indexOfSubList,
  instanceOf,
  max,
  min,
  nCopies,
  type OrderedMap,
  OrderedSet,
  partition,
  removeAll,
  replaceAll,
  retainAll,
  rotate,
  seq,
  shuffle,
  SortedList,
  SortedMap,
  SortedSet,
  swap,
  synchronized,
  unmodifiable,
  Vector,
} from 'perennial-collections';
import * as Arrays from 'perennial-collections/arrays';

type Same<A, B> =
  (<X>() => X extends A ? 1 : 2) extends <X>() => X extends B ? 1 : 2 ? true : false;
declare function typeOf<A>(value: A): {
  is<B>(...proof: Same<A, B> extends true ? [] : [never]): void;
};

type Id = string & { readonly brand: 'Id' };
interface User {
  readonly id: Id;
  readonly age: number;
}
declare const ages: number[];
declare const id: Id;
declare const ids: readonly Id[];
declare const users: Vector<User>;
declare const pair: readonly [number, number];
declare const isId: (value: unknown) => value is Id;

// Inline guards
typeOf(checked(ages, (n) => n > 0)).is<number[]>();
typeOf(checked(new Set<Id>(), (value) => value.length > 0)).is<Set<Id>>();
typeOf(
  checked(
    new Map<Id, User>(),
    (key) => key !== '',
    (user) => user.age > 0,
  ),
).is<Map<Id, User>>();
typeOf(checked(users.toBuilder(), (user) => user.age > 0).build()).is<Vector<User>>();
typeOf(checked(HashSet.builder<Id>(), (value) => value !== '').build()).is<HashSet<Id>>();
typeOf(checked(SortedList.builder<number>(), (n) => n > 0).build()).is<SortedList<number>>();
typeOf(checked(SortedMap.builder<Id, number>(), isId, (n) => n > 0).build()).is<
  SortedMap<Id, number>
>();
typeOf(checked(SortedSet.builder<number>(), (n) => n > 0).build()).is<SortedSet<number>>();
typeOf(unmodifiable(SortedList.builder<Id>())).is<readonly Id[]>();
typeOf(unmodifiable(SortedSet.builder<Id>())).is<ReadonlySet<Id>>();
typeOf(unmodifiable(SortedMap.builder<Id, User>())).is<ReadonlyMap<Id, User>>();
checked(ages, Number.isInteger);
checked(ages, (n: unknown): n is number => typeof n === 'number');
// @ts-expect-error: the parameter is a number
checked(ages, (n) => n.length > 0);
// @ts-expect-error: a guard is synchronous
checked(ages, async (n) => n > 0);

function listOf<T>(guard: Guard<T>): T[] {
  return checked<T>([], guard);
}
typeOf(listOf(isId)).is<Id[]>();
typeOf(listOf(instanceOf(Date))).is<Date[]>();

export function generic<T, K>(
  list: Vector<T>,
  array: readonly T[],
  key: (value: T) => K,
  guard: Guard<T>,
) {
  const results: Vector<T>[] = [
    checked(list.toBuilder(), guard).build(),
    checked(list.toBuilder(), (value) => key(value) !== null)
      .addAll(array)
      .build(),
    removeAll(list, array),
    retainAll(array, HashSet.from(list)),
    rotate(swap(shuffle(array), 0, 1), 1),
    copy(list, array),
    seq(array).concat(list).to(Vector),
    ...partition(list, (value) => key(value)),
  ];
  const set: OrderedSet<T> = checked(OrderedSet.builder<T>(), guard).build();
  const map: HashMap<K, T> = checked(HashMap.builder<K, T>(), (k) => k !== null, guard).build();
  const byKey: HashMap<K, T> = seq(list)
    .map((value): [K, T] => [key(value), value])
    .to(HashMap);
  const views: [readonly T[], ReadonlySet<T>, ReadonlyMap<K, T>] = [
    unmodifiable(list),
    unmodifiable(set),
    unmodifiable(map),
  ];
  const sorted: T[] = Arrays.sort([...array], (a, b) => Number(key(a)) - Number(key(b)));
  const filled: T[] = Arrays.fill([...array], array[0]!);
  return [results, byKey, views, sorted, filled, checked([...array], guard), cursor(list).next()];
}

// Branded and readonly types
typeOf(removeAll(ids, new Set([id]))).is<Vector<Id>>();
typeOf(retainAll(ids, [id])).is<Vector<Id>>();
typeOf(replaceAll(ids, id, id)).is<Vector<Id>>();
typeOf(nCopies(2, id)).is<Vector<Id>>();
typeOf(rotate(pair, 1)).is<Vector<number>>();
typeOf(max(users, (a, b) => a.age - b.age)).is<User | undefined>();
typeOf(min(ids)).is<Id | undefined>();
typeOf(groupBy(users, (user) => user.id)).is<OrderedMap<Id, Vector<User>>>();
typeOf(countBy(users, (user) => user.age > 17)).is<OrderedMap<boolean, number>>();
typeOf(unmodifiable(ids)).is<readonly Id[]>();
typeOf(
  seq(users)
    .flatMap((user) => [user.id])
    .zip(pair)
    .toArray(),
).is<[Id, number][]>();
typeOf(
  seq(users)
    .scan((sum, user) => sum + user.age, 0)
    .first(),
).is<number | undefined>();
typeOf(synchronized(users).update(async (all) => all.filter((user) => user.age > 0))).is<
  Promise<Vector<User>>
>();
typeOf(Arrays.copyOf(ids, 3)).is<(Id | undefined)[]>();
binarySearch(users, { id, age: 1 }, (a, b) => a.age - b.age);
Arrays.binarySearch(pair, 1, (a, b) => a - b);
Arrays.sort(new Float64Array(2), (a, b) => b - a);
Arrays.deepEquals(pair, ids);
frequency(ids, id);
indexOfSubList(ids, [id]);

// A string is deprecated where values are expected, and compiles.
typeOf(removeAll(['a'], 'ab')).is<Vector<string>>();
typeOf(retainAll<string>(['a'], 'ab')).is<Vector<string>>();
typeOf(seq([1]).concat('ab').toArray()).is<(string | number)[]>();
typeOf(Vector.builder<string>().addAll('ab').build()).is<Vector<string>>();
containsAll(['a'], 'a');
disjoint('ab', 'cd');
// @ts-expect-error: characters are no numbers
HashSet.builder<number>().addAll('12');
