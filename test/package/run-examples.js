/* Runs the compiled examples named on the command line, with the two checks that their comments ask for. */
import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import { inspect } from 'node:util';

// As much of a browser as the examples of saving need.
const { Storage } = createRequire(process.argv[2])('happy-dom');
globalThis.self = globalThis;
globalThis.localStorage = new Storage();

let checks = 0;
globalThis.shows = (value, expected) => {
  assert.equal(inspect(value, { breakLength: Infinity, depth: null, compact: true }), expected);
  checks++;
};
globalThis.throws = (action, expected) => {
  assert.throws(action, (error) => String(error).startsWith(expected));
  checks++;
};

for (const file of process.argv.slice(2)) {
  checks = 0;
  globalThis.localStorage.clear();
  try {
    await import(pathToFileURL(file));
    assert.ok(checks > 0, 'It checked nothing');
  } catch (error) {
    console.error(file, error);
    process.exitCode = 1;
  }
}
