/*
 * Keeps what a release promised, for test/package to hold every later package to:
 *
 *   node test/released/keep.js COMMIT
 *
 * It copies that commit's type tests, manual examples and declarations. They are never edited.
 * An example that needs a package of test/integrations is left out.
 */
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { needsIntegrations } from '../integrations/packages.js';

const git = (...args) => execFileSync('git', args, { encoding: 'utf8' });

if (process.argv.length !== 3) throw new Error('Usage: node test/released/keep.js COMMIT');
const commit = git('rev-parse', '--short=7', `${process.argv[2]}^{commit}`).trim();
const folder = join('test/released', commit);
if (existsSync(folder)) throw new Error(`${folder} exists, and a release is never rewritten`);

const read = (path) => git('show', `${commit}:${path}`);
function keep(name, text) {
  mkdirSync(dirname(join(folder, name)), { recursive: true });
  writeFileSync(join(folder, name), text);
}

keep('declarations.txt', read('test/package/declarations.txt'));
for (const path of git('ls-tree', '-r', '--name-only', commit).split('\n')) {
  if (/^test\/types\/[^/]+(?<!\.test)\.ts$/.test(path)) keep(`types/${basename(path)}`, read(path));
  if (!/^(README|docs\/[^/]+)\.md$/.test(path)) continue;
  const text = read(path);
  for (const { 1: code, index } of text.matchAll(/^```ts\n(.*?)^```/gms)) {
    if (needsIntegrations(code)) continue;
    const line = text.slice(0, index).split('\n').length;
    keep(`examples/${basename(path, '.md')}-${line}.ts`, code);
  }
}
