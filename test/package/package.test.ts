/* Packs the package, installs it outside the checkout, and uses it as an application would. */
import { execFileSync } from 'node:child_process';
import {
  copyFileSync,
  cpSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import * as source from '../../src/index';
import * as sourceJson from '../../src/storage/json/index';
import { compileErrors, programsIn, STRICTEST } from '../support/compile';
import { publicDeclarations } from './declarations';
import { followModels } from './model';
import { publicNames, RELEASES, runnable } from './released';

const SCRIPTS = ['use.js', 'consumer.mjs', 'consumer.cjs', 'run-examples.js', 'find-missing.js'];

const scratch = mkdtempSync(join(tmpdir(), 'perennial-'));
const run = (cwd, command, ...args) =>
  execFileSync(command, args, { cwd, encoding: 'utf8', stdio: 'pipe' }).trim();

function install(name, source) {
  const app = join(scratch, name);
  mkdirSync(app);
  writeFileSync(join(app, 'package.json'), '{ "private": true, "type": "module" }');
  run(app, 'npm', 'install', '--prefer-offline', source);
  for (const file of SCRIPTS) copyFileSync(`test/package/${file}`, join(app, file));
  return app;
}

let app;
beforeAll(() => {
  run('.', 'npm', 'pack', '--pack-destination', scratch);
  app = install('from-tarball', join(scratch, readdirSync(scratch)[0]));
});
afterAll(() => rmSync(scratch, { recursive: true }));

const packedDeclarations = () =>
  publicDeclarations(join(app, 'node_modules/perennial-collections/dist'));

/** A copy of a folder inside the application, from which our development dependencies resolve too. */
function copyToApp(source, name) {
  const folder = join(app, name);
  cpSync(source, folder, { recursive: true });
  symlinkSync(resolve('node_modules'), join(folder, 'node_modules'));
  return folder;
}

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

describe('the built code follows the models', () => {
  const built = (extension) => {
    const load = (name) => {
      const path = join(app, `node_modules/perennial-collections/dist/${name}.${extension}`);
      return extension === 'cjs' ? createRequire(path)(path) : import(pathToFileURL(path).href);
    };
    return Promise.all([load('index'), load('json')]).then(([all, json]) => ({ ...all, json }));
  };

  test('as ESM and CommonJS, loaded together', async () => {
    followModels(await built('js'), await built('cjs'));
  });

  // The source shortens no name, and so stands for a release that shortened them otherwise.
  test('as ESM, beside a copy with other inner names', async () => {
    followModels(await built('js'), { ...source, json: sourceJson });
  });
});

test('every type test compiles in a strict consumer', () => {
  expect(compileErrors(programsIn(copyToApp('test/types', 'types')), STRICTEST)).toEqual([]);
});

test('its declarations are sound under nodenext, from ESM and from CommonJS', () => {
  const folder = copyToApp('test/types', 'nodenext');
  const files = [join(folder, 'api.ts'), join(folder, 'api.cts')];
  copyFileSync(files[0], files[1]);
  const options = { ...STRICTEST, module: 'nodenext', target: 'es2022', skipLibCheck: false };
  expect(compileErrors(files, options)).toEqual([]);
});

describe.each(RELEASES)('a program written against %s', (release) => {
  let folder;
  beforeAll(() => void (folder = copyToApp(`test/released/${release}`, release)));

  test.each([
    ['types', STRICTEST],
    ['examples', { strict: true, types: ['node'], moduleDetection: 'force' }],
  ])('compiles: its %s', (part, options) => {
    const errors = compileErrors(programsIn(join(folder, part)), options);
    // TS2578 is an expected error that did not come. To accept more breaks no program.
    expect(errors.filter((error) => !error.includes(' TS2578: '))).toEqual([]);
  });

  test('runs, with the results that the manual gave', () => {
    // One example reads this file.
    copyFileSync('LICENSE', join(folder, 'LICENSE'));
    run(
      folder,
      'node',
      '../run-examples.js',
      ...programsIn(join(folder, 'examples')).map(runnable),
    );
  });

  test('finds every export and member, in the declarations and at run time', () => {
    const before = publicNames(
      readFileSync(join(folder, 'declarations.txt'), 'utf8'),
      join(folder, 'before.d.ts'),
    );
    const today = publicNames(packedDeclarations(), join(folder, 'today.d.ts'));
    const dotted = (names) => names.map(({ path }) => path.join('.'));
    expect(dotted(before)).toContain('index.HashMap.prototype.merge');
    const declared = new Set(dotted(today));
    expect(dotted(before).filter((name) => !declared.has(name))).toEqual([]);

    const paths = before.filter(({ exists }) => exists).map(({ path }) => path);
    writeFileSync(join(folder, 'paths.json'), JSON.stringify([...paths, ['index', 'absent']]));
    expect(run(folder, 'node', '../find-missing.js', 'paths.json')).toBe('index.absent');
  });
});

test('its public declarations are those that were released', async () => {
  const declarations = packedDeclarations();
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
