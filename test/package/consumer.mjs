import * as main from 'perennial-collections';
import * as arrays from 'perennial-collections/arrays';
import { installFormatters } from 'perennial-collections/devtools';
import * as journal from 'perennial-collections/journal';
import * as json from 'perennial-collections/json';
import * as redux from 'perennial-collections/redux';
import { use, useJournal } from './use.js';

const state = use(main, arrays, json, redux);
await useJournal(journal, state);
installFormatters();
if (!globalThis.devtoolsFormatters[0].header(state)) throw new Error('No formatter');
console.log(state.size);
