/*
 * Runs and type-checks every TypeScript example in the README and the manual.
 *
 *   expression; // => value      is compared with what console.log would print, on one line
 *   statement; // throws Name    has to throw an error of that name
 */
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { inspect } from 'node:util';
import { Storage } from 'happy-dom';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { SOURCES } from '../../scripts/entries.js';

const FOLDER = resolve('test/docs/generated');
const PAGES = [
  'README.md',
  ...readdirSync('docs')
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];

rmSync(FOLDER, { recursive: true, force: true });
mkdirSync(FOLDER);

// As much of a browser as the examples of saving need.
globalThis.self = globalThis;
globalThis.localStorage = new Storage();

globalThis.shows = (value, expected) =>
  expect(inspect(value, { breakLength: Infinity, depth: null, compact: true })).toBe(expected);
globalThis.throws = (action, expected) =>
  expect(action).toThrow(expect.toSatisfy((error) => String(error).startsWith(expected)));

const examples = PAGES.flatMap((page) => {
  const text = readFileSync(page, 'utf8');
  return [...text.matchAll(/^```ts\n(.*?)^```/gms)].map(({ 1: code, index }) => {
    const line = text.slice(0, index).split('\n').length;
    const file = `${FOLDER}/${page.replace(/\W/g, '-')}-${line}.ts`;
    const checked = code
      .replace(
        /^(.*); \/\/ => (.*)$/gm,
        (_, value, shown) => `shows(${value}, ${JSON.stringify(shown)});`,
      )
      .replace(
        /^(.*); \/\/ throws (.*)$/gm,
        (_, action, error) => `throws(() => { ${action} }, ${JSON.stringify(error)});`,
      );
    const declarations = `declare const shows: Function, throws: Function, localStorage: import('happy-dom').Storage;\nexport {};\n`;
    writeFileSync(file, checked + declarations);
    return { name: `${page}:${line}`, file };
  });
});

test.each(examples)('$name runs', async ({ file }) => {
  expect(readFileSync(file, 'utf8')).toMatch(/^(shows|throws)\(/m);
  localStorage.clear();
  await import(file);
});

test('the examples compile', () => {
  const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, '.');
  const paths = Object.fromEntries(
    SOURCES.map(({ specifier, source }) => [specifier, [resolve(source)]]),
  );
  const files = examples.map(({ file }) => file);
  const program = ts.createProgram(files, {
    ...options,
    paths,
    types: ['node'],
    noUnusedLocals: false,
  });
  const errors = files
    .flatMap((file) => ts.getPreEmitDiagnostics(program, program.getSourceFile(file)))
    .map(
      (error) =>
        `${error.file?.fileName}: ${ts.flattenDiagnosticMessageText(error.messageText, '\n')}`,
    );
  expect(errors).toEqual([]);
});

/** The anchors that GitHub gives a page's headings. */
const anchorsOf = (file) =>
  [
    ...readFileSync(file, 'utf8')
      .replace(/^```.*?^```/gms, '')
      .matchAll(/^#+ (.*)$/gm),
  ].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  );

test.each(PAGES)('every link in %s leads to a file, and to a heading if it names one', (page) => {
  const targets = [...readFileSync(page, 'utf8').matchAll(/\]\((?!http)([^)]+)\)/g)];
  const broken = targets
    .map(([, target]) => target)
    .filter((target) => {
      const [path, anchor] = target.split('#');
      const file = path ? resolve(page, '..', path) : page;
      return !existsSync(file) || (anchor !== undefined && !anchorsOf(file).includes(anchor));
    });
  expect(broken).toEqual([]);
});
