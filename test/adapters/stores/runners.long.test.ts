import { deepStrictEqual } from 'node:assert';
import { spawnSync } from 'node:child_process';
import { copyFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { buildSync } from 'esbuild';
import { expect, onTestFinished, test } from 'vitest';
import { HashMap, HashSet, isCollection, toJS, Vector } from '../../../src';
import { range } from '../../support/helpers';

const [TESTER] = readFileSync('docs/integrations.md', 'utf8').match(
  /^expect\.addEqualityTesters[^`]*/m,
);

test('the library works under jest', () => {
  const folder = mkdtempSync(join(tmpdir(), 'perennial-jest-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  buildSync({
    stdin: {
      contents: "export * from './src'; export * from './src/storage/json';",
      resolveDir: '.',
    },
    bundle: true,
    format: 'cjs',
    outfile: join(folder, 'perennial.cjs'),
  });
  writeFileSync(
    join(folder, 'tester.cjs'),
    `const { HashMap, HashSet, isCollection } = require('./perennial.cjs');\n${TESTER}`,
  );
  copyFileSync('test/adapters/stores/under-jest.cjs', join(folder, 'jest.test.cjs'));

  const config = {
    rootDir: folder,
    transform: {},
    testMatch: ['**/*.test.cjs'],
    cacheDirectory: join(folder, 'cache'),
  };
  const { status, stderr } = spawnSync(
    process.execPath,
    [
      resolve('node_modules/jest/bin/jest.js'),
      '--runInBand',
      '--verbose=false',
      '--no-watchman',
      '--config',
      JSON.stringify(config),
    ],
    { encoding: 'utf8' },
  );
  expect(status, stderr).toBe(0);
  expect(stderr).toMatch(/Tests: .*\d+ passed/);
});

test("the manual's tester has vitest compare keys that go by identity in any order", () => {
  const set = (first) => HashSet.from(range(20, first).map((id) => ({ id })));
  const map = (value) => HashMap.from(range(20).map((id) => [{ id }, value]));
  expect(set(0)).not.toEqual(set(0));
  new Function('expect', 'HashMap', 'HashSet', 'isCollection', TESTER)(
    expect,
    HashMap,
    HashSet,
    isCollection,
  );
  for (const make of [set, map]) {
    expect({ value: make(0) }).toEqual({ value: make(0) });
    expect({ value: make(0) }).toStrictEqual({ value: make(0) });
    expect([make(0)]).toContainEqual(make(0));
    expect(make(0)).not.toEqual(make(1));
  }
});

test('a failed deepStrictEqual shows the elements of what toJS gives', () => {
  const [actual, expected] = [Vector.of('fig'), Vector.of('yam')];
  expect(() => deepStrictEqual(toJS(actual), toJS(expected))).toThrow(/fig.*yam/s);
});
