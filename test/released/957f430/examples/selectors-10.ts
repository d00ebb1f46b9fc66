import { filterSelector, HashMap, reduceSelector, sortSelector } from 'perennial-collections';

const large = filterSelector((people: number) => people > 1_000_000);
const ranked = sortSelector<number>((a, b) => b - a);
const total = reduceSelector((people: number) => people, (a, b) => a + b, 0);

const cities = HashMap.fromObject({ Oslo: 700_000, Lima: 9_000_000, Kyiv: 3_000_000 });
const ranking = ranked(large(cities));
ranking; // => SortedList [9000000, 3000000]
total(ranking); // => 12000000
ranked(large(cities.set('Oslo', 710_000))) === ranking; // => true
