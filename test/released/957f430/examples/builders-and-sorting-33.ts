import { comparing, reverseOrder, Vector } from 'perennial-collections';

Vector.of(10, 9, 1).sort(); // => Vector [1, 9, 10]

const words = Vector.of('fig', 'banana', 'yam', 'kiwi');
words.sortBy((word) => word.length); // => Vector ['fig', 'yam', 'kiwi', 'banana']
words.sort(reverseOrder(comparing((word) => word.length))); // => Vector ['banana', 'kiwi', 'fig', 'yam']
Vector.of<unknown>(1, 'a').sort(); // throws TypeError: "a" and 1 have no natural order
