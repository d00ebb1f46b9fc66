// Builds program.js with Metro and React Native's Babel preset, runs it on Hermes, and prints a table.
import { execFileSync } from 'node:child_process';
import { cpSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { report, verdicts } from '../support/report.js';

const ROOT = join(import.meta.dirname, '../..');
const TOOLCHAINS = join(ROOT, 'test/toolchains');
const platform = { linux: 'linux64', darwin: 'osx', win32: 'win64' }[process.platform];
const HERMES = join(TOOLCHAINS, `node_modules/hermes-engine-cli/${platform}-bin/hermes`);

const app = realpathSync(mkdtempSync(join(tmpdir(), 'perennial-hermes-')));
try {
  const copy = (from, to) => cpSync(join(ROOT, from), join(app, to), { recursive: true });
  for (const part of ['dist', 'package.json'])
    copy(part, `node_modules/perennial-collections/${part}`);
  copy('bench/node_modules/immutable', 'node_modules/immutable');
  copy('bench/hermes/program.js', 'toolchains/program.js');
  writeFileSync(join(app, 'package.json'), '{ "private": true }');

  const script = join(app, 'bundle.js');
  execFileSync(process.execPath, ['build.js', 'metro', app, script], { cwd: TOOLCHAINS });
  const times = JSON.parse(execFileSync(HERMES, ['-w', '-O', script], { encoding: 'utf8' }));
  const group = {
    title: 'On Hermes',
    libraries: { perennial: undefined, immutable: undefined },
    rows: Object.keys(times).map((name) => ({ name })),
    targets: { mean: 1 },
  };
  const results = { times, memory: {} };
  console.log(`${report(group, results)}${verdicts(group, results)}`);
} finally {
  rmSync(app, { recursive: true });
}
