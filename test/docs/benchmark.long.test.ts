import { spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';

test('the benchmark starts in a fresh clone, where it has yet to install its peers', () => {
  const folder = mkdtempSync(join(tmpdir(), 'perennial-bench-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  cpSync('bench', folder, { recursive: true, filter: (path) => basename(path) !== 'node_modules' });
  // A bad argument stops the run after its imports, and before it installs anything.
  const { stderr } = spawnSync(process.execPath, [join(folder, 'run.js'), '--rounds', 'many']);
  expect(String(stderr).trim()).toBe('--rounds takes a count, not "many"');
});
