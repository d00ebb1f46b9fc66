// Bundles the built package with each bundler, runs the result, and fails if it is too large.
import { deepStrictEqual, strictEqual } from 'node:assert';
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { BUNDLERS } from './bundlers.js';

const NUMBERS = Array.from({ length: 100 }, (_, i) => i);

/** The budget is in bytes, minified and gzipped. `use` has to return NUMBERS. */
const IMPORTS = [
  { name: 'Vector', budget: 14_000, use: (Vector) => [...Vector.from(NUMBERS).reverse().sort()] },
  {
    name: 'HashMap',
    budget: 12_500,
    use(HashMap) {
      const map = NUMBERS.reduce((map, n) => map.set(`k${n}`, n), HashMap.empty());
      return [...map.values()].sort((a, b) => a - b);
    },
  },
  {
    name: 'produce',
    budget: 7500,
    hasTree: false,
    use: (produce) => produce({ list: [0] }, (d) => void d.list.push(...NUMBERS.slice(1))).list,
  },
];

/** Every tree shifts bits, and every collection's constructor has this message. */
const SIGN_OF_A_TREE = /<<|Collections are made with/;

// The bundlers find the package by its name, so that each picks the files that it would in an application.
const folder = mkdtempSync(join(tmpdir(), 'size-'));
mkdirSync(join(folder, 'node_modules'));
symlinkSync(
  join(import.meta.dirname, '..'),
  join(folder, 'node_modules/perennial-collections'),
  'junction',
);
try {
  for (const { name, budget, hasTree = true, use } of IMPORTS) {
    const entry = join(folder, `${name}.mjs`);
    writeFileSync(entry, `export { ${name} } from 'perennial-collections';`);
    for (const [bundler, bundle] of Object.entries(BUNDLERS)) {
      const code = await bundle(entry);
      const module = await import(`data:text/javascript,${encodeURIComponent(code)}`);
      deepStrictEqual(use(module[name]), NUMBERS);
      strictEqual(SIGN_OF_A_TREE.test(code), hasTree, `Whether ${bundler} puts a tree in ${name}`);
      const size = gzipSync(code, { level: 9 }).length;
      const miss = size > budget ? `: OVER BUDGET by ${size - budget}` : '';
      console.log(`${name.padEnd(8)} ${bundler.padEnd(8)} ${size} bytes, of ${budget}${miss}`);
      if (size > budget) process.exitCode = 1;
    }
  }
} finally {
  rmSync(folder, { recursive: true });
}
