/* The other files here are compiled and never run. test/package holds the packed package to them too. */
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import ts from 'typescript';
import { expect, onTestFinished, test } from 'vitest';
import { SOURCES } from '../../scripts/entries.js';
import { compileErrors, programsIn, STRICTEST } from '../support/compile';

/** As in the build, private and internal members are left out: Immer's and Vue's types would drop them. */
function declareSource(outDir) {
  const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile);
  const { options, fileNames } = ts.parseJsonConfigFileContent(config, ts.sys, '.');
  ts.createProgram(fileNames, {
    ...options,
    noEmit: false,
    noCheck: true,
    declaration: true,
    emitDeclarationOnly: true,
    stripInternal: true,
    rootDir: 'src',
    outDir,
  }).emit(undefined, (file, text) => ts.sys.writeFile(file, text.replace(/^ *#private;\n/gm, '')));
}

test('the type tests compile against the source', () => {
  const folder = mkdtempSync(join(tmpdir(), 'perennial-types-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  declareSource(folder);
  const paths = Object.fromEntries(
    SOURCES.map(({ specifier, source }) => [
      specifier,
      [join(folder, source.replace(/^src(.*)ts$/, '$1d.ts'))],
    ]),
  );
  expect(compileErrors(programsIn('test/types'), { ...STRICTEST, paths })).toEqual([]);
});
