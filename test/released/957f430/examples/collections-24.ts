import { nCopies, Vector } from 'perennial-collections';

const digits = Vector.range(0, 5);
digits.at(-1); // => 4
digits.insert(2, 9).deleteAt(0); // => Vector [1, 9, 2, 3, 4]
digits.slice(3).concat(digits.subList(0, 2)); // => Vector [3, 4, 0, 1]
digits.updateRange(1, 4, (part) => part.reverse()); // => Vector [0, 3, 2, 1, 4]
digits.set(1, 1) === digits; // => true

// Two billion elements in a few kilobytes
const dots = nCopies(2 ** 31 - 1, '.').set(1e9, '#');
dots.slice(1e9 - 1, 1e9 + 2).join(''); // => '.#.'
