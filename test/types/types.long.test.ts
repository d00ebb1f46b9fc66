/* The other files here are compiled and never run. test/package holds the packed package to them too. */
import { resolve } from 'node:path';
import { expect, test } from 'vitest';
import { compileErrors, programsIn, STRICTEST } from '../support/compile';

test('the type tests compile against the source', () => {
  const paths = {
    'perennial-collections': [resolve('src/index.ts')],
    'perennial-collections/*': [resolve('src/*/index.ts')],
  };
  expect(compileErrors(programsIn('test/types'), { ...STRICTEST, paths })).toEqual([]);
});
