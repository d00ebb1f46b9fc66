/* Builds an application on the installed package with real toolchains, and runs what comes out. */
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { installPacked, run, scratch } from '../package/install';

const HERE = import.meta.dirname;
const FILES = [
  ...['program.js', 'required.cjs', 'checks.js'].map((name) => `toolchains/${name}`),
  ...['model.js', 'assert.js', 'use.js'].map((name) => `package/${name}`),
  'support/seeded.js',
];

const platform = { linux: 'linux64', darwin: 'osx', win32: 'win64' }[process.platform];
const ENGINES = {
  Node: ['node'],
  'Node with the built-ins of Safari 14': ['node', '--require', join(HERE, 'safari-14.cjs')],
  Hermes: [join(HERE, `node_modules/hermes-engine-cli/${platform}-bin/hermes`), '-w', '-O'],
};

let app;
beforeAll(() => {
  app = installPacked();
  for (const file of FILES) cpSync(join('test', file), join(app, file));
});

describe.each([
  ['metro', ['Node', 'Hermes']],
  // This profile keeps the syntax of classes, which Hermes 0.12 cannot read.
  ['metro-hermes-v1', ['Node']],
  ['babel', ['Node with the built-ins of Safari 14']],
  ['babel-loose', ['Node with the built-ins of Safari 14']],
  ['swc', ['Node with the built-ins of Safari 14']],
])('after %s', (toolchain, engines) => {
  const script = join(scratch, `${toolchain}.cjs`);
  beforeAll(() => void run(HERE, 'node', 'build.js', toolchain, app, script));

  test('the private methods were lowered', () => {
    const code = readFileSync(script, 'utf8');
    expect([code.includes('endingIn'), code.includes('this.#endingIn')]).toEqual([true, false]);
  });

  test.each(engines)('it passes every check on %s', (engine) => {
    expect(run(scratch, ...ENGINES[engine], script)).toMatch(/^models\n[^]+\ndone$/);
  });
});
