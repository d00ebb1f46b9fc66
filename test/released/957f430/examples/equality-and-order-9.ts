import { equals, hash, HashSet, structural, Vector } from 'perennial-collections';

equals(Vector.of(1, NaN), Vector.of(1, NaN)); // => true
HashSet.of({ x: 1 }).has({ x: 1 }); // => false
HashSet.from([{ x: 1 }], structural).has({ x: 1 }); // => true

const ignoringCase = {
  equals: (a: string, b: string) => a.toLowerCase() === b.toLowerCase(),
  hash: (text: string) => hash(text.toLowerCase()),
};
HashSet.from(['Oslo', 'OSLO'], ignoringCase); // => HashSet {'Oslo'}
