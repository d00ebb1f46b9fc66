import { unmodifiable, Vector } from 'perennial-collections';

const guests = ['Ada'];
const snapshot = Vector.from(guests);
const view = unmodifiable(guests);

guests.push('Bo');
snapshot; // => Vector ['Ada']
view; // => [ 'Ada', 'Bo' ]
(view as string[]).push('Cy'); // throws UnsupportedOperationError
