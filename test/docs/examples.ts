/*
 * Runs and type-checks the TypeScript examples in the README and the manual.
 *
 *   expression; // => value      is compared with what console.log would print, on one line
 *   statement; // throws Name    has to throw an error of that name
 *
 * An example that opens IndexedDB is only compiled here. recipes.long.test.ts runs it in Chromium.
 */
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { inspect } from 'node:util';
import { Storage } from 'happy-dom';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { SOURCES } from '../../scripts/entries.js';

/** The TypeScript examples of a page. */
export function examplesIn(page) {
  const text = readFileSync(page, 'utf8');
  return [...text.matchAll(/^```ts\n(.*?)^```/gms)].map(({ 1: code, index }) => ({
    code,
    page,
    line: text.slice(0, index).split('\n').length,
  }));
}

export const needsBrowser = (code) => code.includes('openJournal(indexedDbStorage(');

export const PAGES = [
  'README.md',
  'CONTRIBUTING.md',
  'bench/README.md',
  ...readdirSync('docs')
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];

/** The examples of the README and the manual. */
export const manualExamples = () => PAGES.flatMap(examplesIn);

/** Writes the examples into a folder, from which their imports resolve, and declares their tests. */
export function testExamples(path, wanted) {
  const folder = resolve(path);
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });

  // As much of a browser as the examples of saving need.
  globalThis.self = globalThis;
  globalThis.localStorage = new Storage();

  globalThis.shows = (value, expected) =>
    expect(inspect(value, { breakLength: Infinity, depth: null, compact: true })).toBe(expected);
  globalThis.throws = (action, expected) =>
    expect(action).toThrow(expect.toSatisfy((error) => String(error).startsWith(expected)));

  const examples = wanted.map(({ code, page, line }) => {
    const file = `${folder}/${page.replace(/\W/g, '-')}-${line}.ts`;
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
    return { name: `${page}:${line}`, file, isRunElsewhere: needsBrowser(code) };
  });

  test.each(examples.filter(({ isRunElsewhere }) => !isRunElsewhere))(
    '$name runs',
    async ({ file }) => {
      expect(readFileSync(file, 'utf8')).toMatch(/^(shows|throws)\(/m);
      localStorage.clear();
      await import(file);
    },
  );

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
      lib: [...options.lib, 'lib.dom.d.ts'],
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
  }, 240_000);
}
