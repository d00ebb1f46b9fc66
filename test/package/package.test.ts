/* Packs the package, installs it outside the checkout, and uses it as an application would. */
import { execFileSync } from 'node:child_process';
import {
  copyFileSync,
  cpSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { publicDeclarations } from './declarations';

const scratch = mkdtempSync(join(tmpdir(), 'perennial-'));
const run = (cwd, command, ...args) =>
  execFileSync(command, args, { cwd, encoding: 'utf8', stdio: 'pipe' }).trim();

function install(name, source) {
  const app = join(scratch, name);
  mkdirSync(app);
  writeFileSync(join(app, 'package.json'), '{ "private": true, "type": "module" }');
  run(app, 'npm', 'install', '--prefer-offline', source);
  for (const file of ['use.js', 'consumer.mjs', 'consumer.cjs'])
    copyFileSync(`test/package/${file}`, join(app, file));
  return app;
}

let app;
beforeAll(() => {
  run('.', 'npm', 'pack', '--pack-destination', scratch);
  app = install('from-tarball', join(scratch, readdirSync(scratch)[0]));
});
afterAll(() => rmSync(scratch, { recursive: true }));

test('brings no dependency, and works from ESM', () => {
  expect(readdirSync(join(app, 'node_modules')).filter((name) => !name.startsWith('.'))).toEqual([
    'perennial-collections',
  ]);
  expect(run(app, 'node', 'consumer.mjs')).toBe('2');
});

test('works from CommonJS: as the same classes where Node can require ESM, and as an equal copy where not', () => {
  expect(JSON.parse(run(app, 'node', 'consumer.cjs'))).toEqual({ oneCopy: true, equal: true });
  expect(JSON.parse(run(app, 'node', '--no-experimental-require-module', 'consumer.cjs'))).toEqual({
    oneCopy: false,
    equal: true,
  });
});

test.each([
  ['nodenext', 'es2022', ['api.ts', 'api.cts'], []],
  ['preserve', 'esnext', ['api.ts', 'stores.ts'], ['--skipLibCheck']],
])(
  'compiles in a strict TypeScript consumer, with module %s and target %s',
  (module, target, files, flags) => {
    for (const file of files)
      copyFileSync(`test/types/${file.replace('.cts', '.ts')}`, join(app, file));
    for (const name of files.includes('stores.ts') ? ['@reduxjs', 'vue', 'zustand'] : []) {
      symlinkSync(resolve('node_modules', name), join(app, 'node_modules', name));
    }
    const strictest = [
      '--strict',
      '--noUncheckedIndexedAccess',
      '--exactOptionalPropertyTypes',
      '--noEmit',
    ];
    const compile = () =>
      run(
        app,
        'node',
        resolve('node_modules/typescript/bin/tsc'),
        ...strictest,
        ...flags,
        '--module',
        module,
        '--target',
        target,
        ...files,
      );
    try {
      compile();
    } catch (error) {
      expect.fail(error.stdout);
    }
  },
);

test('its public declarations are those that were released', async () => {
  const declarations = publicDeclarations(join(app, 'node_modules/perennial-collections/dist'));
  expect(declarations).not.toMatch(/#private|\bany\b|\bprotected\b/);
  await expect(declarations).toMatchFileSnapshot('declarations.txt');
});

test('installs from a git URL', () => {
  const repository = join(scratch, 'repository');
  for (const file of run(
    '.',
    'git',
    'ls-files',
    '--cached',
    '--others',
    '--exclude-standard',
  ).split('\n')) {
    mkdirSync(dirname(join(repository, file)), { recursive: true });
    cpSync(file, join(repository, file));
  }
  run(repository, 'git', 'init');
  run(repository, 'git', 'add', '.');
  run(
    repository,
    'git',
    '-c',
    'user.name=test',
    '-c',
    'user.email=test@example.com',
    'commit',
    '-m',
    'Snapshot',
  );
  expect(run(install('from-git', `git+${pathToFileURL(repository)}`), 'node', 'consumer.mjs')).toBe(
    '2',
  );
});
