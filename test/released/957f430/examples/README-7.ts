import { Vector } from 'perennial-collections';

const primes = Vector.of(5, 2, 3);
primes.push(7).sort(); // => Vector [2, 3, 5, 7]
primes; // => Vector [5, 2, 3]
