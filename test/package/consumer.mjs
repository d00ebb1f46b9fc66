import * as main from 'perennial-collections';
import * as arrays from 'perennial-collections/arrays';
import * as journal from 'perennial-collections/journal';
import * as json from 'perennial-collections/json';
import * as redux from 'perennial-collections/redux';
import { use, useJournal } from './use.js';

const state = use(main, arrays, json, redux);
await useJournal(journal, state);
console.log(state.size);
