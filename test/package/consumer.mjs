import * as main from 'perennial-collections';
import * as arrays from 'perennial-collections/arrays';
import * as json from 'perennial-collections/json';
import * as redux from 'perennial-collections/redux';
import { use } from './use.js';

console.log(use(main, arrays, json, redux).size);
