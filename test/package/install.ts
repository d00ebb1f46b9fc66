/* Installing the package outside the checkout, as an application would. */
import { execFileSync } from 'node:child_process';
import { copyFileSync, mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll } from 'vitest';

const SCRIPTS = ['use.js', 'consumer.mjs', 'consumer.cjs', 'run-examples.js', 'find-missing.js'];

export const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'perennial-')));
afterAll(() => rmSync(scratch, { recursive: true }));

export const run = (cwd, command, ...args) =>
  execFileSync(command, args, { cwd, encoding: 'utf8', stdio: 'pipe' }).trim();

/** Makes an application that depends on the source, a tarball or a git URL, and gives its folder. */
export function install(name, source) {
  const app = join(scratch, name);
  mkdirSync(app);
  writeFileSync(join(app, 'package.json'), '{ "private": true, "type": "module" }');
  run(app, 'npm', 'install', '--prefer-offline', source);
  for (const file of SCRIPTS) copyFileSync(`test/package/${file}`, join(app, file));
  return app;
}

export function installPacked() {
  const tarball = run('.', 'npm', 'pack', '--pack-destination', scratch).split('\n').at(-1);
  return install('from-tarball', join(scratch, tarball));
}
