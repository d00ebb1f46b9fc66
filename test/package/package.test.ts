/* Packs the package, installs it outside the checkout, and uses it as an application would. */
import { spawnSync } from 'node:child_process';
import {
  copyFileSync,
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeAll, describe, expect, test } from 'vitest';
import { ENTRIES } from '../../scripts/entries.js';
import { compileErrors, programsIn, STRICTEST } from '../support/compile';
import { publicDeclarations, unnameableTypes } from './declarations';
import { install, installPacked, run, scratch } from './install';
import { followModels } from './model.js';
import { publicNames, RELEASES, runnable } from './released';

let app;
beforeAll(() => void (app = installPacked()));

const inPackage = (path) => join(app, 'node_modules/perennial-collections', path);
const packedDeclarations = () => publicDeclarations(inPackage('dist'));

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
  const load = async (pathOf, loader = (path) => import(pathToFileURL(path).href)) => ({
    ...(await loader(inPackage(pathOf('index')))),
    json: await loader(inPackage(pathOf('json'))),
  });
  const forNode = () => load((name) => `dist/node/${name}.js`);

  test('as Node imports it, and as it requires it', async () => {
    const required = load((name) => `dist/cjs/${name}.js`, createRequire(import.meta.url));
    followModels(await forNode(), await required);
  });

  test('with each class under its own name', async () => {
    const classes = Object.entries(await forNode()).filter(([name]) => /^[A-Z]/.test(name));
    expect(classes.map(([, Class]) => Class.name)).toEqual(classes.map(([name]) => name));
  });

  test('as a bundler gets it, module by module', async () => {
    const modules = load((name) => ENTRIES[name].replace(/^src(.*)ts$/, 'dist$1js'));
    followModels(await modules, await forNode());
  });
});

describe.each(['module', 'commonjs'])('a stack trace in a program of type %s', (type) => {
  function stackWith(...flags) {
    const load = type === 'module' ? 'await import' : 'require';
    const program = `(${load}('perennial-collections')).Vector.of(1).set(5, 0)`;
    const args = [
      ...flags,
      '--no-experimental-require-module',
      `--input-type=${type}`,
      '-e',
      program,
    ];
    return spawnSync('node', args, { cwd: app, encoding: 'utf8' }).stderr;
  }

  test('names our layers and methods', () => {
    expect(stackWith()).toMatch(
      /checkIndex \(.*\/core\.js:.*\n.*Vector\.set \(.*\/collections\/vector\.js:/,
    );
  });

  test('leads to the line of the source, with source maps', () => {
    const frame = /Vector\.set \((.*\/src\/collections\/vector\/vector\.ts):(\d+)/;
    const [, file, line] = frame.exec(stackWith('--enable-source-maps'));
    expect(readFileSync(file, 'utf8').split('\n')[line - 1]).toMatch('checkIndex(index');
  });
});

test('each source file has a module and a declaration, and every map leads to files in the package', () => {
  const filesIn = (folder) => readdirSync(inPackage(folder), { recursive: true });
  const sources = filesIn('src').filter((name) => name.endsWith('.ts'));
  expect(sources.length).toBeGreaterThan(100);
  const maps = filesIn('dist').filter((name) => name.endsWith('.map'));
  const wanted = sources.flatMap((name) =>
    ['js.map', 'd.ts.map'].map((end) => name.replace(/ts$/, end)),
  );
  expect(maps).toEqual(expect.arrayContaining(wanted));
  const targets = maps.flatMap((name) => {
    const map = inPackage(`dist/${name}`);
    return JSON.parse(readFileSync(map, 'utf8')).sources.map((path) => join(dirname(map), path));
  });
  expect(targets.filter((path) => !path.startsWith(inPackage('src')) || !existsSync(path))).toEqual(
    [],
  );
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

test('every type in a public signature can be named', () => {
  expect(unnameableTypes(inPackage('dist'))).toEqual([]);
});

test('a library can export what it gets from ours', () => {
  const files = [join(copyToApp('test/types', 'library'), 'library.ts')];
  expect(compileErrors(files, { ...STRICTEST, declaration: true })).toEqual([]);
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
