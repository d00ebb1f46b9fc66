/* The application that each toolchain builds. It prints the name of each check that has passed. */
/* global print */
import * as main from 'perennial-collections';
import * as json from 'perennial-collections/json';
import { followModels } from '../package/model.js';
import { CHECKS } from './checks.js';
import required from './required.cjs';

const log = typeof print === 'function' ? print : console.log;

async function run() {
  followModels({ ...main, json }, required);
  log('models');
  for (const name in CHECKS) {
    await CHECKS[name]();
    log(name);
  }
  log('done');
}

run().catch((error) => log(error.stack));
