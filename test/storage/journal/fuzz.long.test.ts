import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { afterAll, expect, test } from 'vitest';
import { scaled } from '../../support/random';

const folder = mkdtempSync(join(tmpdir(), 'perennial-fuzz-'));
const outfile = join(folder, 'fuzz.mjs');
buildSync({
  entryPoints: [`${import.meta.dirname}/fuzz.ts`],
  outfile,
  bundle: true,
  format: 'esm',
  keepNames: true,
  platform: 'node',
});
afterAll(() => rmSync(folder, { recursive: true }));

test.each([
  ['altered JSON gives a clear error or a sound value', 'json', scaled(500)],
  ['an altered journal gives its damage and a state that was saved', 'damaged', scaled(200)],
  ['one with new checksums gives a clear error or a sound value', 'resealed', scaled(60)],
  ['a vast value that shares its parts is refused', 'vast', 6],
])('in 512 MB, %s', (_, name, least) => {
  const options = { encoding: 'utf8', timeout: Math.max(scaled(40_000), 40_000) };
  const count = execFileSync(
    process.execPath,
    ['--max-old-space-size=512', outfile, name],
    options,
  );
  expect(Number(count)).toBeGreaterThanOrEqual(least);
});
