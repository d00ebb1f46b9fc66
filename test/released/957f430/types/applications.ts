// The collections and comparators as applications call them: inline callbacks, generic helpers, branded ids, tuples, readonly data.
import {
  caseInsensitiveOrder,
  chained,
  type Comparator,
  comparing,
  HashMap,
  HashSet,
  naturalOrder,
  nullsFirst,
  nullsLast,
  OrderedMap,
  OrderedSet,
  reverseOrder,
  SortedList,
  SortedMap,
  SortedSet,
  structural,
  Vector,
} from 'perennial-collections';
import { typeOf } from './type-of';

type UserId = string & { readonly brand: 'UserId' };
interface User {
  readonly id: UserId;
  readonly name: string;
  readonly age: number;
  readonly team?: string;
}
type Point = readonly [x: number, y: number];
type Status = 'open' | 'done';
declare const id: UserId, user: User, list: readonly User[], users: Vector<User>;
declare const byId: HashMap<UserId, User>,
  ordered: OrderedMap<UserId, User>,
  sorted: SortedMap<UserId, User>;
declare const record: Readonly<Record<UserId, User>>, counts: Record<Status, number>;

// Making
typeOf(Vector.from(list)).is<Vector<User>>();
typeOf(Vector.from(byId)).is<Vector<[UserId, User]>>();
typeOf(Vector.from(new Set(list).values())).is<Vector<User>>();
typeOf(Vector.from(['open', 'done'] as const)).is<Vector<Status>>();
typeOf(Vector.fromAsync([Promise.resolve(user)])).is<Promise<Vector<User>>>();
typeOf(HashMap.from(list.map((u) => [u.id, u]))).is<HashMap<UserId, User>>();
typeOf(OrderedMap.from(users.map((u) => [u.id, u]))).is<OrderedMap<UserId, User>>();
typeOf(SortedMap.from(byId, caseInsensitiveOrder)).is<SortedMap<UserId, User>>();
typeOf(HashMap.from(new Map(byId))).is<HashMap<UserId, User>>();
typeOf(HashMap.fromObject(counts)).is<HashMap<string, number>>();
typeOf(HashMap.fromObject(record)).is<HashMap<string, User>>();
typeOf(SortedSet.from(list, (a, b) => a.age - b.age)).is<SortedSet<User>>();
typeOf(HashSet.from(list, { equals: (a, b) => a.id === b.id, hash: (u) => u.age })).is<
  HashSet<User>
>();
export const initial: {
  log: Vector<Status>;
  points: Vector<Point>;
  cells: HashSet<Point>;
  tags: OrderedSet<Status>;
  grid: HashMap<Point, Status>;
  states: OrderedMap<UserId, Status>;
  names: SortedSet<UserId>;
  ranks: SortedList<User>;
  ages: SortedMap<number, Vector<User>>;
} = {
  log: Vector.empty(),
  points: Vector.of([0, 0], [1, 1]),
  cells: HashSet.empty<Point>(structural),
  tags: OrderedSet.of('open'),
  grid: HashMap.from([[[0, 0], 'open']], structural),
  states: OrderedMap.from([[id, 'open']]),
  names: SortedSet.empty<UserId>(caseInsensitiveOrder),
  ranks: SortedList.empty(comparing((u) => u.age)),
  ages: SortedMap.empty(reverseOrder()),
};

// Vector
typeOf(users.map((u) => u.team).filter((team): team is string => !!team)).is<Vector<string>>();
typeOf(users.flatMap((u) => (u.team ? [u.team] : []))).is<Vector<string>>();
typeOf(users.reduce((sum, u) => sum + u.age, 0)).is<number>();
typeOf(users.reduce((map, u) => map.set(u.id, u), byId.clear())).is<HashMap<UserId, User>>();
typeOf(users.reduceRight<string[]>((all, u) => [...all, u.name], [])).is<string[]>();
typeOf(users.update(0, (u) => ({ ...u, age: u.age + 1 }))).is<Vector<User>>();
typeOf(users.concat(list, users, new Set(list)).splice(0, 1, ...list)).is<Vector<User>>();
typeOf(users.updateRange(0, 2, (part) => part.reverse())).is<Vector<User>>();
typeOf(users.edit((draft) => draft.push(user).sortBy((u) => u.age))).is<Vector<User>>();
typeOf(users.findLast((u) => u.team)).is<User | undefined>();
initial.points.push([1, 2]).update(0, ([x, y]) => [y, x]);
initial.log.update(0, (status) => (status === 'open' ? 'done' : 'open')).fill('open');
// @ts-expect-error No such status.
initial.log.push('late');

// Maps
typeOf(byId.update(id, (u = user) => ({ ...u, age: 1 }))).is<HashMap<UserId, User>>();
typeOf(ordered.merge(byId, (a, b) => (a.age > b.age ? a : b))).is<OrderedMap<UserId, User>>();
typeOf(sorted.merge(list.map((u) => [u.id, u]))).is<SortedMap<UserId, User>>();
typeOf(byId.deleteAll(users.map((u) => u.id))).is<HashMap<UserId, User>>();
typeOf(ordered.mapValues((u, key) => [key, u.age] as const)).is<
  OrderedMap<UserId, readonly [UserId, number]>
>();
typeOf(sorted.range({ gte: id }).first()).is<[UserId, User] | undefined>();
typeOf(byId.reduce((sum, u) => sum + u.age, 0)).is<number>();
typeOf(byId.toObject()[id]).is<User | undefined>();
typeOf(byId.edit((draft) => draft.deleteWhere((u) => u.age < 18))).is<HashMap<UserId, User>>();
typeOf(initial.states.get(id, 'open')).is<Status>();
initial.grid.set([1, 2], 'done').update([0, 0], () => 'open');
initial.ages.update(1, (group = Vector.empty()) => group.push(user));
initial.ages.update(1, (group) => (group ?? Vector.empty()).push(user));
initial.ages.get(1, Vector.empty<User>()).push(user);
// @ts-expect-error Any string is no UserId.
byId.get('kim');

// Sets and SortedList
typeOf(initial.tags.union(['done']).difference(new Set<Status>())).is<OrderedSet<Status>>();
typeOf(initial.names.intersection(byId.keys())).is<SortedSet<UserId>>();
typeOf(initial.cells.add([1, 2]).map(([x]) => x)).is<HashSet<number>>();
typeOf(initial.tags.filter((tag): tag is 'open' => tag === 'open')).is<OrderedSet<'open'>>();
typeOf(initial.names.withComparator(reverseOrder()).floor(id)).is<UserId | undefined>();
typeOf(initial.ranks.addAll(list).withComparator(comparing((u) => u.name))).is<SortedList<User>>();

// Comparators
users.sort(comparing((u) => u.name, caseInsensitiveOrder));
users.sort(comparing((u) => u.id, new Intl.Collator().compare));
users.sort(comparing((u) => u.age, reverseOrder()));
users.sort(comparing((u) => u.age, naturalOrder));
users.sort(comparing((u) => u.team, nullsLast()));
users.sort(comparing((u) => u.team, nullsFirst(caseInsensitiveOrder)));
users.sort(
  comparing(
    (u) => u.team,
    nullsLast((a, b) => a.length - b.length),
  ),
);
users.sort(reverseOrder(comparing((u) => u.age)));
users.sort(
  chained(
    comparing((u) => u.age),
    (a, b) => a.name.localeCompare(b.name),
  ),
);
users.sort(
  chained(
    reverseOrder(comparing((u) => u.age)),
    comparing((u) => u.name),
  ),
);
users.sortBy(
  (u) => u.age,
  (a, b) => b - a,
);
users.sortBy((u) => u.team, nullsLast(reverseOrder()));
users.sortBy((u) => [u.age, u.name]);
Vector.of<User | null>().sort(nullsLast(comparing((u) => u.age)));
[...list].sort(comparing((u) => u.age));
SortedList.from(
  list,
  chained(
    comparing((u) => u.age),
    comparing((u) => u.id),
  ),
);
export const byAge: Comparator<User> = comparing((u) => u.age);
// @ts-expect-error The team may be absent.
users.sortBy((u) => u.team, caseInsensitiveOrder);

// Generic helpers
export const indexBy = <T, K>(values: readonly T[], key: (value: T) => K): HashMap<K, T> =>
  HashMap.from(values.map((value) => [key(value), value]));
export const upsert = <E extends { id: PropertyKey }>(
  map: OrderedMap<E['id'], E>,
  entity: E,
): OrderedMap<E['id'], E> => map.update(entity.id, (old) => ({ ...old, ...entity }));
export const toggle = <T>(set: HashSet<T>, value: T): HashSet<T> =>
  set.has(value) ? set.delete(value) : set.add(value);
export const append = <K, V>(
  map: SortedMap<K, Vector<V>>,
  key: K,
  value: V,
): SortedMap<K, Vector<V>> =>
  map.update(key, (values) => (values ?? Vector.empty<V>()).push(value));
export const sortedOn = <T, K extends keyof T>(values: Vector<T>, key: K): Vector<T> =>
  values.sort(comparing((value) => value[key]));
export const present = <T>(values: Vector<T | undefined>): Vector<T> =>
  values.filter((value): value is T => value !== undefined);
export const without = <K, V, M extends HashMap<K, V>>(map: M, keys: readonly K[]): M =>
  map.deleteAll(keys);
export const top = <T>(values: Iterable<T>, order: Comparator<T>): T[] =>
  SortedList.from(values, reverseOrder(order)).slice(0, 3).toArray();

// Unions and wider types
declare const anyMap: HashMap<UserId, User> | OrderedMap<UserId, User>;
declare const anyList: Vector<User> | SortedList<User>;
anyList.reduce((sum, u) => sum + u.age, 0);
typeOf(anyMap.get(id)).is<User | undefined>();
anyMap
  .set(id, user)
  .filter((u) => u.age > 1)
  .mapValues((u) => u.age);
anyList.find((u) => u.age > 1);
export const named: [
  Vector<{ name: string }>,
  SortedMap<UserId, { name: string }>,
  HashSet<string>,
] = [users, sorted, HashSet.of(id)];

export function widensAndFallsBack(
  users: SortedList<{ name: string; age: number }>,
  lists: HashMap<string, Vector<number>>,
  limits: Limits,
) {
  const named: SortedList<{ name: string }> = users;
  const longer: Vector<number> = lists.get('a', Vector.empty()).push(1);
  const byName: HashMap<string, number> = HashMap.fromObject(limits);
  // @ts-expect-error a Map has no fields to take
  HashMap.fromObject(new Map([['a', 1]]));
  return [named, longer, byName];
}

interface Limits {
  low: number;
  high: number;
}
