import { isDeepStrictEqual } from 'node:util';
import { Vector } from 'perennial-collections';

isDeepStrictEqual(Vector.of(1, 2), Vector.of(1).push(2)); // => true
isDeepStrictEqual(Vector.of(1, 2), Vector.of(1, 3)); // => false
