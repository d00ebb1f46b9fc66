import { comparing, SortedList, SortedSet } from 'perennial-collections';

const people = ['Ada Byron', 'Emily Brontë', 'Mary Shelley', 'Anne Brontë'];
const bySurname = comparing((name: string) => name.split(' ')[1]);

SortedSet.from(people, bySurname).size; // => 3
const list = SortedList.from(people, bySurname);
list; // => SortedList ['Emily Brontë', 'Anne Brontë', 'Ada Byron', 'Mary Shelley']
list.indexOf('Anne Brontë'); // => 1
list.has('Charlotte Brontë'); // => false
