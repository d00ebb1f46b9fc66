import { expect, test } from 'vitest';
import {
  chained,
  comparing,
  HashMap,
  max,
  maxBy,
  min,
  minBy,
  nullsLast,
  reverseOrder,
  seq,
  SortedList,
  SortedMap,
  SortedSet,
  sortSelector,
  Vector,
} from '../../src';

const cities = [
  { name: 'Ghost', population: 0 },
  { name: 'Oslo', population: 700 },
  { name: 'Bergen', population: 300 },
];
const population = (city) => city.population;
const pairs = cities.map((city) => [city, 1]);

const USES = {
  max: (order) => max(cities, order),
  min: (order) => min(cities.slice(1, 2), order),
  'seq max': (order) => seq(cities).max(order),
  'SortedSet.from': (order) => SortedSet.from(cities, order),
  'SortedSet add': (order) => SortedSet.empty(order).add(cities[1]),
  'SortedSet union': (order) => SortedSet.empty(order).union(cities),
  'SortedSet builder': (order) => SortedSet.builder(order).add(cities[1]),
  'SortedMap.from': (order) => SortedMap.from(pairs, order),
  'SortedMap set': (order) => SortedMap.empty(order).set(cities[1], 1),
  'SortedList.from': (order) => SortedList.from(cities, order),
  'SortedList add': (order) => SortedList.empty(order).add(cities[1]),
  'SortedList addAll': (order) => SortedList.empty(order).addAll(cities),
  'SortedList builder': (order) => SortedList.builder(order).add(cities[1]),
  sortSelector: (order) => sortSelector(order)(HashMap.from(cities.entries())),
};

test.each(Object.entries(USES))('%s refuses a key in place of a comparator', (_, use) => {
  for (const key of [
    population,
    (city) => city.name,
    reverseOrder(population),
    nullsLast(population),
    chained(comparing(population), population),
    comparing((city) => city, population),
  ])
    expect(() => use(key)).toThrow(
      /a function of one, which gives .* use maxBy, minBy or comparing/,
    );
  // These declare one parameter too, but they compare.
  use((a, b = undefined) => a.population - b.population);
  use((a, ...[b]) => a.population - b.population);
});

test('sort still takes one, as released', () => {
  expect(Vector.from(cities).sort(population).size).toBe(3);
});

test('minBy and maxBy give the first such value of any iterable', () => {
  expect([minBy(new Set(cities), population), maxBy(cities, population)]).toEqual(
    cities.slice(0, 2),
  );
  expect([
    maxBy('abc', () => 0),
    maxBy('abc', (_, i) => i),
    minBy('abc', String, reverseOrder()),
  ]).toEqual(['a', 'c', 'c']);
  expect(minBy([], population)).toBe(undefined);
  expect(() => maxBy([], 'population')).toThrow(/the key to be a function/);
});
