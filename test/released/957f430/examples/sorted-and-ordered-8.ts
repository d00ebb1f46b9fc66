import { SortedMap, SortedSet } from 'perennial-collections';

const grades = SortedMap.from([
  [90, 'A'],
  [0, 'F'],
  [70, 'C'],
  [80, 'B'],
]);
grades.floor(85); // => [ 80, 'B' ]
grades.rank(85); // => 3
grades.range({ gt: 0, lte: 80 }); // => SortedMap {70 => 'C', 80 => 'B'}
[...SortedSet.of(2, 3, 1).descending()]; // => [ 3, 2, 1 ]

SortedSet.of<unknown>(1, 2).has('1'); // throws TypeError: "1" and 2 have no natural order
