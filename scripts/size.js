// Bundles the built package with each bundler, runs the result, and fails if it is too large.
import { deepStrictEqual, strictEqual } from 'node:assert';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { BUNDLERS } from './bundlers.js';

const NUMBERS = Array.from({ length: 100 }, (_, i) => i);

/**
 * The budget is in bytes, minified and gzipped. An import that misses it has a ceiling just over its
 * size, so that it cannot grow: lower that as it shrinks. `use` has to return NUMBERS.
 */
const IMPORTS = [
  { name: 'Vector', budget: 12_000, use: (Vector) => [...Vector.from(NUMBERS).reverse().sort()] },
  {
    name: 'HashMap',
    budget: 9500,
    ceiling: 10_850,
    use(HashMap) {
      const map = NUMBERS.reduce((map, n) => map.set(`k${n}`, n), HashMap.empty());
      return [...map.values()].sort((a, b) => a - b);
    },
  },
  {
    name: 'produce',
    budget: 6000,
    ceiling: 6550,
    hasTree: false,
    use: (produce) => produce({ list: [0] }, (d) => void d.list.push(...NUMBERS.slice(1))).list,
  },
];

/** Every tree shifts bits, and every collection's constructor has this message. */
const SIGN_OF_A_TREE = /<<|Collections are made with/;

const folder = mkdtempSync(join(tmpdir(), 'size-'));
try {
  for (const row of IMPORTS) {
    const {
      name,
      from = 'perennial-collections',
      budget,
      ceiling = budget,
      hasTree = true,
      use,
    } = row;
    const entry = join(folder, `${name}.mjs`);
    const path = fileURLToPath(import.meta.resolve(from));
    writeFileSync(entry, `export { ${name} } from ${JSON.stringify(path)};`);
    for (const [bundler, bundle] of Object.entries(BUNDLERS)) {
      const code = await bundle(entry);
      const module = await import(`data:text/javascript,${encodeURIComponent(code)}`);
      deepStrictEqual(use(module[name]), NUMBERS);
      strictEqual(SIGN_OF_A_TREE.test(code), hasTree, `Whether ${bundler} puts a tree in ${name}`);
      const size = gzipSync(code, { level: 9 }).length;
      const miss = size > budget ? `: OVER BUDGET by ${size - budget}` : '';
      const verdict = ceiling > budget ? `${miss} (fails above ${ceiling})` : miss;
      console.log(`${name.padEnd(8)} ${bundler.padEnd(8)} ${size} bytes, of ${budget}${verdict}`);
      if (size > ceiling) process.exitCode = 1;
    }
  }
} finally {
  rmSync(folder, { recursive: true });
}
