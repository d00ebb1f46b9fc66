// Reports and return values as an application writes them. Compiled, never run.
import {
  comparing,
  countBy,
  deepFreeze,
  type DeepReadonly,
  groupBy,
  HashMap,
  HashSet,
  maxBy,
  OrderedMap,
  reverseOrder,
  seq,
  type Seq,
  SortedList,
  SortedMap,
  SortedSet,
  structural,
  type UndoHistory,
  Vector,
  type VectorBuilder,
} from 'perennial-collections';
import { sort } from 'perennial-collections/arrays';
import { z } from 'zod';
import { typeOf } from './type-of.js';

interface City {
  id: number;
  name: string;
  country: string;
  capitalOf?: string;
  tags: string[];
}
interface Country {
  code: string;
}
declare const cities: Vector<City>;
declare const countries: Country[];
declare const ages: HashMap<string, number>;
const all = seq(cities);

// Keyed steps
typeOf(all.distinctBy((city) => [city.country, city.name], structural)).is<Seq<City>>();
typeOf(all.keyBy((city) => city.id).to(HashMap)).is<HashMap<number, City>>();
typeOf(all.keyBy((city) => city.id).to(Map)).is<Map<number, City>>();
typeOf(all.groupBy((city) => city.country)).is<Seq<[string, City[]]>>();
typeOf(all.groupBy((city) => [city.country, city.name], structural).to(OrderedMap, structural)).is<
  OrderedMap<string[], City[]>
>();
typeOf(all.countBy((city) => city.id > 5).to(SortedMap, reverseOrder())).is<
  SortedMap<boolean, number>
>();
typeOf(
  all.aggregateBy(
    (city) => city.country,
    () => 0,
    (sum, city) => sum + city.id,
  ),
).is<Seq<[string, number]>>();
typeOf(
  all.aggregateBy(
    (city) => city.country,
    (code) => Vector.of(code),
    (names, city) => names.push(city.name),
  ),
).is<Seq<[string, Vector<string>]>>();
typeOf(
  all.joinBy(
    countries,
    (city) => city.capitalOf,
    (country) => country.code,
  ),
).is<Seq<[City, readonly Country[]]>>();
all.joinBy(
  countries,
  (city) => city.id,
  // @ts-expect-error: a country's code is never a number
  (country) => country.code,
);
typeOf(groupBy(cities, (city) => [city.id], structural)).is<OrderedMap<number[], Vector<City>>>();
typeOf(countBy(cities, (city) => new Date(city.id), structural)).is<OrderedMap<Date, number>>();

// Pairs map to pairs. Other values map to arrays.
typeOf(
  seq(ages)
    .map(([name, age]) => [age, name])
    .to(OrderedMap),
).is<OrderedMap<number, string>>();
typeOf(
  all
    .groupBy((city) => city.country)
    .map(([code, group]) => [code, group.length])
    .to(HashMap),
).is<HashMap<string, number>>();
typeOf(
  seq(ages)
    .map(([name, age]) => ({ name, all: [age] }))
    .first(),
).is<{ name: string; all: number[] } | undefined>();
typeOf(
  seq(ages)
    .map(([name]) => name.split(''))
    .toArray(),
).is<string[][]>();
typeOf(all.map((city) => [city.id, city.name]).toArray()).is<(string | number)[][]>();
export function flipped<K, V>(map: HashMap<K, V>): HashMap<V, K> {
  return seq(map)
    .map(([key, value]) => [value, key])
    .to(HashMap);
}
export const mapped = <T, U>(values: T[], change: (value: T) => U): Seq<U> =>
  seq(values).map((value) => change(value));

// Sorting, windows and results
typeOf(
  all
    .sort((a, b) => a.id - b.id)
    .sortBy((city) => city.name, reverseOrder())
    .first(),
).is<City | undefined>();
typeOf(
  all
    .window(2)
    .map(([a, b]) => b.id - a.id)
    .sum(),
).is<number>();
typeOf(all.window(3, 2).first()).is<[City, City, City, ...City[]] | undefined>();
typeOf(all.window(cities.size)).is<Seq<City[]>>();
export const windows: Seq<City[]> = all.window(2);
export const wider: Seq<{ id: number }> = all;
typeOf(all.sum((city) => city.id) + all.count((city) => city.capitalOf)).is<number>();
// @ts-expect-error: cities are no numbers
all.sum();
typeOf([
  all.maxBy((city) => city.id),
  all.min(comparing((city) => city.id)),
  all.last(),
  maxBy(cities, (city) => city.name),
]).is<(City | undefined)[]>();
typeOf(all.to(SortedList, (a, b) => a.id - b.id)).is<SortedList<City>>();
typeOf(
  all.to(
    SortedSet,
    comparing((city) => city.id),
  ),
).is<SortedSet<City>>();
typeOf(all.to(HashSet, structural)).is<HashSet<City>>();
typeOf(all.to(Set)).is<Set<City>>();
// @ts-expect-error: cities are no pairs
all.to(Map);
// @ts-expect-error: a Vector has no order of its own
all.to(Vector, reverseOrder());
// @ts-expect-error: a sorted set takes a comparator
all.to(SortedSet, structural);

// A key in place of a comparator is deprecated, and compiles.
typeOf(cities.sort((city) => city.id).sort((a, b) => a.id - b.id)).is<Vector<City>>();
typeOf(sort([2, 1], (a, b) => a - b)).is<number[]>();

// Vector.from
declare const rows: number[][];
typeOf(rows.map(Vector.from)).is<Vector<number>[]>();
typeOf(z.array(z.number()).transform(Vector.from).parse([])).is<Vector<number>>();
typeOf(Vector.from(cities, (city, index) => city.name + index)).is<Vector<string>>();
typeOf(Vector.from({ length: 3 }, (_, index) => index)).is<Vector<number>>();
typeOf(Vector.from<number, string>([1], (n) => n.toFixed())).is<Vector<string>>();
export const states: Vector<{ is: 'new' }> = Vector.from(rows, () => ({ is: 'new' }));
export const literal: Vector<['a', number]> = Vector.from([['a', 1]]);
// @ts-expect-error: with no function, numbers stay numbers
export const wrong: Vector<string> = Vector.from([1]);
export const each = <T, U>(values: T[], change: (value: T) => U): Vector<U> =>
  Vector.from(values, change);
export const lists = <K>(map: HashMap<K, number[]>): HashMap<K, Vector<number>> =>
  map.mapValues(Vector.from);

// deepFreeze
class Account {
  #balance = 0;
  deposit(): number {
    return ++this.#balance;
  }
}
interface Tree {
  children: Vector<Tree>;
  more: Tree[];
}
type Json = string | Json[] | { [key: string]: Json };
declare const state: {
  cities: Vector<City>;
  byId: SortedMap<number, City>;
  history: UndoHistory<City>;
  native: Map<string, City[]>;
  pair: [City, number];
  left: [Account, Date, Uint8Array, VectorBuilder<City>, () => City, unknown];
  tree: Tree;
  json: Json;
};
const frozen = deepFreeze(state);
typeOf(frozen.cities).is<Vector<DeepReadonly<City>>>();
typeOf(frozen.byId).is<SortedMap<number, DeepReadonly<City>>>();
typeOf(frozen.history).is<UndoHistory<DeepReadonly<City>>>();
typeOf(frozen.native).is<ReadonlyMap<string, readonly DeepReadonly<City>[]>>();
typeOf(frozen.pair).is<readonly [DeepReadonly<City>, number]>();
typeOf(frozen.left).is<Readonly<typeof state.left>>();
// @ts-expect-error: an element is readonly
frozen.cities.first()!.id = 3;
// @ts-expect-error: and so is an array in it
frozen.byId.get(1)!.tags.push('a');
// @ts-expect-error: at any depth
frozen.tree.children.first()!.more[0]!.more = [];
typeOf(frozen.cities.push(cities.first()!).size).is<number>();
export const withoutFreezing: DeepReadonly<typeof state> = state;
