import { binarySearch, rotate, seededRandom, shuffle, Vector } from 'perennial-collections';

const questions = Vector.of('Q1', 'Q2', 'Q3', 'Q4', 'Q5');
shuffle(questions, seededRandom(42)); // => Vector ['Q2', 'Q3', 'Q4', 'Q5', 'Q1']
rotate(questions, 2); // => Vector ['Q4', 'Q5', 'Q1', 'Q2', 'Q3']
binarySearch(questions, 'Q3b'); // => -4
