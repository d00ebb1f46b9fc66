/* The other files here are compiled and never run. test/package holds the packed package to them too. */
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { writeDeclarations } from '../../scripts/build/declarations.js';
import { SOURCES } from '../../scripts/entries.js';
import { compileErrors, programsIn, STRICTEST } from '../support/compile';

test('the type tests compile against the source', () => {
  const folder = mkdtempSync(join(tmpdir(), 'perennial-types-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeDeclarations(folder);
  const paths = Object.fromEntries(
    SOURCES.map(({ specifier, source }) => [
      specifier,
      [join(folder, source.replace(/^src(.*)ts$/, '$1d.ts'))],
    ]),
  );
  expect(compileErrors(programsIn('test/types'), { ...STRICTEST, paths })).toEqual([]);
});
